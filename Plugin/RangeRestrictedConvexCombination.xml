<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="RangeRestrictedConvexCombination" class="vtkRangeRestrictedConvexCombination"
      label="Range-Restricted Convex Combination" base_proxygroup="internal_filters"
      base_proxyname="EstimatedGradientsFilterBase">
      <Documentation short_help="A smooth surface through scattered data, proven to stay in a range.">
        Builds a C1 surface that blends three cubics on each triangle, passes through every datum
        and, by default, stays within the range of the data. The proof and a one-sentence Summary
        are in the output's field data. After Saaban, Piah and Majid, and Karim et al. (2020).
        For faults, break lines, shores or monotone data, use Bounded Minimum Curvature.
      </Documentation>

      <IntVectorProperty name="LowerBoundMode" label="Lower Bound Mode" command="SetLowerBoundMode"
        number_of_elements="1" default_values="2" override="1" panel_widget="bounded_choice">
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
        number_of_elements="1" default_values="2" override="1" panel_widget="bounded_choice">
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

      <IntVectorProperty name="BlendWeights" label="Blend Weights" command="SetBlendWeights"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Product" />
          <Entry value="1" text="Squared Product" />
        </EnumerationDomain>
        <Documentation>The weights of the three cubics: vw : wu : uv, or their
          squares.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ShapeParameters" label="Shape Parameters" command="SetShapeParameters"
        number_of_elements="3" default_values="1 1 1" panel_visibility="advanced">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="InnerOrdinates" value="1" />
        </Hints>
        <Documentation>With Cubic Precision only: Karim's alpha, beta and gamma,
          each at least 0, for a triangle's corners in
          (x, y) order. 1, 1, 1 is the Bezier basis and 0, 0, 0 the Said-Ball basis. They move only
          the inner ordinates, and any but 1, 1, 1 give up reproducing even planes.</Documentation>
      </DoubleVectorProperty>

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
        <Property name="BlendWeights" />
        <Property name="ShapeParameters" />
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Bounded Surfaces" icon=":/BoundedSurfaces/RangeRestrictedConvexCombination.svg" />
        <RepresentationType view="RenderView" type="Shaded Map" />
        <Visibility replace_input="0" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
