<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- The small initial keeps ParaView's own readers ahead, as for the table reader. -->
    <SourceProxy name="mapFeaturesReader" label="Map Features Reader" class="vtkMapFeaturesReader">
      <Documentation short_help="Read the points, lines and polygons of a GIS or CAD file."
        long_help="Read a shapefile, GeoPackage, GeoJSON, KML, GPX, DXF, CSV with WKT, or a Surfer blanking file.">
        The output serves the filters as their sites, or as an outline, faults, break lines or zones.
        Each ring of a polygon becomes a closed line. The attributes of points are point arrays. Those
        of lines and polygons are cell arrays, and the numeric ones are point arrays too.
      </Documentation>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
        animateable="0" panel_visibility="never">
        <FileListDomain name="files" />
        <Documentation>The file to read.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Layer" command="SetLayer" number_of_elements="1" default_values="">
        <Documentation>The name of the layer to read. Left empty, it is the first that has features,
          or all layers of a DXF drawing.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS"
        number_of_elements="1" default_values="">
        <Hints><PlaceholderText>From the file</PlaceholderText></Hints>
        <Documentation>What the coordinates are in, such as EPSG:28992. Left empty, it is what the
          file says.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ProjectTo" label="Project To" command="SetProjectTo"
        number_of_elements="1" default_values="">
        <Documentation>Another CRS to bring the features into. Local gives metres about their
          centre.</Documentation>
      </StringVectorProperty>

      <Hints>
        <RepresentationType view="RenderView" type="Map Overlay" />
        <ReaderFactory extensions="shp gpkg geojson json kml gpx dxf bln csv SHP KML GPX DXF BLN"
          file_description="Map Features" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
