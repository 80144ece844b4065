<scene version="0.6.0">
<default name="r" value="0.2"/>
<bsdf type="diffuse" id="mat-itu_metal"/>
<shape type="shapegroup" id="g">
<shape type="cube"><ref id="mat-itu_metal"/></shape>
<shape type="cylinder"><float name="radius" value="$r"/><ref id="mat-itu_metal"/></shape>
</shape>
<shape type="instance"><ref id="g"/>
<transform name="toWorld"><lookat origin="5,5,0" target="5,0,0" up="0,0,1"/></transform>
</shape>
</scene>
