<ServerManagerConfiguration>
  <!-- The properties of the scattered filters that allow for noise. A base must not override:
       ParaView would apply that only to the first filter that inherits from it. -->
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
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
