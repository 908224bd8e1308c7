<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lsf</groupId>
    <artifactId>lsf-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lsf-calcite</artifactId>
  <description>Packed tables and lsf_get for Apache Calcite.</description>

  <properties>
    <module.name>dev.lsf.calcite</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lsf</groupId>
      <artifactId>lsf-parquet</artifactId>
    </dependency>
  </dependencies>
</project>
