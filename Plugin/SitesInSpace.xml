<ServerManagerConfiguration>
  <!-- It is in no menu. Plugin/Qt/ adds it beside a Bounded Kriging 3D whose input is flat. -->
  <ProxyGroup name="filters">
    <SourceProxy name="SitesInSpace" class="vtkSitesInSpace" label="Sites In Space">
      <Documentation short_help="Shows the rows of a table where Bounded Kriging 3D takes them to be.">
        Gives the rows of a table, or points that all have z = 0, the z that Bounded Kriging 3D gives
        them, so that a view can show them together with the kriged field.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet" />
          <DataType value="vtkTable" />
        </DataTypeDomain>
        <InputArrayDomain name="scalar_arrays" attribute_type="any-except-field" number_of_components="1" optional="1" />
        <Documentation>The input of Bounded Kriging 3D.</Documentation>
      </InputProperty>

      <StringVectorProperty name="Scalars" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" animateable="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="scalar_arrays">
          <RequiredProperties><Property name="Input" function="Input" /></RequiredProperties>
        </ArrayListDomain>
        <Hints><NoDefault /></Hints>
        <Documentation>The array that is kriged, and so is not z.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="XColumn" label="X Column" command="SetXColumn"
        number_of_elements="1" default_values="Automatic">
        <Documentation>As in Bounded Kriging 3D.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="YColumn" label="Y Column" command="SetYColumn"
        number_of_elements="1" default_values="Automatic">
        <Documentation>As in Bounded Kriging 3D.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ZColumn" label="Z Column" command="SetZColumn"
        number_of_elements="1" default_values="Automatic">
        <Documentation>As in Bounded Kriging 3D.</Documentation>
      </StringVectorProperty>

      <Hints>
        <RepresentationType view="RenderView" type="Map Overlay" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
