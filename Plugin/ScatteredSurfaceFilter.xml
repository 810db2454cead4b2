<ServerManagerConfiguration>
  <!-- The properties of all scattered filters. Each adds its bound modes, its scheme's options and
       its panel's groups. -->
  <ProxyGroup name="internal_filters">
    <SourceProxy name="ScatteredSurfaceFilterBase" base_proxygroup="internal_filters"
      base_proxyname="BoundedSurfaceFilterBase">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet" />
          <DataType value="vtkTable" />
        </DataTypeDomain>
        <InputArrayDomain name="scalar_arrays" attribute_type="any-except-field" number_of_components="1" optional="1" />
        <InputArrayDomain name="gradient_arrays" attribute_type="any-except-field" number_of_components="2,3" optional="1" />
        <Documentation>The sites: the points or the cells of any data set, or the rows of a
          table.</Documentation>
      </InputProperty>

      <StringVectorProperty name="LikeliestColumn" command="GetLikeliestColumn" information_only="1"
        number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>For a table as the input, the column that Scalars starts with.</Documentation>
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

      <IntVectorProperty name="UseElevation" label="Use Elevation" command="SetUseElevation"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Interpolates the points' height over the plane, as Elevation, in place of
          Scalars. An input without arrays does so anyway.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Stacking" command="SetStacking"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool" />
        <Documentation>Takes Scalars and Extra Arrays as layers, in the order that their data have,
          and proves that they never cross. The bounds then apply to Scalars alone.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="LowerExpression" label="Lower Expression" command="SetLowerExpression"
        number_of_elements="1" default_values="0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LowerBoundMode" value="4" />
        </Hints>
        <Documentation>The lower bound: a polynomial in x and y of degree 3 at most, typed as in the
          Calculator.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="LowerArray" label="Lower Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="2" animateable="0">
        <ArrayListDomain name="array_list" input_domain_name="scalar_arrays" none_string="None">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="LowerBoundMode" value="5" />
        </Hints>
        <Documentation>The lower bound at each site. It is interpolated too, and the proof is about
          that surface. For layers that must not cross, use Stacking.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="UpperExpression" label="Upper Expression" command="SetUpperExpression"
        number_of_elements="1" default_values="1">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UpperBoundMode" value="4" />
        </Hints>
        <Documentation>The upper bound: a polynomial in x and y of degree 3 at most, typed as in the
          Calculator.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="UpperArray" label="Upper Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="3" animateable="0">
        <ArrayListDomain name="array_list" input_domain_name="scalar_arrays" none_string="None">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UpperBoundMode" value="5" />
        </Hints>
        <Documentation>The upper bound at each site. It is interpolated too, and the proof is about
          that surface. For layers that must not cross, use Stacking.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Plane" command="SetPlane"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="XY" />
          <Entry value="2" text="XZ" />
          <Entry value="3" text="YZ" />
          <Entry value="4" text="Best Fit" />
        </EnumerationDomain>
        <Documentation>The plane over which the surface lies. Automatic takes the points' own plane
          if they have one or stand upright over a line, else XY.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="NormalizeAxes" label="Normalize Axes" command="SetNormalizeAxes"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool" />
        <Documentation>Scales both axes to the same extent before triangulating. For axes in
          different units.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Duplicates" command="SetDuplicates"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Average" />
          <Entry value="1" text="Minimum" />
          <Entry value="2" text="Maximum" />
          <Entry value="3" text="Error" />
        </EnumerationDomain>
        <Documentation>What becomes of rows at the same position.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="MergeTolerance" label="Merge Tolerance" command="SetMergeTolerance"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>Rows within this distance count as the same position. 0 merges only equal
          positions.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Domain" command="SetDomain"
        number_of_elements="1" default_values="0" panel_widget="bounded_choice">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Convex Hull" />
          <Entry value="1" text="Bounding Box" />
          <Entry value="2" text="Input Triangles" />
          <Entry value="3" text="Boundary" />
          <Entry value="4" text="Whole Output" />
        </EnumerationDomain>
        <Hints>
          <Follow property="Boundary" on="Boundary" off="Convex Hull" />
          <Note choice="Whole Output" text="A box around the sites, and around the Image or the Probe." />
        </Hints>
        <Documentation>Where the surface is. Bounding Box extrapolates, smoothly and within the
          bounds. Input Triangles takes the input's own cells. Boundary takes what the closed lines
          of the Boundary input enclose. Whole Output is a box that holds the sites, the Image and the
          Probe's points.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Margin" command="SetMargin"
        number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Domain" value="1" />
        </Hints>
        <Documentation>The share of the bounding box's width and height that is added on each
          side.</Documentation>
      </DoubleVectorProperty>

      <InputProperty name="Boundary" command="SetBoundaryConnection" optional="1"
        null_on_empty="1" panel_widget="input_selector" panel_visibility="default">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet" /></DataTypeDomain>
        <Hints><Optional /></Hints>
        <Documentation>Closed lines or polygons, in any number of blocks. A loop inside another is a hole.
          They count if Domain is Boundary, which the panel sets when you connect them.</Documentation>
      </InputProperty>

      <DoubleVectorProperty name="MaxEdgeLength" label="Max Edge Length" command="SetMaxEdgeLength"
        number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" />
        <Documentation>Triangles with a longer edge are left out, which follows concave outlines and
          parts clusters. 0 keeps all.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ImageDimensions" label="Image Dimensions" command="SetImageDimensions"
        number_of_elements="2" default_values="512 512">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="1" />
        </Hints>
        <Documentation>The number of points along each axis of the plane.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ImageSpacing" label="Image Spacing" command="SetImageSpacing"
        number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="1" />
        </Hints>
        <Documentation>Unless 0, square pixels of this size at its multiples, in place of Image
          Dimensions.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ImageBounds" label="Image Bounds" command="SetImageBounds"
        number_of_elements="4" default_values="0 0 0 0">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" value="1" />
        </Hints>
        <Documentation>xmin, xmax, ymin and ymax in the plane. All 0 stands for a box around the
          sites and, with the Domain Boundary, around that too.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="CrossValidate" label="Cross Validate" command="SetCrossValidate"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Documentation>Predicts each site from the surface built without it. The errors go into the
          report, and into Residual on the Sites output.</Documentation>
      </IntVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
