<ServerManagerConfiguration>
  <!-- It has no base: most of what the other filters share is about a surface over a plane. -->
  <ProxyGroup name="filters">
    <SourceProxy name="BoundedKriging3D" class="vtkBoundedKriging3D" label="Bounded Kriging 3D">
      <Documentation short_help="Kriges measurements in a volume, on a model or on the globe, within bounds.">
        Finds the noise and a range along each axis, and fills an image, or the points of any data set,
        with kriged values that by default keep the data's sign. It is for boreholes, casts, sensors on
        a model and stations on the globe. Distances are straight lines. The model and a one-sentence
        Summary are in the output's field data.
      </Documentation>

      <StringVectorProperty name="Result" command="GetResult" information_only="1"
        number_of_elements="1" default_values="" panel_visibility="default">
        <Hints>
          <!-- A group's widget needs a visible property. Without that widget, this hides the JSON. -->
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="-1" />
        </Hints>
        <Documentation>What the last execution found, advised or refused, for the box at the top of
          the panel.</Documentation>
      </StringVectorProperty>
      <PropertyGroup panel_widget="bounded_result">
        <Property name="Result" />
      </PropertyGroup>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet" />
          <DataType value="vtkTable" />
        </DataTypeDomain>
        <InputArrayDomain name="scalar_arrays" attribute_type="any-except-field" number_of_components="1" optional="1" />
        <Documentation>The sites: the points or the cells of any data set, or the rows of a
          table.</Documentation>
      </InputProperty>

      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" animateable="0">
        <MappedArrayDomain name="array_list" attribute_type="Scalars" input_domain_name="scalar_arrays">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </MappedArrayDomain>
        <Documentation>The array or column to interpolate, of any numeric type. For a cell array
          the cells' centres are the sites.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="LikeliestColumn" command="GetLikeliestColumn" information_only="1"
        number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>The point array or column that Scalars starts with.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="XColumn" label="X Column" command="SetXColumn"
        number_of_elements="1" default_values="Automatic">
        <Hints>
          <PropertyWidgetDecorator type="InputDataTypeDecorator" name="vtkTable" mode="visibility" />
        </Hints>
        <Documentation>For a table as the input, the name or number of the column that holds x.
          Automatic finds it as the Scattered Points Reader does.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="YColumn" label="Y Column" command="SetYColumn"
        number_of_elements="1" default_values="Automatic">
        <Hints>
          <PropertyWidgetDecorator type="InputDataTypeDecorator" name="vtkTable" mode="visibility" />
        </Hints>
        <Documentation>For a table as the input, the name or number of the column that holds y.
          Automatic finds it as the Scattered Points Reader does.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ZColumn" label="Z Column" command="SetZColumn"
        number_of_elements="1" default_values="Automatic">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Coordinates" value="0" />
        </Hints>
        <Documentation>The column or point array that holds z. A minus before the name, as in -depth,
          counts it downwards. For a table, or points that all have z = 0, Automatic takes one that is
          named like z, elevation or depth, and counts a depth downwards. None leaves the points where
          they are.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Coordinates" command="SetCoordinates"
        number_of_elements="1" default_values="0" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Cartesian" />
          <Entry value="1" text="Longitude Latitude" />
        </EnumerationDomain>
        <Hints>
          <Suggest choice="Longitude Latitude" property="ImageDimensions" values="721 361 1" />
          <Note choice="Longitude Latitude" text="x and y are degrees on a sphere. Range is in km." />
        </Hints>
        <Documentation>Longitude Latitude takes x and y of the sites and of the Probe as degrees on a
          sphere, ignores z, and makes a flat Image in degrees. Range is then in km.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="ExtraArrays" label="Extra Arrays" command="AddExtraArray"
        clean_command="ClearExtraArrays" repeat_command="1" number_of_elements_per_command="1"
        panel_visibility="advanced">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="scalar_arrays">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Hints><NoDefault /><WidgetHeight number_of_rows="3" /></Hints>
        <Documentation>More arrays, interpolated with the same settings.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Noise" command="SetNoise"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Constant" />
          <Entry value="3" text="Array" />
        </EnumerationDomain>
        <Documentation>How far a datum may be from the truth. With None the field meets every
          datum.</Documentation>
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

      <IntVectorProperty name="Smoothness" command="SetSmoothness"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="0.5" />
          <Entry value="2" text="1.5" />
          <Entry value="3" text="2.5" />
          <Entry value="4" text="3.5" />
          <Entry value="5" text="4.5" />
        </EnumerationDomain>
        <Documentation>Of the Matern covariance: from 0.5, the exponential one, to 4.5, which is
          nearly Gaussian.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Range" command="SetRange"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>The first of the three ranges, which is along x unless it is turned: the
          distance at which the correlation falls to about a half. 0 finds it.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Sill" command="SetSill"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>The variance of the field, without the noise: a variogram's partial sill. 0
          finds it.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Trend" command="SetTrend"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Plane" />
        </EnumerationDomain>
        <Documentation>What the field varies about: a constant with None (ordinary kriging), or a
          linear function of x, y and z with Plane (universal kriging). Automatic takes as much of a
          slope as the data show. Where Range is set, Automatic is None.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Anisotropy" command="SetAnisotropy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Constant" />
        </EnumerationDomain>
        <Documentation>Whether the range depends on the direction. Automatic finds one along each of
          x, y and z, whatever their units; on the globe it is None.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AnisotropyRatios" label="Anisotropy Ratios" command="SetAnisotropyRatios"
        number_of_elements="2" default_values="1 1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0 0" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Anisotropy" value="2" />
        </Hints>
        <Documentation>The first range over the second, and over the third.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AnisotropyAngles" label="Anisotropy Angles" command="SetAnisotropyAngles"
        number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Anisotropy" value="2" />
        </Hints>
        <Documentation>In degrees. The three ranges begin along x, y and z, and are turned
          anticlockwise about the fixed x axis, then y, then z.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Transform" command="SetTransform" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Log" />
        </EnumerationDomain>
        <Documentation>Log kriges the natural logarithms, for values that span orders of magnitude.
          The result is then a median. Bounds stay in the units of the data, but the noise, the sill
          and the standard errors are those of the logarithms.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="LowerBoundMode" label="Lower Bound Mode" command="SetLowerBoundMode"
        number_of_elements="1" default_values="6" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
          <Entry value="6" text="Data Sign" />
        </EnumerationDomain>
        <Hints>
          <Note choice="Data Sign" text="At least 0, if no value is negative." />
        </Hints>
        <Documentation>What the field never goes below: nothing, a constant, the smallest datum, or
          Data Sign, which is 0 if no datum is negative and else no bound.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="LowerBound" label="Lower Bound" command="SetLowerBound"
        number_of_elements="1" default_values="0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LowerBoundMode" value="1" />
        </Hints>
        <Documentation>The field never goes below this value.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="UpperBoundMode" label="Upper Bound Mode" command="SetUpperBoundMode"
        number_of_elements="1" default_values="6" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
          <Entry value="6" text="Data Sign" />
        </EnumerationDomain>
        <Hints>
          <Note choice="Data Sign" text="At most 0, if no value is positive." />
        </Hints>
        <Documentation>What the field never goes above: nothing, a constant, the largest datum, or
          Data Sign, which is 0 if no datum is positive and else no bound.</Documentation>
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
          <Entry value="1" text="Image" />
          <Entry value="2" text="Probe" />
          <Entry value="4" text="Sites" />
        </EnumerationDomain>
        <Documentation>Image: a regular grid, which is flat on the globe. Probe: the Probe input, of
          any kind, with the new arrays. Sites: a point at each site.</Documentation>
      </IntVectorProperty>

      <InputProperty name="Probe" command="SetProbeConnection" optional="1"
        null_on_empty="1" panel_widget="input_selector" panel_visibility="default">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet" /></DataTypeDomain>
        <Hints>
          <Optional />
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="2" />
        </Hints>
        <Documentation>The points at which to evaluate the field, such as those of a model. If they
          have an array of the same name, it is kept with the suffix _Reference and the errors against
          it are reported.</Documentation>
      </InputProperty>

      <IntVectorProperty name="ImageDimensions" label="Image Dimensions" command="SetImageDimensions"
        number_of_elements="3" default_values="64 64 64">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="1" />
        </Hints>
        <Documentation>The number of points along x, y and z. Along an axis on which the sites are
          flat, and along z on the globe, there is one.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ImageBounds" label="Image Bounds" command="SetImageBounds"
        number_of_elements="6" default_values="0 0 0 0 0 0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="1" />
        </Hints>
        <Documentation>xmin, xmax, ymin, ymax, zmin and zmax. All 0 stands for the box around the
          sites.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MaxDistance" label="Max Distance" command="SetMaxDistance"
        number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>Points that are more than this many ranges from every site get no value. With
          0 all get one.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ComputeGradient" label="Compute Gradient" command="SetComputeGradient"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Adds the exact gradient of each array, with the suffix _Gradient. On the globe
          it is per degree.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="MemoryLimit" label="Memory Limit" command="SetMemoryLimit"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>In GiB for each process; 0 is most of what is available. Work estimated above
          it, with the blocks before it, is refused before it starts.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="CrossValidate" label="Cross Validate" command="SetCrossValidate"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Predicts each site without its whole hole or cast, or without the site alone
          if there are none. The errors go into the report, and into Residual on the Sites
          output.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeStandardError" label="Compute Standard Error" command="SetComputeStandardError"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Adds the standard error of each kriged array, without the noise of a new
          reading.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeReadingError" label="Compute Reading Error" command="SetComputeReadingError"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Adds the standard error of a new reading, which includes its noise. Use this
          one to judge new samples against the result.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeExceedance" label="Compute Exceedance" command="SetComputeExceedance"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Adds the probability that the true value is above Threshold.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Threshold" command="SetThreshold" number_of_elements="1" default_values="0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ComputeExceedance" value="1" />
        </Hints>
        <Documentation>The limit, in the units of the data.</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Data">
        <Property name="Scalars" />
        <Property name="XColumn" />
        <Property name="YColumn" />
        <Property name="ZColumn" />
        <Property name="Coordinates" />
        <Property name="ExtraArrays" />
      </PropertyGroup>
      <PropertyGroup label="Model">
        <Property name="Noise" />
        <Property name="NoiseLevel" />
        <Property name="NoiseArray" />
        <Property name="Smoothness" />
        <Property name="Range" />
        <Property name="Sill" />
        <Property name="Trend" />
        <Property name="Anisotropy" />
        <Property name="AnisotropyRatios" />
        <Property name="AnisotropyAngles" />
        <Property name="Transform" />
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
        <Property name="ImageDimensions" />
        <Property name="ImageBounds" />
        <Property name="MaxDistance" />
        <Property name="ComputeGradient" />
        <Property name="MemoryLimit" />
      </PropertyGroup>
      <PropertyGroup label="Uncertainty">
        <Property name="CrossValidate" />
        <Property name="ComputeStandardError" />
        <Property name="ComputeReadingError" />
        <Property name="ComputeExceedance" />
        <Property name="Threshold" />
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Bounded Surfaces" icon=":/BoundedSurfaces/BoundedKriging3D.svg" />
        <RepresentationType view="RenderView" type="Shaded Map" />
        <Visibility replace_input="0" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
