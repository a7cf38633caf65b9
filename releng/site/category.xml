<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="perimor" label="Perimor">
    <description>Model reduction for periodic and time-varying linear systems</description>
  </category-def>
  <category-def name="perimor.authors" label="Perimor for Extension Authors">
    <description>What authors of methods and formats need</description>
  </category-def>

  <feature id="org.perimor.feature">
    <category name="perimor"/>
  </feature>
  <feature id="org.perimor.source">
    <category name="perimor.authors"/>
  </feature>

  <!-- Installed only into a host that has no GEF: see features/perimor/p2.inf. -->
  <bundle id="org.eclipse.draw2d"/>
  <bundle id="org.eclipse.gef"/>
  <bundle id="org.perimor.gef.compat"/>
</site>
