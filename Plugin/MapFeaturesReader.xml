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

      <StringVectorProperty name="NameAttribute" label="Name Attribute" command="SetNameAttribute"
        number_of_elements="1" default_values="">
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
        <Documentation>The attribute that names zones. Features with the same name are then one
          zone. Left empty, an attribute is chosen, and each polygon is a zone of its own.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="NoDataValue" label="No Data Value" command="SetNoDataValue"
        number_of_elements="1" default_values="">
        <Documentation>A number or word that stands for a missing attribute or height, such as
          -9999, or several with semicolons between them.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="NonDetects" label="Non Detects" command="SetNonDetects"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Half Limit" />
          <Entry value="1" text="Limit" />
          <Entry value="2" text="Zero" />
          <Entry value="3" text="Missing" />
        </EnumerationDomain>
        <Documentation>What a result below the detection limit, such as &lt;0.05, becomes. Zero and
          Missing also take ND, which names no limit.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="SelectRows" label="Select Rows" command="SetSelectRows"
        number_of_elements="1" default_values="">
        <Documentation>Keeps only the features with attribute=value, such as formation=top. Put
          semicolons between several: each attribute named must have one of its values.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="TextColumns" label="Text Columns" command="SetTextColumns"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>Attributes to keep as text even where they look like numbers, with semicolons
          between their names.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="DecimalMark" label="Decimal Mark" command="SetDecimalMark"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="Point" />
          <Entry value="2" text="Comma" />
        </EnumerationDomain>
        <Documentation>For numbers that the file holds as text. Point reads 1.5, and Comma reads
          1,5. The other mark may then divide thousands.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Encoding" label="Encoding" command="SetEncoding"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
        <Documentation>The encoding of the attributes, such as GBK or ISO-8859-2. Left empty, it is
          what the file says, or else UTF-8 or Windows-1252.</Documentation>
      </StringVectorProperty>

      <PropertyGroup label="Attributes">
        <Property name="NameAttribute" />
        <Property name="NoDataValue" />
        <Property name="NonDetects" />
        <Property name="SelectRows" />
        <Property name="TextColumns" />
        <Property name="DecimalMark" />
        <Property name="Encoding" />
      </PropertyGroup>

      <Hints>
        <RepresentationType view="RenderView" type="Map Overlay" />
        <ReaderFactory extensions="shp gpkg geojson json kml gpx dxf bln csv SHP KML GPX DXF BLN"
          file_description="Map Features" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
