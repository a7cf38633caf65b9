<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.perimor.ui.perspective" name="Perimor" icon="icons/perimor.svg"
                 class="org.perimor.ui.internal.Perspective"/>
  </extension>

  <extension point="org.eclipse.ui.intro">
    <intro id="org.perimor.ui.welcome" label="Welcome" icon="icons/perimor.svg"
           class="org.perimor.ui.internal.welcome.WelcomeIntro"/>
  </extension>

  <extension point="org.eclipse.ui.editors">
    <editor id="org.perimor.ui.editors.model" name="Perimor Model Editor" icon="icons/model.svg" default="true"
            extensions="perimor,mat,lin,npz" class="org.perimor.ui.internal.model.ModelEditor"
            contributorClass="org.perimor.ui.internal.UndoContributor"/>
    <editor id="org.perimor.ui.editors.reduction" name="Perimor Reduction Editor" icon="icons/explore.svg"
            extensions="perimor,mat,lin,npz,preduction" class="org.perimor.ui.internal.reduction.ReductionEditor"
            contributorClass="org.perimor.ui.internal.UndoContributor"/>
  </extension>

  <extension point="org.eclipse.ui.ide.editorAssociationOverride">
    <editorAssociationOverride id="org.perimor.ui.addedFormats" class="org.perimor.ui.internal.source.AddedFormats"/>
  </extension>

  <extension point="org.eclipse.ui.elementFactories">
    <factory id="org.perimor.ui.sourceInput" class="org.perimor.ui.internal.source.SourceInputFactory"/>
  </extension>

  <extension point="org.eclipse.ui.startup">
    <startup class="org.perimor.ui.internal.reduction.ModelPathUpdater"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.perimor.ui.views" name="Perimor"/>
    <view id="org.perimor.ui.views.frequency" name="Frequency Response" category="org.perimor.ui.views"
          icon="icons/frequency.svg" class="org.perimor.ui.internal.view.FrequencyView"/>
    <view id="org.perimor.ui.views.time" name="Time Response" category="org.perimor.ui.views"
          icon="icons/time.svg" class="org.perimor.ui.internal.view.TimeView"/>
    <view id="org.perimor.ui.views.outputs" name="Outputs" category="org.perimor.ui.views"
          icon="icons/outputs.svg" class="org.perimor.ui.internal.view.OutputView"/>
    <view id="org.perimor.ui.views.multipliers" name="Multipliers" category="org.perimor.ui.views"
          icon="icons/multipliers.svg" class="org.perimor.ui.internal.view.MultiplierView"/>
    <view id="org.perimor.ui.views.bound" name="Bound" category="org.perimor.ui.views"
          icon="icons/bound.svg" class="org.perimor.ui.internal.view.BoundView"/>
    <view id="org.perimor.ui.views.results" name="Results" category="org.perimor.ui.views"
          icon="icons/values.svg" class="org.perimor.ui.internal.view.ResultsView"/>
    <view id="org.perimor.ui.views.welcome" name="Perimor Welcome" category="org.perimor.ui.views"
          icon="icons/perimor.svg" class="org.perimor.ui.internal.welcome.WelcomeView"/>
  </extension>

  <extension point="org.eclipse.ui.newWizards">
    <category id="org.perimor.ui.wizards" name="Perimor"/>
    <wizard id="org.perimor.ui.wizards.example" name="Model from an Example" category="org.perimor.ui.wizards"
            icon="icons/example.svg" class="org.perimor.ui.internal.wizard.ExampleWizard">
      <description>Generate a model to try Perimor on.</description>
    </wizard>
  </extension>

  <extension point="org.eclipse.ui.importWizards">
    <category id="org.perimor.ui.wizards" name="Perimor"/>
    <wizard id="org.perimor.ui.wizards.import" name="Model" category="org.perimor.ui.wizards"
            icon="icons/import.svg" class="org.perimor.ui.internal.wizard.ImportWizard">
      <description>Read a MAT file, OpenFAST linearisations or another form of model.</description>
    </wizard>
  </extension>

  <extension point="org.eclipse.ui.exportWizards">
    <category id="org.perimor.ui.wizards" name="Perimor"/>
    <wizard id="org.perimor.ui.wizards.export" name="Model" category="org.perimor.ui.wizards"
            icon="icons/export.svg" class="org.perimor.ui.internal.wizard.ExportWizard">
      <description>Write a model, or the reduction on show, to a file.</description>
    </wizard>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.perimor.ui.commands" name="Perimor"/>
    <command id="org.perimor.ui.commands.example" name="New Model from an Example" categoryId="org.perimor.ui.commands"
             description="Generate an example model"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.open" name="Open Model" categoryId="org.perimor.ui.commands"
             description="Open the selected files in the model editor"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler">
      <commandParameter id="paths" name="Absolute paths, one to a line" optional="true"/>
    </command>
    <command id="org.perimor.ui.commands.import" name="Import Model" categoryId="org.perimor.ui.commands"
             description="Read a model into the workspace"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.explore" name="Explore Reductions" categoryId="org.perimor.ui.commands"
             description="Open the model in the reduction editor"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.reduce" name="Reduce" categoryId="org.perimor.ui.commands"
             description="Reduce the model to a target"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.transform" name="Transform" categoryId="org.perimor.ui.commands"
             description="Make another realization or form of the model"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.hsv" name="Hankel Singular Values" categoryId="org.perimor.ui.commands"
             description="Compute the Hankel singular values of the model"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.norms" name="Norms" categoryId="org.perimor.ui.commands"
             description="Compute the norms of a model or of a difference"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.simulate" name="Simulate" categoryId="org.perimor.ui.commands"
             description="Write the response of the model to a table"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.bounds" name="Bounds from a Table" categoryId="org.perimor.ui.commands"
             description="Find the best bounds from truncated values"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.export" name="Export Model" categoryId="org.perimor.ui.commands"
             description="Write the model or its reduction to a file"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.report" name="Report" categoryId="org.perimor.ui.commands"
             description="Write an HTML report on a reduction"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
    <command id="org.perimor.ui.commands.help" name="Perimor Help" categoryId="org.perimor.ui.commands"
             description="Open the manual"
             defaultHandler="org.perimor.ui.internal.command.MenuHandler"/>
  </extension>

  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.perimor.ui.commands.example" icon="icons/example.svg"/>
    <image commandId="org.perimor.ui.commands.open" icon="icons/model.svg"/>
    <image commandId="org.perimor.ui.commands.import" icon="icons/import.svg"/>
    <image commandId="org.perimor.ui.commands.explore" icon="icons/explore.svg"/>
    <image commandId="org.perimor.ui.commands.reduce" icon="icons/reduce.svg"/>
    <image commandId="org.perimor.ui.commands.transform" icon="icons/transform.svg"/>
    <image commandId="org.perimor.ui.commands.hsv" icon="icons/values.svg"/>
    <image commandId="org.perimor.ui.commands.norms" icon="icons/norm.svg"/>
    <image commandId="org.perimor.ui.commands.simulate" icon="icons/time.svg"/>
    <image commandId="org.perimor.ui.commands.bounds" icon="icons/bound.svg"/>
    <image commandId="org.perimor.ui.commands.export" icon="icons/export.svg"/>
    <image commandId="org.perimor.ui.commands.report" icon="icons/report.svg"/>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.perimor.ui.menu" label="Perimor" mnemonic="m">
        <visibleWhen><reference definitionId="org.perimor.ui.inPerspective"/></visibleWhen>
        <command commandId="org.perimor.ui.commands.example" label="New from Example..." mnemonic="x"/>
        <command commandId="org.perimor.ui.commands.open" label="Open Model" mnemonic="O"/>
        <command commandId="org.perimor.ui.commands.import" label="Import..." mnemonic="I"/>
        <separator name="reduce" visible="true"/>
        <command commandId="org.perimor.ui.commands.explore" label="Explore Reductions" mnemonic="d"/>
        <command commandId="org.perimor.ui.commands.reduce" label="Reduce..." mnemonic="R"/>
        <command commandId="org.perimor.ui.commands.transform" label="Transform..." mnemonic="T"/>
        <separator name="analyse" visible="true"/>
        <command commandId="org.perimor.ui.commands.hsv" label="Hankel Singular Values..." mnemonic="H"/>
        <command commandId="org.perimor.ui.commands.norms" label="Norms..." mnemonic="N"/>
        <command commandId="org.perimor.ui.commands.simulate" label="Simulate..." mnemonic="S"/>
        <command commandId="org.perimor.ui.commands.bounds" label="Bounds from a Table..." mnemonic="B"/>
        <separator name="write" visible="true"/>
        <command commandId="org.perimor.ui.commands.export" label="Export..." mnemonic="E"/>
        <command commandId="org.perimor.ui.commands.report" label="Report..." mnemonic="p"/>
        <separator name="additions" visible="true"/>
        <command commandId="org.eclipse.ui.views.showView" label="Welcome" icon="icons/perimor.svg">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.perimor.ui.views.welcome"/>
        </command>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:help?after=additions">
      <command commandId="org.perimor.ui.commands.help" label="Perimor Help"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.perimor.ui.toolbar" label="Perimor">
        <command commandId="org.perimor.ui.commands.example">
          <visibleWhen><reference definitionId="org.perimor.ui.inPerspective"/></visibleWhen>
        </command>
        <command commandId="org.perimor.ui.commands.import">
          <visibleWhen><reference definitionId="org.perimor.ui.inPerspective"/></visibleWhen>
        </command>
        <command commandId="org.perimor.ui.commands.explore">
          <visibleWhen><reference definitionId="org.perimor.ui.inPerspective"/></visibleWhen>
        </command>
        <command commandId="org.perimor.ui.commands.reduce">
          <visibleWhen><reference definitionId="org.perimor.ui.inPerspective"/></visibleWhen>
        </command>
        <command commandId="org.perimor.ui.commands.transform">
          <visibleWhen><reference definitionId="org.perimor.ui.inPerspective"/></visibleWhen>
        </command>
        <command commandId="org.perimor.ui.commands.export">
          <visibleWhen><reference definitionId="org.perimor.ui.inPerspective"/></visibleWhen>
        </command>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <menu id="org.perimor.ui.popup" label="Perimor" icon="icons/perimor.svg">
        <visibleWhen>
          <with variable="activeMenuSelection">
            <iterate ifEmpty="false">
              <adapt type="org.eclipse.core.resources.IResource">
                <or>
                  <reference definitionId="org.perimor.ui.inPerspective"/>
                  <test property="org.eclipse.core.resources.extension" value="perimor"/>
                  <test property="org.eclipse.core.resources.extension" value="mat"/>
                  <test property="org.eclipse.core.resources.extension" value="lin"/>
                  <test property="org.eclipse.core.resources.extension" value="npz"/>
                  <test property="org.eclipse.core.resources.extension" value="pdiagram"/>
                  <test property="org.eclipse.core.resources.extension" value="preduction"/>
                </or>
              </adapt>
            </iterate>
          </with>
        </visibleWhen>
        <command commandId="org.perimor.ui.commands.open" label="Open Model" mnemonic="O"/>
        <command commandId="org.perimor.ui.commands.import" label="Import..." mnemonic="I"/>
        <separator name="reduce" visible="true"/>
        <command commandId="org.perimor.ui.commands.explore" label="Explore Reductions" mnemonic="d"/>
        <command commandId="org.perimor.ui.commands.reduce" label="Reduce..." mnemonic="R"/>
        <command commandId="org.perimor.ui.commands.transform" label="Transform..." mnemonic="T"/>
        <separator name="analyse" visible="true"/>
        <command commandId="org.perimor.ui.commands.hsv" label="Hankel Singular Values..." mnemonic="H"/>
        <command commandId="org.perimor.ui.commands.norms" label="Norms..." mnemonic="N"/>
        <command commandId="org.perimor.ui.commands.simulate" label="Simulate..." mnemonic="S"/>
        <command commandId="org.perimor.ui.commands.bounds" label="Bounds from a Table..." mnemonic="B"/>
        <separator name="write" visible="true"/>
        <command commandId="org.perimor.ui.commands.export" label="Export..." mnemonic="E"/>
        <command commandId="org.perimor.ui.commands.report" label="Report..." mnemonic="p"/>
      </menu>
    </menuContribution>
  </extension>

  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.perimor.ui.inPerspective">
      <with variable="activeWorkbenchWindow.activePerspective">
        <equals value="org.perimor.ui.perspective"/>
      </with>
    </definition>
  </extension>

  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="*">
      <view id="org.perimor.ui.views.welcome" relative="org.eclipse.ui.editorss" relationship="stack" visible="false"/>
    </perspectiveExtension>
  </extension>

  <extension id="problem" name="Perimor Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <persistent value="true"/>
  </extension>

  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.perimor.ui.preferences" name="Perimor" class="org.perimor.ui.internal.PerimorPreferencePage"/>
  </extension>

  <extension point="org.eclipse.help.toc">
    <toc file="help/toc.xml" primary="true"/>
  </extension>
</plugin>
