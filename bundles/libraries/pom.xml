<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perimor</groupId>
    <artifactId>perimor</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.perimor.libraries</artifactId>
  <packaging>pom</packaging>
  <name>Perimor Libraries for OSGi</name>
  <description>
    The libraries of the plain jars, packed for OSGi from those jars' own dependencies. EJML is part of the API and is
    exported. The others are fragments that export nothing, so they cannot replace or rewire a library of the host.
  </description>

  <modules>
    <module>ejml</module>
    <module>io</module>
    <module>report</module>
    <module>openblas</module>
    <module>natives</module>
    <module>all</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>embed</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/lib</outputDirectory>
              <includeScope>runtime</includeScope>
              <excludeGroupIds>org.perimor,org.ejml,org.jspecify</excludeGroupIds>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
