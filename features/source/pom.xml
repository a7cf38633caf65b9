<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perimor</groupId>
    <artifactId>org.perimor.features</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>org.perimor.source</artifactId>
  <packaging>eclipse-feature</packaging>
  <name>Perimor Source Feature</name>

  <dependencies>
    <dependency>
      <groupId>org.perimor</groupId>
      <artifactId>org.perimor.core</artifactId>
      <version>${project.version}</version>
      <classifier>sources</classifier>
    </dependency>
    <dependency>
      <groupId>org.perimor</groupId>
      <artifactId>org.perimor.openblas</artifactId>
      <version>${project.version}</version>
      <classifier>sources</classifier>
    </dependency>
    <dependency>
      <groupId>org.perimor</groupId>
      <artifactId>org.perimor.io</artifactId>
      <version>${project.version}</version>
      <classifier>sources</classifier>
    </dependency>
    <dependency>
      <groupId>org.perimor</groupId>
      <artifactId>org.perimor.report</artifactId>
      <version>${project.version}</version>
      <classifier>sources</classifier>
    </dependency>
  </dependencies>
</project>
