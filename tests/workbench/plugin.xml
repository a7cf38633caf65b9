<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.perimor.workbench.formats">
    <format class="org.perimor.tests.workbench.LagFormat"/>
  </extension>
</plugin>
