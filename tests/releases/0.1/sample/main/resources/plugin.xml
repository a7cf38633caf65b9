<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.perimor.workbench.methods">
    <method class="org.example.perimor.PodMethod"/>
  </extension>
  <extension point="org.perimor.workbench.formats">
    <format class="org.example.perimor.ListingFormat"/>
  </extension>
</plugin>
