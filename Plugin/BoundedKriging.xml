<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="BoundedKriging" class="vtkBoundedKriging" label="Bounded Kriging"
      base_proxygroup="internal_filters" base_proxyname="SmoothingFilterBase">
      <Documentation short_help="A kriged map of scattered measurements, proven to keep its bounds.">
        Finds the smoothness, range, noise, trend and anisotropy of the data, and builds a C1 surface that
        follows their kriged field and, by default, keeps their sign. The proof, the model and a
        one-sentence Summary are in the output's field data.
        For faults, break lines, shores or monotone data, use Bounded Minimum Curvature.
      </Documentation>

      <IntVectorProperty name="LowerBoundMode" label="Lower Bound Mode" command="SetLowerBoundMode"
        number_of_elements="1" default_values="6" override="1" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
          <Entry value="4" text="Expression" />
          <Entry value="5" text="Array" />
          <Entry value="6" text="Data Sign" />
        </EnumerationDomain>
        <Hints>
          <Note choice="Data Sign" text="At least 0, if no value is negative." />
        </Hints>
        <Documentation>What the surface never goes below: nothing, a constant, the smallest datum, a
          polynomial, a surface through a point array, or Data Sign, which is 0 if no datum is
          negative and else no bound.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="UpperBoundMode" label="Upper Bound Mode" command="SetUpperBoundMode"
        number_of_elements="1" default_values="6" override="1" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
          <Entry value="4" text="Expression" />
          <Entry value="5" text="Array" />
          <Entry value="6" text="Data Sign" />
        </EnumerationDomain>
        <Hints>
          <Note choice="Data Sign" text="At most 0, if no value is positive." />
        </Hints>
        <Documentation>What the surface never goes above: nothing, a constant, the largest datum, a
          polynomial, a surface through a point array, or Data Sign, which is 0 if no datum is
          positive and else no bound.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Domain" command="SetDomain"
        number_of_elements="1" default_values="4" override="1" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Convex Hull" />
          <Entry value="1" text="Bounding Box" />
          <Entry value="2" text="Input Triangles" />
          <Entry value="3" text="Boundary" />
          <Entry value="4" text="Whole Output" />
        </EnumerationDomain>
        <Hints>
          <StartWith choice="Convex Hull" />
          <Follow property="Boundary" on="Boundary" off="Convex Hull" />
          <Note choice="Whole Output" text="A box around the sites, and around the Image or the Probe." />
        </Hints>
        <Documentation>Where the surface is. Bounding Box extrapolates, smoothly and within the
          bounds. Input Triangles takes the input's own cells. Boundary takes what the closed lines
          of the Boundary input enclose. Whole Output is a box that holds the sites, the Image and the
          Probe's points.</Documentation>
      </IntVectorProperty>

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
        <Documentation>The distance at which the correlation falls to about a half, along the
          direction in which it is longest. 0 finds it.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Sill" command="SetSill"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>The variance of the field, without the noise: a variogram's partial sill. 0
          finds it.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="RegionalSill" label="Regional Sill" command="SetRegionalSill"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>The variance of a second, exponential structure, for data that vary on two
          scales. It needs Sill, Range and Regional Range. With 0 there is none, unless Sill and Range
          are 0 too and the data show one.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="RegionalRange" label="Regional Range" command="SetRegionalRange"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>The range of that second structure.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Trend" command="SetTrend"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Plane" />
        </EnumerationDomain>
        <Documentation>What the field varies about: a constant with None (ordinary kriging), or a
          sloping Plane (universal kriging). Automatic takes as much of a slope as the data show.
          Where Range is set, Automatic is None.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Anisotropy" command="SetAnisotropy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Constant" />
        </EnumerationDomain>
        <Documentation>Whether the range depends on the direction. Automatic also copes with axes in
          different units.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="AnisotropyRatio" label="Anisotropy Ratio" command="SetAnisotropyRatio"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="1" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Anisotropy" value="2" />
        </Hints>
        <Documentation>The longest range over the shortest.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AnisotropyAngle" label="Anisotropy Angle" command="SetAnisotropyAngle"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Anisotropy" value="2" />
        </Hints>
        <Documentation>The direction of the longest range, in degrees from +x towards
          +y.</Documentation>
      </DoubleVectorProperty>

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
          one to judge new samples against the map.</Documentation>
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

      <IntVectorProperty name="Transform" command="SetTransform" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Log" />
        </EnumerationDomain>
        <Documentation>Log kriges the natural logarithms, for values that span orders of magnitude. The
          map is then a median. Bounds stay in the units of the data, but the noise, the sills and the
          standard errors are those of the logarithms.</Documentation>
      </IntVectorProperty>

      <InputProperty name="Covariates" command="SetCovariatesConnection" optional="1"
        null_on_empty="1" panel_widget="input_selector" panel_visibility="default">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet" /></DataTypeDomain>
        <InputArrayDomain name="covariate_arrays" attribute_type="point" number_of_components="1" optional="1" />
        <Hints>
          <Optional />
        </Hints>
        <Documentation>A flat grid of something that helps to predict the values, such as an elevation
          model for temperature. The map then shows that grid's detail.</Documentation>
      </InputProperty>

      <StringVectorProperty name="CovariateArrays" label="Covariate Arrays" command="AddCovariateArray"
        clean_command="ClearCovariateArrays" repeat_command="1" number_of_elements_per_command="1"
        panel_visibility="advanced">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="covariate_arrays">
          <RequiredProperties><Property name="Covariates" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Hints><NoDefault /><WidgetHeight number_of_rows="3" /></Hints>
        <Documentation>Up to four point arrays of the Covariates. With none, their active scalars are
          taken. Where the sites have an array of the same name, it is used at the sites.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="OutputType" label="Output Type" command="SetOutputType"
        number_of_elements="1" default_values="0" override="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Surface" />
          <Entry value="1" text="Image" />
          <Entry value="2" text="Probe" />
          <Entry value="3" text="Bezier Cells" />
          <Entry value="4" text="Sites" />
          <Entry value="6" text="Volumes" />
          <Entry value="7" text="Variogram" />
        </EnumerationDomain>
        <Documentation>Surface: watertight triangles with exact normals. Image: a regular grid. Probe:
          the Probe input with the new arrays. Bezier Cells: the exact cubic pieces. Sites: the data's
          own triangles. Volumes: a table of the area, the mean and the volumes in each zone. Variogram:
          a table of the data's semivariances beside the model's, for a line chart.</Documentation>
      </IntVectorProperty>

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

      <!-- Release 1.1 listed these two. Without a command they reach no filter. -->
      <IntVectorProperty name="GradientMethod" label="Gradient Method" number_of_elements="1"
        default_values="0" panel_visibility="never">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="Triangle Average" />
          <Entry value="2" text="Cubic Fit" />
          <Entry value="3" text="Array" />
        </EnumerationDomain>
        <Documentation>Has no effect, since the gradients are those of the kriged field. It is kept
          for older scripts.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Gradients" repeat_command="1" number_of_elements_per_command="1"
        panel_visibility="never">
        <Documentation>Has no effect either.</Documentation>
      </StringVectorProperty>

      <PropertyGroup label="Data">
        <Property name="Scalars" />
        <Property name="XColumn" />
        <Property name="YColumn" />
        <Property name="UseElevation" />
        <Property name="ExtraArrays" />
        <Property name="Stacking" />
      </PropertyGroup>
      <PropertyGroup label="Model">
        <Property name="Place1AfterData" />
        <Property name="Noise" />
        <Property name="NoiseLevel" />
        <Property name="NoiseArray" />
        <Property name="Smoothness" />
        <Property name="Range" />
        <Property name="Sill" />
        <Property name="RegionalSill" />
        <Property name="RegionalRange" />
        <Property name="Trend" />
        <Property name="Anisotropy" />
        <Property name="AnisotropyRatio" />
        <Property name="AnisotropyAngle" />
        <Property name="Transform" />
        <Property name="Covariates" />
        <Property name="CovariateArrays" />
        <Property name="InnerOrdinates" />
      </PropertyGroup>
      <PropertyGroup label="Bounds">
        <Property name="LowerBoundMode" />
        <Property name="LowerBound" />
        <Property name="LowerExpression" />
        <Property name="LowerArray" />
      </PropertyGroup>
      <PropertyGroup>
        <Property name="UpperBoundMode" />
        <Property name="UpperBound" />
        <Property name="UpperExpression" />
        <Property name="UpperArray" />
      </PropertyGroup>
      <PropertyGroup label="Extent of the Map">
        <Property name="PlaceAfterBounds" />
        <Property name="Domain" />
        <Property name="Margin" />
        <Property name="Boundary" />
        <Property name="MaxEdgeLength" />
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="OutputType" />
        <Property name="Probe" />
        <Property name="Zones" />
        <Property name="Level" />
        <Property name="Refinement" />
        <Property name="HeightMode" />
        <Property name="HeightScale" />
        <Property name="ComputeGradient" />
        <Property name="MemoryLimit" />
        <Property name="ImageDimensions" />
        <Property name="ImageSpacing" />
        <Property name="ImageBounds" />
      </PropertyGroup>
      <PropertyGroup label="Sites">
        <Property name="Plane" />
        <Property name="NormalizeAxes" />
        <Property name="Duplicates" />
        <Property name="MergeTolerance" />
      </PropertyGroup>
      <PropertyGroup label="Uncertainty">
        <Property name="CrossValidate" />
        <Property name="ComputeStandardError" />
        <Property name="ComputeReadingError" />
        <Property name="ComputeExceedance" />
        <Property name="Threshold" />
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Bounded Surfaces" icon=":/BoundedSurfaces/BoundedKriging.svg" />
        <RepresentationType view="RenderView" type="Shaded Map" />
        <Visibility replace_input="0" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
