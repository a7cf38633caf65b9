<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.perimor.diagram.editor" name="Block Diagram Editor" extensions="pdiagram" default="true"
        icon="icons/diagram.svg" class="org.perimor.diagram.internal.DiagramEditor"
        contributorClass="org.perimor.diagram.internal.DiagramContributor"/>
  </extension>

  <extension point="org.eclipse.ui.startup">
    <startup class="org.perimor.diagram.internal.DiagramValidator"/>
  </extension>

  <extension point="org.eclipse.ui.newWizards">
    <wizard id="org.perimor.diagram.wizards.new" name="Block Diagram" category="org.perimor.ui.wizards"
        icon="icons/diagram.svg" class="org.perimor.diagram.internal.NewDiagramWizard">
      <description>Wire models together, at one rate or at several.</description>
    </wizard>
  </extension>

  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.perimor.ui.perspective">
      <newWizardShortcut id="org.perimor.diagram.wizards.new"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.perimor.ui.menu?after=org.perimor.ui.commands.example">
      <command commandId="org.eclipse.ui.newWizard" label="New Block Diagram..." mnemonic="g" icon="icons/diagram.svg">
        <parameter name="newWizardId" value="org.perimor.diagram.wizards.new"/>
      </command>
    </menuContribution>
  </extension>

  <extension id="problem" name="Diagram Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <attribute name="blocks"/>
    <persistent value="false"/>
  </extension>
</plugin>
