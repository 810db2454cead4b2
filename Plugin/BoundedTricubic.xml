<ServerManagerConfiguration>
  <!-- It has no base: most of what the other filters share is about a surface over a plane. -->
  <ProxyGroup name="filters">
    <SourceProxy name="BoundedTricubic" class="vtkBoundedTricubic" label="Bounded Tricubic">
      <Documentation short_help="Refine a volume or a look-up table smoothly, without overshoot."
        long_help="C1 cubics through an image or a rectilinear grid, proven to keep bounds, each cell's corner values and the data's monotonicity.">
        Refines a volume, or samples it at the points of any data set, with a tensor product of
        cubics that passes through every node. By default each cell stays between its corners'
        values, and the field is monotone along each axis along which the data are. Nodes that are
        NaN or blanked leave holes. The Summary in the field data says what was proven.
      </Documentation>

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

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkImageData" />
          <DataType value="vtkRectilinearGrid" />
        </DataTypeDomain>
        <InputArrayDomain name="scalar_arrays" attribute_type="any-except-field" optional="1" />
        <Documentation>An image or a rectilinear grid. For a cell array, the cells' centres are the
          nodes.</Documentation>
      </InputProperty>

      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess" number_of_elements="5"
        element_types="0 0 0 0 2" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="scalar_arrays">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The point array or cell array to interpolate, of any numeric type. Its
          components are taken one by one.</Documentation>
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

      <IntVectorProperty name="KeepCellRange" label="Keep Cell Range" command="SetKeepCellRange"
        number_of_elements="1" default_values="1">
        <BooleanDomain name="bool" />
        <Documentation>Keeps each cell between its corners' values. Off, a peak may rise between
          the nodes, within the bounds.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MonotoneX" label="Monotone X" command="SetMonotoneX"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Increasing" />
          <Entry value="3" text="Decreasing" />
        </EnumerationDomain>
        <Documentation>Whether the field never falls, or never rises, as the grid's own x grows.
          Automatic does as the data do. Data against Increasing or Decreasing are an error.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MonotoneY" label="Monotone Y" command="SetMonotoneY"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Increasing" />
          <Entry value="3" text="Decreasing" />
        </EnumerationDomain>
        <Documentation>Whether the field never falls, or never rises, as the grid's own y grows.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MonotoneZ" label="Monotone Z" command="SetMonotoneZ"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Increasing" />
          <Entry value="3" text="Decreasing" />
        </EnumerationDomain>
        <Documentation>Whether the field never falls, or never rises, as the grid's own z grows.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="LowerBoundMode" label="Lower Bound Mode" command="SetLowerBoundMode"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
        </EnumerationDomain>
        <Documentation>What the field never goes below: a constant, or the smallest datum.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="LowerBound" label="Lower Bound" command="SetLowerBound"
        number_of_elements="1" default_values="0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LowerBoundMode" value="1" />
        </Hints>
        <Documentation>The field never goes below this value.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="UpperBoundMode" label="Upper Bound Mode" command="SetUpperBoundMode"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
        </EnumerationDomain>
        <Documentation>What the field never goes above: a constant, or the largest datum.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="UpperBound" label="Upper Bound" command="SetUpperBound"
        number_of_elements="1" default_values="1">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UpperBoundMode" value="1" />
        </Hints>
        <Documentation>The field never goes above this value.</Documentation>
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
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LowerBoundMode" value="1" />
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UpperBoundMode" value="1" />
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
        <Documentation>What happens to data beyond a bound. Error says how many there are and names
          the worst; Clamp Data moves them onto the bound and counts them.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="OutputType" label="Output Type" command="SetOutputType"
        number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="1" text="Grid" />
          <Entry value="2" text="Probe" />
        </EnumerationDomain>
        <Documentation>Grid: a finer grid of the input's kind, which has its nodes. Probe: the Probe
          input with the new arrays.</Documentation>
      </IntVectorProperty>

      <InputProperty name="Probe" command="SetProbeConnection" optional="1"
        null_on_empty="1" panel_widget="input_selector" panel_visibility="default">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet" /></DataTypeDomain>
        <Hints>
          <Optional />
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="2" />
        </Hints>
        <Documentation>The points at which to sample the field. If they have an array of the same
          name, it is kept with the suffix _Reference and the errors against it are reported.</Documentation>
      </InputProperty>

      <IntVectorProperty name="Refinement" command="SetRefinement" number_of_elements="1"
        default_values="0">
        <IntRangeDomain name="range" min="0" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="1" />
        </Hints>
        <Documentation>Segments per edge of a cell: n points along an axis become
          (n - 1) * Refinement + 1. 0 picks from 2 to 16, for about 17 million points.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeGradient" label="Compute Gradient" command="SetComputeGradient"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Adds the exact gradient of each array, with the suffix _Gradient.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="MemoryLimit" label="Memory Limit" command="SetMemoryLimit"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>In GiB for each process; 0 is most of what is available. Work estimated above
          it, with the blocks before it, is refused before it starts.</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Data">
        <Property name="Scalars" />
        <Property name="ExtraArrays" />
      </PropertyGroup>
      <PropertyGroup label="Shape">
        <Property name="KeepCellRange" />
        <Property name="MonotoneX" />
        <Property name="MonotoneY" />
        <Property name="MonotoneZ" />
      </PropertyGroup>
      <PropertyGroup label="Bounds">
        <Property name="LowerBoundMode" />
        <Property name="LowerBound" />
        <Property name="UpperBoundMode" />
        <Property name="UpperBound" />
        <Property name="OutOfRange" />
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="OutputType" />
        <Property name="Probe" />
        <Property name="Refinement" />
        <Property name="ComputeGradient" />
        <Property name="MemoryLimit" />
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Bounded Surfaces" icon=":/BoundedSurfaces/BoundedTricubic.svg" />
        <RepresentationType view="RenderView" type="Shaded Map" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
