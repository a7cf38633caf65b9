<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perimor</groupId>
    <artifactId>org.perimor.releng</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../../releng/pom.xml</relativePath>
  </parent>
  <artifactId>org.perimor.tests.probe</artifactId>
  <packaging>eclipse-plugin</packaging>
  <name>Perimor Install Probe</name>
  <description>Runs inside an installed Eclipse and reports what works. It also contributes faulty extensions.</description>

  <properties>
    <analysis.phase>none</analysis.phase>
    <maven.install.skip>true</maven.install.skip>
  </properties>
</project>
