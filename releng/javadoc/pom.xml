<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perimor</groupId>
    <artifactId>perimor</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.perimor.javadoc</artifactId>
  <name>Perimor API</name>
  <description>The Javadoc of the exported packages</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.perimor</groupId>
      <artifactId>org.perimor.io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.perimor</groupId>
      <artifactId>org.perimor.report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.perimor</groupId>
      <artifactId>org.perimor.contracts</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>default-jar</id>
            <phase>none</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.11.2</version>
        <executions>
          <execution>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <finalName>perimor-${release.version}</finalName>
              <sourcepath>../../bundles/core/src/main/java;../../bundles/io/src/main/java;../../bundles/report/src/main/java;../../tests/contracts/src/main/java</sourcepath>
              <excludePackageNames>*.internal:*.internal.*:org.perimor.report.plot:org.perimor.io.diagram:org.perimor.io.mapping</excludePackageNames>
              <doctitle>Perimor ${release.version}</doctitle>
              <windowtitle>Perimor</windowtitle>
              <bottom>Under the Apache License, Version 2.0</bottom>
              <doclint>all,-missing</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <quiet>true</quiet>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
