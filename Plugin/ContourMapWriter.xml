<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="ContourMapWriter" label="Contour Map Writer" class="vtkContourMapWriter"
      supports_parallel="1">
      <Documentation short_help="Write contours as lines that a GIS can place."
        long_help="Write contours as lines that a GIS can place.">
        Segments are joined into whole lines, and each has its level in a field with the name of the
        contoured array.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" panel_visibility="never">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkPolyData" /><DataType value="vtkUnstructuredGrid" />
        </DataTypeDomain>
        <Documentation>Lines, such as the output of Contour.</Documentation>
      </InputProperty>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
        panel_visibility="never">
        <Documentation>The file to write. Its extension chooses the format.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS"
        number_of_elements="1" default_values="">
        <Documentation>For data without one: what the coordinates are in, such as EPSG:28992.</Documentation>
      </StringVectorProperty>

      <Hints>
        <WriterFactory extensions="geojson gpkg shp" file_description="Contour Map: GeoJSON, GeoPackage or Shapefile" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
