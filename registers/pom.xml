<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.womsim</groupId>
    <artifactId>womsim</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>registers</artifactId>
  <description>Concurrent registers on write-once cells, and a checker for them</description>

  <dependencies>
    <dependency>
      <groupId>dev.womsim</groupId>
      <artifactId>womcodes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <version>3.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jacoco</groupId>
      <artifactId>org.jacoco.core</artifactId>
      <version>0.8.13</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
