<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <!-- ParaView's own writer of pictures has the extension tiff, which is left to it. -->
    <WriterProxy name="RasterMapWriter" label="Raster Map Writer" class="vtkRasterMapWriter"
      supports_parallel="1">
      <Documentation short_help="Write a flat image as a raster that a GIS can place."
        long_help="Write a flat image as a raster that a GIS can place.">
        North is up, and the centres of the pixels are the image's points. A GeoTIFF has a named band
        for each point array; Esri ASCII and XYZ hold only the active scalars.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection" panel_visibility="never">
        <ProxyGroupDomain name="groups"><Group name="sources" /><Group name="filters" /></ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData" />
        </DataTypeDomain>
        <Documentation>A flat image, such as the Image output of the filters.</Documentation>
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
        <WriterFactory extensions="tif" file_description="Raster Map: GeoTIFF" />
      </Hints>
    </WriterProxy>

    <!-- To a name without an extension, Save Data adds the alphabetically first one of the chosen
         writer. The formats in text have their own entry, so that this is tif and not asc. -->
    <WriterProxy name="TextRasterMapWriter" label="Text Raster Map Writer" class="vtkRasterMapWriter"
      base_proxygroup="writers" base_proxyname="RasterMapWriter" supports_parallel="1">
      <Documentation short_help="Write a flat image as a raster in text."
        long_help="Write the active scalars of a flat image as an Esri ASCII grid or as XYZ." />
      <Hints>
        <WriterFactory extensions="asc xyz" file_description="Raster Map: Text, as Esri ASCII or XYZ" />
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
