<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.womsim</groupId>
    <artifactId>womsim</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>womcodes</artifactId>
  <description>Write-once-memory codes, and the schemes that apply them to pages</description>

  <dependencies>
    <dependency>
      <groupId>dev.womsim</groupId>
      <artifactId>device</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>at.yawk.lz4</groupId>
      <artifactId>lz4-java</artifactId>
    </dependency>
  </dependencies>
</project>
