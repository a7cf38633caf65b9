<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perimor</groupId>
    <artifactId>org.perimor.natives</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>org.perimor.openblas.win32.x86_64</artifactId>
  <name>OpenBLAS for windows-x86_64</name>

  <properties>
    <native.platform>windows-x86_64</native.platform>
    <native.os>win32</native.os>
    <native.arch>x86_64</native.arch>
  </properties>
</project>
