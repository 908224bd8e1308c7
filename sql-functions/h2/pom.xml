<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lsf</groupId>
    <artifactId>lsf-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lsf-h2</artifactId>
  <description>The lsf_* functions and the narrow-row table engine for H2.</description>

  <properties>
    <module.name>dev.lsf.h2</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lsf</groupId>
      <artifactId>lsf-codec</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
