<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.perimor.rcp.internal.Application"/>
    </application>
  </extension>

  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.perimor.rcp.application" name="Perimor">
      <property name="appName" value="Perimor"/>
      <property name="aboutText"
                value="Perimor 0.2&#10;&#10;Model reduction for periodic and&#10;time-varying linear systems.&#10;&#10;Apache License, Version 2.0.&#10;NOTICE lists the libraries' licences."/>
      <property name="aboutImage" value="icons/about.svg"/>
      <property name="windowImages" value="platform:/plugin/org.perimor.ui/icons/perimor.svg"/>
      <property name="preferenceCustomization" value="preferences.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>

  <extension point="org.eclipse.ui.intro">
    <introProductBinding introId="org.perimor.ui.welcome" productId="org.perimor.rcp.product"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.perimor.rcp.open" name="Open" description="Open files from anywhere"
             categoryId="org.eclipse.ui.category.file"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:help?after=about">
      <command commandId="org.eclipse.ui.help.aboutAction" label="About Perimor" mnemonic="A"
               icon="platform:/plugin/org.perimor.ui/icons/perimor.svg"/>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.perimor.rcp.open" sequence="M1+O" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
</plugin>
