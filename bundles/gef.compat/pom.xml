<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perimor</groupId>
    <artifactId>org.perimor.releng</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../releng/pom.xml</relativePath>
  </parent>
  <artifactId>org.perimor.gef.compat</artifactId>
  <packaging>eclipse-plugin</packaging>
  <name>GEF 3.2 Compatibility</name>
</project>
