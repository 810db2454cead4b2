<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="BoundedMinimumCurvature" class="vtkBoundedMinimumCurvature"
      label="Bounded Minimum Curvature" base_proxygroup="internal_filters"
      base_proxyname="SmoothingFilterBase">
      <Documentation short_help="A map with faults, break lines or shores, proven to keep its bounds.">
        Builds the surface that bends least while it fits the data. It may jump at faults, holds
        break lines and shores, passes nothing across the land outside a Boundary, and can be proven
        monotone. It finds the noise and the tension and, by default, keeps the data's sign. The
        proof and a one-sentence Summary are in the output's field data.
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

      <InputProperty name="Faults" label="Faults" command="SetFaultsConnection" optional="1"
        null_on_empty="1" panel_widget="input_selector" panel_visibility="default">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet" /></DataTypeDomain>
        <Hints><Optional /></Hints>
        <Documentation>Lines or polygons across which the surface may jump. Their z is ignored. A
          point on a fault belongs to its east side, or to its north side if it runs within a degree
          of east.</Documentation>
      </InputProperty>

      <InputProperty name="BreakLines" label="Break Lines" command="SetBreakLinesConnection" optional="1"
        null_on_empty="1" panel_widget="input_selector" panel_visibility="default">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet" /></DataTypeDomain>
        <Hints><Optional /></Hints>
        <Documentation>Lines or polygons that the surface holds, and along which it may crease. Their
          values come from a point array named as Scalars, else from z.</Documentation>
      </InputProperty>

      <DoubleVectorProperty name="SnapTolerance" label="Snap Tolerance" command="SetSnapTolerance"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>A line that ends within this distance of another is joined to it. 0 takes 0.7 %
          of the sites' extent, and at most half their spacing.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BoundaryValueMode" label="Boundary Value Mode" command="SetBoundaryValueMode"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Free" />
          <Entry value="1" text="Constant" />
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Domain" value="3" />
        </Hints>
        <Documentation>Constant holds Boundary Value along the Boundary, such as depth 0 on a
          shore.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="BoundaryValue" label="Boundary Value" command="SetBoundaryValue"
        number_of_elements="1" default_values="0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="BoundaryValueMode" value="1" />
        </Hints>
        <Documentation>The value along the Boundary.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="MonotoneX" label="Monotone X" command="SetMonotoneX"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Increasing" />
          <Entry value="2" text="Decreasing" />
        </EnumerationDomain>
        <Documentation>Makes the surface never fall, or never rise, along x, and proves it. That does
          not hold across a fault or a gap in the domain.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="MonotoneY" label="Monotone Y" command="SetMonotoneY"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Increasing" />
          <Entry value="2" text="Decreasing" />
        </EnumerationDomain>
        <Documentation>The same along y.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Tension" label="Tension" command="SetTension"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="None" />
          <Entry value="2" text="Constant" />
        </EnumerationDomain>
        <Documentation>With None the surface bends like a steel plate, and may swing far in gaps.
          Tension pulls it taut. Automatic takes as much as the data show.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TensionLength" label="Tension Length" command="SetTensionLength"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Tension" value="2" />
        </Hints>
        <Documentation>Beyond this length the plate acts as a membrane. The shorter it is, the
          tauter the surface.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MeshSize" label="Mesh Size" command="SetMeshSize"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>The mesh's longest edge. 0 takes a twenty-fifth of the domain. The mesh is
          finer wherever the sites or the lines are.</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Data">
        <Property name="Scalars" />
        <Property name="XColumn" />
        <Property name="YColumn" />
        <Property name="UseElevation" />
        <Property name="ExtraArrays" />
        <Property name="Stacking" />
      </PropertyGroup>
      <PropertyGroup label="Lines">
        <Property name="Place1AfterData" />
        <Property name="Faults" />
        <Property name="BreakLines" />
        <Property name="SnapTolerance" />
      </PropertyGroup>
      <PropertyGroup label="Outline and Shores">
        <Property name="Place2AfterData" />
        <Property name="Domain" />
        <Property name="Margin" />
        <Property name="Boundary" />
        <Property name="MaxEdgeLength" />
        <Property name="BoundaryValueMode" />
        <Property name="BoundaryValue" />
      </PropertyGroup>
      <PropertyGroup label="Model">
        <Property name="Place3AfterData" />
        <Property name="Noise" />
        <Property name="NoiseLevel" />
        <Property name="NoiseArray" />
        <Property name="Tension" />
        <Property name="TensionLength" />
        <Property name="MeshSize" />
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
      <PropertyGroup label="Direction">
        <Property name="PlaceAfterBounds" />
        <Property name="MonotoneX" />
        <Property name="MonotoneY" />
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
        <Property name="CrossValidate" />
      </PropertyGroup>
      <PropertyGroup label="Sites">
        <Property name="Plane" />
        <Property name="NormalizeAxes" />
        <Property name="Duplicates" />
        <Property name="MergeTolerance" />
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Bounded Surfaces" icon=":/BoundedSurfaces/BoundedMinimumCurvature.svg" />
        <RepresentationType view="RenderView" type="Shaded Map" />
        <Visibility replace_input="0" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
