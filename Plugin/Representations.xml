<ServerManagerConfiguration>
  <!-- Two more choices under Representation, which the filters and the readers of points and lines
       ask for in their hints. Each has a few settings of its own, and shares the rest with Surface.
       ShadedMap.xml.in offers the first of them. -->
  <ProxyGroup name="internal_representations">
    <!-- With ParaView's light, which has no ambient part, a steep slope loses its colour.

         Seen from above, a surface may be higher than the camera that was placed for its sites. The
         vertex shader then keeps it from being cut off, behind the sites of Map Overlay.

         A line that lies in the surface, such as a contour, is as wide as a pixel or more, and the
         surface would cover its uphill half. So the fragment shader moves the surface back by the
         depth that it gains over two pixels, and by a few steps of a 24-bit depth buffer.

         VTK colours through a texture of two rows, the second of which is for NaN. Which of its
         shader's steps reads it, and under what names, depends on its version. So in both steps
         texture() is replaced by a function that drops the pixels of that row. -->
    <RepresentationProxy name="ShadedMapRepresentation" class="vtkGeometryRepresentationWithFaces"
      base_proxygroup="representations" base_proxyname="SurfaceRepresentation"
      processes="client|renderserver|dataserver">
      <DoubleVectorProperty name="Ambient" command="SetAmbient" number_of_elements="1"
        default_values="0.65" override="1">
        <DoubleRangeDomain name="range" min="0" max="1" />
        <Documentation>The share of its colour that even the steepest slope keeps.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Diffuse" command="SetDiffuse" number_of_elements="1"
        default_values="0.35" override="1">
        <DoubleRangeDomain name="range" min="0" max="1" />
        <Documentation>The strength of the shading.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="UseShaderReplacements" command="SetUseShaderReplacements"
        number_of_elements="1" default_values="1" override="1" />
      <StringVectorProperty name="ShaderReplacements" command="SetShaderReplacements"
        number_of_elements="1" override="1" default_values='[
        { "type": "vertex", "original": "//VTK::Picking::Impl", "replacement":
          "//VTK::Picking::Impl\n if (length(MCDCMatrix[2].xyw) &lt;= 1e-4 * length(MCDCMatrix[0].xy)) gl_Position.z = max(gl_Position.z, -0.998 * gl_Position.w);\n" },
        { "type": "fragment", "original": "//VTK::Depth::Impl", "replacement":
          "//VTK::Depth::Impl\n gl_FragDepth = min(gl_FragCoord.z + 2.0 * fwidth(gl_FragCoord.z) + 1e-6, 0.999999);\n" },
        { "type": "fragment", "original": "//VTK::TCoord::Dec", "replacement":
          "//VTK::TCoord::Dec\n vec4 unlessNan(sampler2D map, vec2 at) { if (textureSize(map, 0).y == 2 &amp;&amp; at.y > 0.5) discard; return texture(map, at); }\n vec4 unlessNan(samplerCube map, vec3 at) { return texture(map, at); }\n" },
        { "type": "fragment", "original": "//VTK::Color::Impl", "replacement":
          "\n#define texture unlessNan\n//VTK::Color::Impl\n#undef texture\n" },
        { "type": "fragment", "original": "//VTK::TCoord::Impl", "replacement":
          "\n#define texture unlessNan\n//VTK::TCoord::Impl\n#undef texture\n" } ]' />
    </RepresentationProxy>

    <!-- Sites and lines lie in the map's plane, where a relief would hide them. The vertex shader
         presses them into a thin layer before everything else, in which they keep their order. The
         fragment shader keeps that depth, which VTK's spheres would replace, and gives a site a
         black rim, so that it shows on a map of its own colour. For a sphere, VTK declares a local
         len2, the squared distance from its centre. Lines see the global one, and get no rim. -->
    <RepresentationProxy name="MapOverlayRepresentation" class="vtkGeometryRepresentationWithFaces"
      base_proxygroup="representations" base_proxyname="SurfaceRepresentation"
      processes="client|renderserver|dataserver">
      <DoubleVectorProperty name="PointSize" command="SetPointSize" number_of_elements="1"
        default_values="8" override="1">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>The width of a site's marker, in pixels.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="RenderPointsAsSpheres" command="SetRenderPointsAsSpheres"
        number_of_elements="1" default_values="1" override="1" />
      <IntVectorProperty name="UseShaderReplacements" command="SetUseShaderReplacements"
        number_of_elements="1" default_values="1" override="1" />
      <StringVectorProperty name="ShaderReplacements" command="SetShaderReplacements"
        number_of_elements="1" override="1" default_values='[
        { "type": "vertex", "original": "//VTK::Picking::Impl", "replacement":
          "//VTK::Picking::Impl\n gl_Position.z = -0.999 * gl_Position.w + 0.0005 * clamp(gl_Position.z, -abs(gl_Position.w), abs(gl_Position.w));\n" },
        { "type": "fragment", "original": "//VTK::TCoord::Dec", "replacement":
          "//VTK::TCoord::Dec\n float len2 = 0.0;\n" },
        { "type": "fragment", "original": "//VTK::TCoord::Impl", "replacement":
          "//VTK::TCoord::Impl\n gl_FragDepth = gl_FragCoord.z;\n if (len2 > 0.36) gl_FragData[0].rgb = vec3(0.0);\n" } ]' />
    </RepresentationProxy>
  </ProxyGroup>

  <ProxyGroup name="representations">
    <Extension name="GeometryRepresentation">
      <RepresentationType subproxy="MapOverlayRepresentation" subtype="Wireframe" text="Map Overlay" />
      <SubProxy>
        <Proxy name="MapOverlayRepresentation" proxygroup="internal_representations"
          proxyname="MapOverlayRepresentation" />
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input" /><Exception name="Visibility" />
          <Exception name="PointSize" /><Exception name="RenderPointsAsSpheres" />
          <Exception name="UseShaderReplacements" /><Exception name="ShaderReplacements" />
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Map Overlay">
            <Property name="PointSize" exposed_name="MarkerSize" />
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representation" value="Map Overlay" />
            </Hints>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
    </Extension>
  </ProxyGroup>
</ServerManagerConfiguration>
