<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.perimor.source" label="Perimor Source" version="0.2.0.qualifier" provider-name="Perimor">
  <description>The source of Perimor, for authors of methods and formats.</description>
  <copyright>Copyright the Perimor authors</copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">
Perimor is under the Apache License, Version 2.0.

It comes with libraries that keep their own licences: Apache 2.0, BSD, MIT, the Eclipse Public License, the LGPL 2.1
(JFreeChart, libquadmath), the GPL 3 with the GCC Runtime Library Exception (the Fortran runtime of OpenBLAS), and on
Windows Microsoft's terms for the Visual C++ runtime. The file NOTICE in the feature lists each library with its licence.
  </license>

  <plugin id="org.perimor.core.source" version="0.0.0"/>
  <plugin id="org.perimor.openblas.source" version="0.0.0"/>
  <plugin id="org.perimor.io.source" version="0.0.0"/>
  <plugin id="org.perimor.report.source" version="0.0.0"/>
  <plugin id="org.perimor.workbench.source" version="0.0.0"/>
  <plugin id="org.perimor.ui.source" version="0.0.0"/>
  <plugin id="org.perimor.diagram.source" version="0.0.0"/>
  <plugin id="org.perimor.gef.compat.source" version="0.0.0"/>
</feature>
