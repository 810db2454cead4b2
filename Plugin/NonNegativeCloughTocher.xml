<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="NonNegativeCloughTocher" class="vtkNonNegativeCloughTocher"
      label="Non-Negative Clough-Tocher" base_proxygroup="internal_filters"
      base_proxyname="EstimatedGradientsFilterBase">
      <Documentation short_help="A smooth surface through scattered data, proven to keep its bounds.">
        Builds a C1 piecewise cubic surface that passes through every datum and, by default, is
        never negative. It differs from the unconstrained surface only where that would leave the
        bounds. The proof and a one-sentence Summary are in the output's field data. After Kong, Ong
        and Saw (2004) and Yeong (2019).
        For faults, break lines, shores or monotone data, use Bounded Minimum Curvature.
      </Documentation>

      <IntVectorProperty name="LowerBoundMode" label="Lower Bound Mode" command="SetLowerBoundMode"
        number_of_elements="1" default_values="1" override="1" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
          <Entry value="3" text="Local Range" />
          <Entry value="4" text="Expression" />
          <Entry value="5" text="Array" />
          <Entry value="6" text="Data Sign" />
        </EnumerationDomain>
        <Hints>
          <Note choice="Data Sign" text="At least 0, if no value is negative." />
        </Hints>
        <Documentation>What the surface never goes below: nothing, a constant, the smallest datum,
          the smallest corner of each triangle, a polynomial, a surface through a point array,
          or 0 if no datum is negative.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="UpperBoundMode" label="Upper Bound Mode" command="SetUpperBoundMode"
        number_of_elements="1" default_values="0" override="1" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None" />
          <Entry value="1" text="Constant" />
          <Entry value="2" text="Data Range" />
          <Entry value="3" text="Local Range" />
          <Entry value="4" text="Expression" />
          <Entry value="5" text="Array" />
          <Entry value="6" text="Data Sign" />
        </EnumerationDomain>
        <Hints>
          <Note choice="Data Sign" text="At most 0, if no value is positive." />
        </Hints>
        <Documentation>What the surface never goes above: nothing, a constant, the largest datum,
          the largest corner of each triangle, a polynomial, a surface through a point array,
          or 0 if no datum is positive.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SplitPoint" label="Split Point" command="SetSplitPoint"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Incenter" />
          <Entry value="1" text="Centroid" />
        </EnumerationDomain>
        <Documentation>Where each triangle is split into three cubics. With Centroid, triangles that
          cannot keep the bounds fall back to the incenter and are counted.</Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Data">
        <Property name="Scalars" />
        <Property name="XColumn" />
        <Property name="YColumn" />
        <Property name="UseElevation" />
        <Property name="ExtraArrays" />
        <Property name="Stacking" />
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
        <Property name="CrossValidate" />
      </PropertyGroup>
      <PropertyGroup label="Sites">
        <Property name="Plane" />
        <Property name="NormalizeAxes" />
        <Property name="Duplicates" />
        <Property name="MergeTolerance" />
      </PropertyGroup>
      <PropertyGroup label="Scheme">
        <Property name="GradientMethod" />
        <Property name="Gradients" />
        <Property name="InnerOrdinates" />
        <Property name="SplitPoint" />
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Bounded Surfaces" icon=":/BoundedSurfaces/NonNegativeCloughTocher.svg" />
        <RepresentationType view="RenderView" type="Shaded Map" />
        <Visibility replace_input="0" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
