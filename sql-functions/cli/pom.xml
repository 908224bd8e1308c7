<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lsf</groupId>
    <artifactId>lsf-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lsf-cli</artifactId>
  <description>The lsf command.</description>

  <properties>
    <module.name>dev.lsf.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lsf</groupId>
      <artifactId>lsf-h2</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.lsf</groupId>
      <artifactId>lsf-calcite</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
    </dependency>
  </dependencies>
</project>
