<ServerManagerConfiguration>
  <!-- The properties and defaults of the scattered filters that allow for noise. -->
  <ProxyGroup name="internal_filters">
    <SourceProxy name="SmoothingFilterBase" base_proxygroup="internal_filters"
      base_proxyname="ScatteredSurfaceFilterBase">
      <IntVectorProperty name="Noise" command="SetNoise"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Constant" />
          <Entry value="3" text="Array" />
        </EnumerationDomain>
        <Documentation>How far a datum may be from the truth. With None the surface passes through
          every datum.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="NoiseLevel" label="Noise Level" command="SetNoiseLevel"
        number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Noise" value="2" />
        </Hints>
        <Documentation>The standard deviation of a datum.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="NoiseArray" label="Noise Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="4" animateable="0">
        <ArrayListDomain name="array_list" input_domain_name="scalar_arrays" none_string="None">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Noise" value="3" />
        </Hints>
        <Documentation>The standard deviation of each datum.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="LowerBoundMode" label="Lower Bound Mode" command="SetLowerBoundMode"
        number_of_elements="1" default_values="6" override="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
          <Entry value="4" text="Expression" />
          <Entry value="5" text="Array" />
          <Entry value="6" text="Data Sign" />
        </EnumerationDomain>
        <Documentation>What the surface never goes below: nothing, a constant, the smallest datum, a
          polynomial, a surface through a point array, or Data Sign, which is 0 if no datum is
          negative and else no bound.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="UpperBoundMode" label="Upper Bound Mode" command="SetUpperBoundMode"
        number_of_elements="1" default_values="6" override="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
          <Entry value="4" text="Expression" />
          <Entry value="5" text="Array" />
          <Entry value="6" text="Data Sign" />
        </EnumerationDomain>
        <Documentation>What the surface never goes above: nothing, a constant, the largest datum, a
          polynomial, a surface through a point array, or Data Sign, which is 0 if no datum is
          positive and else no bound.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Domain" command="SetDomain"
        number_of_elements="1" default_values="4" override="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Convex Hull" />
          <Entry value="1" text="Bounding Box" />
          <Entry value="2" text="Input Triangles" />
          <Entry value="3" text="Boundary" />
          <Entry value="4" text="Whole Output" />
        </EnumerationDomain>
        <Documentation>Where the surface is. Bounding Box extrapolates, smoothly and within the
          bounds. Input Triangles takes the input's own cells. Boundary takes what the closed lines
          of the Boundary input enclose. Whole Output is a box that holds the sites, the Image and the
          Probe's points.</Documentation>
      </IntVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
