<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.perimor.application" label="Perimor Application" version="0.2.0.qualifier" provider-name="Perimor">
  <description>The standalone application: its launchers, and the parts of Eclipse that no bundle asks for by name.</description>
  <copyright>Copyright the Perimor authors</copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">
Perimor is under the Apache License, Version 2.0.

It comes with libraries that keep their own licences: Apache 2.0, BSD, MIT, the Eclipse Public License, the LGPL 2.1
(JFreeChart, libquadmath), the GPL 3 with the GCC Runtime Library Exception (the Fortran runtime of OpenBLAS), and on
Windows Microsoft's terms for the Visual C++ runtime. The file NOTICE in the feature lists each library with its licence.
  </license>

  <plugin id="org.perimor.rcp" version="0.0.0"/>
  <plugin id="org.perimor.gef.compat" version="0.0.0"/>

  <plugin id="org.apache.aries.spifly.dynamic.bundle" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.ui.editors" version="0.0.0"/>
  <plugin id="org.eclipse.ui.themes" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.swt.gtk" version="0.0.0" os="linux" ws="gtk"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" version="0.0.0" os="linux" ws="gtk" arch="x86_64"/>
  <plugin id="org.eclipse.swt.gtk.linux.aarch64" version="0.0.0" os="linux" ws="gtk" arch="aarch64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.x86_64" version="0.0.0" os="macosx" ws="cocoa" arch="x86_64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" version="0.0.0" os="macosx" ws="cocoa" arch="aarch64"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" version="0.0.0" os="win32" ws="win32" arch="x86_64"/>
</feature>
