<ServerManagerConfiguration>
  <!-- The properties of all filters. Each adds its Input and its panel's groups.

       A panel lists properties in the order of their declaration, which an override keeps, and puts a
       group where its first property is. A filter's own properties would therefore come last. To
       bring a group forward, add one of the empty Place properties to it.

       Plugin/Qt/ reads the hints StartWith, Follow and Note. Without it they have no effect. -->
  <ProxyGroup name="internal_filters">
    <SourceProxy name="BoundedSurfaceFilterBase">
      <StringVectorProperty name="Result" command="GetResult" information_only="1"
        number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <!-- A group's widget needs a visible property. Without that widget, this hides the JSON. -->
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="-1" />
        </Hints>
        <Documentation>What the last execution proved, found, advised or refused, for the box at the
          top of the panel.</Documentation>
      </StringVectorProperty>
      <PropertyGroup panel_widget="bounded_result">
        <Property name="Result" />
      </PropertyGroup>

      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" animateable="0">
        <MappedArrayDomain name="array_list" attribute_type="Scalars" input_domain_name="scalar_arrays">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </MappedArrayDomain>
        <Documentation>The array or column to interpolate, of any numeric type. For a cell array
          the cells' centres are the sites, and the map covers the cells.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ExtraArrays" label="Extra Arrays" command="AddExtraArray"
        clean_command="ClearExtraArrays" repeat_command="1" number_of_elements_per_command="1"
        panel_visibility="advanced">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="scalar_arrays">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Hints><NoDefault /><WidgetHeight number_of_rows="3" /></Hints>
        <Documentation>More arrays, interpolated with the same settings.</Documentation>
      </StringVectorProperty>

      <Property name="Place1AfterData" label="" is_internal="1" />
      <Property name="Place2AfterData" label="" is_internal="1" />
      <Property name="Place3AfterData" label="" is_internal="1" />

      <IntVectorProperty name="LowerBoundMode" label="Lower Bound Mode" command="SetLowerBoundMode"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
        </EnumerationDomain>
        <Documentation>What the surface never goes below: a constant, or the smallest datum.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="LowerBound" label="Lower Bound" command="SetLowerBound"
        number_of_elements="1" default_values="0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LowerBoundMode" value="1" />
        </Hints>
        <Documentation>The surface never goes below this value.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="UpperBoundMode" label="Upper Bound Mode" command="SetUpperBoundMode"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
        </EnumerationDomain>
        <Documentation>What the surface never goes above: a constant, or the largest datum.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="UpperBound" label="Upper Bound" command="SetUpperBound"
        number_of_elements="1" default_values="1">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UpperBoundMode" value="1" />
        </Hints>
        <Documentation>The surface never goes above this value.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="OutOfRange" label="Out Of Range" command="SetOutOfRange"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Error" />
          <Entry value="1" text="Clamp Data" />
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LowerBoundMode" values="1 4 5" />
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UpperBoundMode" values="1 4 5" />
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
        <Documentation>What happens to data beyond a bound. Error says how many there are and names
          the worst; Clamp Data moves them onto the bound and counts them.</Documentation>
      </IntVectorProperty>

      <Property name="PlaceAfterBounds" label="" is_internal="1" />

      <IntVectorProperty name="OutputType" label="Output Type" command="SetOutputType"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Surface" />
          <Entry value="1" text="Image" />
          <Entry value="2" text="Probe" />
          <Entry value="3" text="Bezier Cells" />
          <Entry value="4" text="Sites" />
          <Entry value="6" text="Volumes" />
        </EnumerationDomain>
        <Documentation>Surface: watertight triangles with exact normals. Image: a regular grid.
          Probe: the Probe input with the new arrays. Bezier Cells: the exact cubic pieces. Sites:
          the unrefined mesh, with the gradients and where they were limited. Volumes: a table of
          the area, the mean and the volumes in each zone.</Documentation>
      </IntVectorProperty>

      <InputProperty name="Probe" command="SetProbeConnection" optional="1"
        null_on_empty="1" panel_widget="input_selector" panel_visibility="default">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet" /></DataTypeDomain>
        <Hints>
          <Optional />
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="2" />
        </Hints>
        <Documentation>The points at which to sample the surface. If they have an array of the same
          name, it is kept with the suffix _Reference and the errors against it are reported.</Documentation>
      </InputProperty>

      <InputProperty name="Zones" command="SetZonesConnection" optional="1"
        null_on_empty="1" panel_widget="input_selector" panel_visibility="default">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet" /></DataTypeDomain>
        <Hints>
          <Optional />
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="6" />
        </Hints>
        <Documentation>Closed lines or polygons, each zone of which gets a row of the table. A zone
          is named by its first text attribute. Without them, one row covers the whole domain.</Documentation>
      </InputProperty>

      <DoubleVectorProperty name="Level" command="SetLevel" number_of_elements="1" default_values="0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="6" />
        </Hints>
        <Documentation>The value that the volumes are above and below.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Refinement" command="SetRefinement" number_of_elements="1"
        default_values="0">
        <IntRangeDomain name="range" min="0" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="0" />
        </Hints>
        <Documentation>Segments per edge. 0 picks as many as keep the result smooth and
          interactive.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="HeightMode" label="Height Mode" command="SetHeightMode"
        number_of_elements="1" default_values="0" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Value" />
          <Entry value="1" text="Flat" />
          <Entry value="2" text="Relief" />
        </EnumerationDomain>
        <Hints>
          <StartWith choice="Flat" for_elevation="Value" />
          <Follow property="UseElevation" on="Value" off="Flat" />
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" values="0 3 4" />
        </Hints>
        <Documentation>How far a point is lifted off the input's plane. Value lifts it by its value.
          Flat leaves it in the plane. Relief puts the lowest value in the plane, and the highest a
          fifth of the map's longer side above it.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="HeightScale" label="Height Scale" command="SetHeightScale"
        number_of_elements="1" default_values="1">
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="and">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" values="0 3 4" />
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="HeightMode" values="0 2" />
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
        <Documentation>Multiplies the heights of the modes Value and Relief.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ComputeGradient" label="Compute Gradient" command="SetComputeGradient"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" values="0 1 2 3" />
        </Hints>
        <Documentation>Adds the exact gradient of each array, with the suffix _Gradient.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="MemoryLimit" label="Memory Limit" command="SetMemoryLimit"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>In GiB for each process; 0 is most of what is available. Work estimated above
          it, with the blocks before it, is refused before it starts.</Documentation>
      </DoubleVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
