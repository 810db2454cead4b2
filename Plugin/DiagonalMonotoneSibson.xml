<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="DiagonalMonotoneSibson" class="vtkDiagonalMonotoneSibson"
      label="Diagonal-Monotone Sibson" base_proxygroup="internal_filters"
      base_proxyname="BoundedSurfaceFilterBase">
      <Documentation short_help="Refine a flat grid smoothly, without adding bumps or pits."
        long_help="A C1 surface through a flat image or rectilinear grid, proven monotone along the axes or a diagonal, or within each cell's corner values.">
        Each cell becomes four cubic triangles (Allemand-Giorgis, Bonneau, Hahmann and Vivodtzev
        2014). If the data never fall along an axis or a diagonal, neither does the surface. Any
        other data get a surface that stays within each cell's corner values. Nodes that are NaN or
        blanked leave holes. The Summary in the field data says what was proven.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkImageData" />
          <DataType value="vtkRectilinearGrid" />
        </DataTypeDomain>
        <InputArrayDomain name="scalar_arrays" attribute_type="any-except-field" number_of_components="1" optional="1" />
        <InputArrayDomain name="gradient_arrays" attribute_type="any-except-field" number_of_components="2,3" optional="1" />
        <Documentation>An image or rectilinear grid that is flat along one axis. For a cell
          array, the cells' centres are the nodes.</Documentation>
      </InputProperty>

      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess" number_of_elements="5"
        element_types="0 0 0 0 2" animateable="0" override="1">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="scalar_arrays">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The point array or cell array to interpolate, of any numeric type.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="GradientMethod" label="Gradient Method" command="SetGradientMethod"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="3" text="Array" />
          <Entry value="4" text="Admissible" />
        </EnumerationDomain>
        <Documentation>Automatic takes finite differences, and Array the array Gradients; both are
          limited in the cells that need it. Admissible takes gradients along the diagonal that never
          need limiting, but reproduce few planes; the data must rise in every cell.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Gradients" command="SetInputArrayToProcess" number_of_elements="5"
        element_types="0 0 0 0 2" default_values="1" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Vectors" input_domain_name="gradient_arrays"
          none_string="None">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="GradientMethod" value="3" />
        </Hints>
        <Documentation>The gradient of Scalars at each point: 3 components along x, y and z, or 2
          along the axes of the plane.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="Lambda" command="SetLambda" number_of_elements="1"
        default_values="0.6666666666666666">
        <DoubleRangeDomain name="range" min="0.01" max="0.99" />
        <Hints>
          <NoDefault />
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="GradientMethod" value="4" />
        </Hints>
        <Documentation>Between 0 and 1. Near 0 the surface is flat at the nodes; near 1, in the
          middle of the cells.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Direction" command="SetDirection" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="+X+Y" />
          <Entry value="2" text="+X-Y" />
          <Entry value="3" text="-X+Y" />
          <Entry value="4" text="-X-Y" />
          <Entry value="5" text="Per Cell" />
          <Entry value="6" text="None" />
        </EnumerationDomain>
        <Documentation>The diagonal of the cells along which the surface never falls; X and Y are
          the grid's two axes. Per Cell takes any data, and keeps each cell within its corner values.
          Automatic keeps the first that the data have of: both axes, a diagonal, one axis, Per Cell.
          None keeps only the bounds.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Strict" command="SetStrict" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool" />
        <Hints>
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Direction" values="0 1 2 3 4" />
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Strict" value="1" />
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
        <Documentation>Makes the slope along the diagonal positive everywhere, so that there is no
          critical point. The data must rise in every cell.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="OutputType" label="Output Type" command="SetOutputType"
        number_of_elements="1" default_values="0" override="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Surface" />
          <Entry value="1" text="Image" />
          <Entry value="2" text="Probe" />
          <Entry value="3" text="Bezier Cells" />
          <Entry value="4" text="Sites" />
          <Entry value="5" text="Rectilinear Grid" />
          <Entry value="6" text="Volumes" />
        </EnumerationDomain>
        <Documentation>Surface: watertight triangles with exact normals. Image: evenly spaced
          pixels. Probe: the Probe input with the new arrays. Bezier Cells: the exact cubic pieces.
          Sites: the nodes, with the gradients and where they were limited. Rectilinear Grid: each
          cell refined evenly, so that uneven axes stay uneven.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Refinement" command="SetRefinement" number_of_elements="1"
        default_values="0" override="1">
        <IntRangeDomain name="range" min="0" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" values="0 1 5" />
        </Hints>
        <Documentation>Segments per edge of a cell: n points along an axis become
          (n - 1) * Refinement + 1. 0 picks as many as keep the result smooth and
          interactive.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ComputeGradient" label="Compute Gradient" command="SetComputeGradient"
        number_of_elements="1" default_values="0" override="1">
        <BooleanDomain name="bool" />
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="OutputType" values="0 1 2 3 5" />
        </Hints>
        <Documentation>Adds the exact gradient of each array, with the suffix _Gradient.</Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Data">
        <Property name="Scalars" />
        <Property name="ExtraArrays" />
      </PropertyGroup>
      <PropertyGroup label="Monotonicity">
        <Property name="Place1AfterData" />
        <Property name="Direction" />
        <Property name="Strict" />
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
        <Property name="Zones" />
        <Property name="Level" />
        <Property name="Refinement" />
        <Property name="HeightMode" />
        <Property name="HeightScale" />
        <Property name="ComputeGradient" />
        <Property name="MemoryLimit" />
      </PropertyGroup>
      <PropertyGroup label="Scheme">
        <Property name="GradientMethod" />
        <Property name="Gradients" />
        <Property name="Lambda" />
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Bounded Surfaces" icon=":/BoundedSurfaces/DiagonalMonotoneSibson.svg" />
        <RepresentationType view="RenderView" type="Shaded Map" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
