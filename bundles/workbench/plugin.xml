<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="methods" name="Perimor reduction methods" schema="schema/methods.exsd"/>
  <extension-point id="formats" name="Perimor file formats" schema="schema/formats.exsd"/>

  <extension point="org.perimor.workbench.methods">
    <services bundle="org.perimor.core"/>
  </extension>
  <extension point="org.perimor.workbench.formats">
    <services bundle="org.perimor.io"/>
  </extension>
</plugin>
