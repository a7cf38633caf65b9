<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.perimor</groupId>
    <artifactId>org.perimor.releng</artifactId>
    <version>0.2.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>org.perimor.tests.eclipse</artifactId>
  <packaging>pom</packaging>
  <name>Perimor Workbench Tests Parent</name>
  <description>Runs the JUnit tests of a module on the UI thread of a real workbench that has all of Perimor</description>

  <properties>
    <analysis.phase>none</analysis.phase>
    <maven.install.skip>true</maven.install.skip>
    <perimor.reference></perimor.reference>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.perimor</groupId>
      <artifactId>org.perimor.libraries.all</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <extraRequirements>
              <requirement>
                <type>eclipse-feature</type>
                <id>org.perimor.feature</id>
                <versionRange>0</versionRange>
              </requirement>
              <requirement>
                <type>eclipse-feature</type>
                <id>org.perimor.application</id>
                <versionRange>0</versionRange>
              </requirement>
              <requirement>
                <type>eclipse-plugin</type>
                <id>org.eclipse.ui.ide.application</id>
                <versionRange>0</versionRange>
              </requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <useUIHarness>true</useUIHarness>
          <!-- A provider brings its own engine, so the target platform has the JUnit of this one. -->
          <providerHint>junit512</providerHint>
          <failIfNoTests>false</failIfNoTests>
          <forkedProcessTimeoutInSeconds>600</forkedProcessTimeoutInSeconds>
          <systemProperties>
            <perimor.reference>${perimor.reference}</perimor.reference>
          </systemProperties>
          <environmentVariables>
            <NO_AT_BRIDGE>1</NO_AT_BRIDGE>
          </environmentVariables>
          <bundleStartLevel>
            <bundle>
              <id>org.apache.felix.scr</id>
              <level>2</level>
              <autoStart>true</autoStart>
            </bundle>
            <bundle>
              <id>org.apache.aries.spifly.dynamic.bundle</id>
              <level>2</level>
              <autoStart>true</autoStart>
            </bundle>
          </bundleStartLevel>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- ./build sets this, with a warning, where it can get no display. -->
    <profile>
      <id>headless</id>
      <activation>
        <property>
          <name>headless</name>
        </property>
      </activation>
      <properties>
        <skipTests>true</skipTests>
      </properties>
    </profile>
  </profiles>
</project>
