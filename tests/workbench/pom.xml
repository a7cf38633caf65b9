<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perimor</groupId>
    <artifactId>org.perimor.tests.eclipse</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../releng/tests/pom.xml</relativePath>
  </parent>
  <artifactId>org.perimor.tests.workbench</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <name>Perimor Workbench Tests</name>
</project>
