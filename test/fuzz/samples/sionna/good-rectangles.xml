<?xml version="1.0" encoding="utf-8"?>
<scene version="2.1.0">
  <!-- Each way to give a material and a transform. -->
  <default name="depth" value="0.1"/>
  <bsdf type="itu-radio-material" id="wall">
    <string name="type" value="concrete"/><float name="thickness" value="$depth"/>
  </bsdf>
  <bsdf type="twosided" id="mat-itu_wood.001"><bsdf type="diffuse"/></bsdf>
  <shape type="rectangle">
    <transform name="to_world">
      <scale value="5, 5, 1"/><rotate x="1" angle="90"/><translate x="0" y="3" z="0"/>
    </transform>
    <ref id="wall" name="bsdf"/>
  </shape>
  <shape type="rectangle">
    <transform name="to_world"><matrix value="5 0 0 0 0 5 0 0 0 0 1 0 0 0 0 1"/></transform>
    <ref id="mat-itu_wood.001"/>
  </shape>
  <shape type="rectangle">
    <bsdf type="radio-material" id='a &amp; b'>
      <float name="relative_permittivity" value="4"/><float name="conductivity" value="2"/>
    </bsdf>
  </shape>
</scene>
