<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.womsim</groupId>
    <artifactId>womsim</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>fs-demo</artifactId>
  <description>A java.nio.file file system on simulated flash</description>

  <properties>
    <!-- Its tests run as a user's program does, so the JDK maps their images. -->
    <mapping.flags/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.womsim</groupId>
      <artifactId>registers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <version>2.3.232</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>9.12.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.20.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
