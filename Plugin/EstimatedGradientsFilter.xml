<ServerManagerConfiguration>
  <!-- The properties of the scattered filters that estimate a gradient at each site. Kriging and
       minimum curvature get theirs from the field that they solve for. -->
  <ProxyGroup name="internal_filters">
    <SourceProxy name="EstimatedGradientsFilterBase" base_proxygroup="internal_filters"
      base_proxyname="ScatteredSurfaceFilterBase">
      <IntVectorProperty name="GradientMethod" label="Gradient Method" command="SetGradientMethod"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="Triangle Average" />
          <Entry value="2" text="Cubic Fit" />
          <Entry value="3" text="Array" />
        </EnumerationDomain>
        <Documentation>Where the slope at each site comes from. Automatic is of high order where the
          data are smooth and calm where they are rough. Triangle Average combines the planes of the
          adjacent triangles. Cubic Fit fits the neighbours by least squares. Array takes
          Gradients.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Gradients" command="SetInputArrayToProcess" number_of_elements="5"
        element_types="0 0 0 0 2" default_values="1" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Vectors" input_domain_name="gradient_arrays"
          none_string="None">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="GradientMethod" value="3" />
        </Hints>
        <Documentation>The gradient of Scalars at each point: 3 components along x, y and z, or 2
          along the axes of the plane.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="InnerOrdinates" label="Inner Ordinates" command="SetInnerOrdinates"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Linear Normal" />
          <Entry value="1" text="Cubic Precision" />
        </EnumerationDomain>
        <Documentation>How triangles bend across their edges. Linear Normal reproduces quadratics.
          Cubic Precision reproduces cubics, and pays where the gradients are
          accurate.</Documentation>
      </IntVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
