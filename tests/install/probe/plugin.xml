<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.perimor.tests.probe.Probe"/>
    </application>
  </extension>

  <!-- Each of these is faulty in its own way. -->
  <extension point="org.perimor.workbench.methods">
    <method class="org.perimor.tests.probe.Missing"/>
    <method class="org.perimor.tests.probe.Impostor"/>
    <method/>
  </extension>
  <extension point="org.perimor.workbench.formats">
    <format class="org.perimor.tests.probe.Probe"/>
    <services/>
  </extension>
</plugin>
