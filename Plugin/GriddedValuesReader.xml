<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- The small initial keeps ParaView's own readers ahead, as for the table reader. -->
    <SourceProxy name="griddedValuesReader" label="Gridded Values Reader" class="vtkGriddedValuesReader">
      <Documentation short_help="Read a raster or a matrix as a flat grid."
        long_help="Read a GeoTIFF, netCDF, Erdas Imagine, BIL, Esri, Surfer, GRASS or ZMAP grid, or a bare matrix.">
        The points are the centres of the pixels, north is up, and the point array is called value,
        with NaN for no-data. A bare matrix has its first row in the north, and its nodes at 0, 1, 2
        and so on. The output is an image, or a rectilinear grid if a netCDF file has unevenly spaced
        axes. Diagonal Monotone Sibson takes the output as it is.
      </Documentation>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
        animateable="0" panel_visibility="never">
        <FileListDomain name="files" />
        <Documentation>The grid to read.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="NoDataValue" label="No Data Value" command="SetNoDataValue"
        number_of_elements="1" default_values="">
        <Documentation>What stands for a missing value besides the file's own mark, such as -9999, or
          several with semicolons between them.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Band" command="SetBand" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0" />
        <Documentation>The band or time step, counted from 1. 0 takes the first, with a warning if
          there are more.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Variable" command="SetVariable"
        number_of_elements="1" default_values="">
        <Documentation>The grid to read from a netCDF file that has several.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS"
        number_of_elements="1" default_values="">
        <Documentation>What the coordinates are in, such as EPSG:28992. Left empty, it is what the
          file says.</Documentation>
      </StringVectorProperty>

      <Hints>
        <ReaderFactory extensions="tif tiff asc grd nc img bil bip bsq flt zmap csv txt TIF ASC GRD IMG BIL"
          file_description="Gridded Values" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
