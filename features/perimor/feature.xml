<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.perimor.feature" label="Perimor" version="0.2.0.qualifier" provider-name="Perimor">
  <description>Model reduction for periodic and time-varying linear systems, with a block diagram editor.</description>
  <copyright>Copyright the Perimor authors</copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">
Perimor is under the Apache License, Version 2.0.

It comes with libraries that keep their own licences: Apache 2.0, BSD, MIT, the Eclipse Public License, the LGPL 2.1
(JFreeChart, libquadmath), the GPL 3 with the GCC Runtime Library Exception (the Fortran runtime of OpenBLAS), and on
Windows Microsoft's terms for the Visual C++ runtime. The file NOTICE in the feature lists each library with its licence.
  </license>

  <plugin id="org.perimor.core" version="0.0.0"/>
  <plugin id="org.perimor.openblas" version="0.0.0"/>
  <plugin id="org.perimor.io" version="0.0.0"/>
  <plugin id="org.perimor.report" version="0.0.0"/>
  <plugin id="org.perimor.workbench" version="0.0.0"/>
  <plugin id="org.perimor.ui" version="0.0.0"/>
  <plugin id="org.perimor.diagram" version="0.0.0"/>

  <plugin id="org.perimor.ejml" version="0.0.0"/>
  <plugin id="org.perimor.io.libraries" version="0.0.0"/>
  <plugin id="org.perimor.report.libraries" version="0.0.0"/>
  <plugin id="org.perimor.openblas.libraries" version="0.0.0"/>
  <plugin id="org.perimor.openblas.linux.x86_64" version="0.0.0" os="linux" arch="x86_64"/>
  <plugin id="org.perimor.openblas.linux.aarch64" version="0.0.0" os="linux" arch="aarch64"/>
  <plugin id="org.perimor.openblas.macosx.x86_64" version="0.0.0" os="macosx" arch="x86_64"/>
  <plugin id="org.perimor.openblas.macosx.aarch64" version="0.0.0" os="macosx" arch="aarch64"/>
  <plugin id="org.perimor.openblas.win32.x86_64" version="0.0.0" os="win32" arch="x86_64"/>
</feature>
