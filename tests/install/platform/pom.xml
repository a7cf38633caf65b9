<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perimor</groupId>
    <artifactId>org.perimor.releng</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../../releng/pom.xml</relativePath>
  </parent>
  <artifactId>org.perimor.tests.platform</artifactId>
  <packaging>eclipse-repository</packaging>
  <name>A Clean Eclipse Platform</name>
  <description>A p2 repository of an Eclipse IDE with nothing of Perimor and no GEF, for the install tests</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <includeAllDependencies>true</includeAllDependencies>
          <skipArchive>true</skipArchive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
