<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="FilledContourMapWriter" label="Filled Contour Map Writer"
      class="vtkFilledContourMapWriter" supports_parallel="1">
      <Documentation short_help="Write the bands between an image's contours as polygons."
        long_help="Write the bands between an image's contours as polygons that a GIS can place.">
        Each band of the active scalars is one feature, with its limits in the fields lower and upper.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" panel_visibility="never">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData" />
        </DataTypeDomain>
        <Documentation>A flat image, whose active scalars are contoured.</Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
        panel_visibility="never">
        <Documentation>The file to write. Its extension chooses the format.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="Levels" command="AddLevel" clean_command="ClearLevels"
        repeat_command="1" number_of_elements="0" number_of_elements_per_command="1">
        <Documentation>The values at which the bands meet. Without any, about ten round ones are
          taken. The first band starts at the lowest value, and the last ends at the highest.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS"
        number_of_elements="1" default_values="">
        <Documentation>For data without one: what the coordinates are in, such as EPSG:28992.</Documentation>
      </StringVectorProperty>

      <Hints>
        <WriterFactory extensions="gpkg geojson shp" file_description="Filled Contours: GeoPackage, GeoJSON or Shapefile" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
