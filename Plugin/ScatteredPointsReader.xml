<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader for an extension, in the byte order of these names. The
         small initial keeps ParaView's own readers ahead. Python names the reader by its label. -->
    <SourceProxy name="scatteredPointsReader" label="Scattered Points Reader" class="vtkScatteredPointsReader">
      <Documentation short_help="Read a table as points."
        long_help="Read a table, in text, gzip or a workbook, as a cloud of points, with an array for each other column.">
        Each row becomes a point, and each column other than x and y an array under its own name.
        The encoding, delimiter, decimal mark, header and coordinate columns are found from the
        file; the field array ReaderSummary tells what was found. Empty, NA and NaN cells are
        missing values. Whatever is malformed or ambiguous gives an error with its line number.
        GSLIB, USGS RDB, Tecplot point and GMT files are recognised.
        A row may have up to 1 MiB and 16384 columns.
      </Documentation>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
        animateable="0" panel_visibility="never">
        <FileListDomain name="files" />
        <Documentation>The table to read.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="IsWorkbook" command="GetIsWorkbook" information_only="1"
        number_of_elements="1" default_values="0" />

      <StringVectorProperty name="Sheet" command="SetSheet" number_of_elements="1" default_values="">
        <Hints>
          <PlaceholderText>Automatic</PlaceholderText>
          <!-- A saved default may name a sheet for any file, and the error then says to clear it. -->
          <PropertyWidgetDecorator type="CompositeDecorator">
            <Expression type="or">
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="IsWorkbook" value="1" />
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Sheet" value="" inverse="1" />
            </Expression>
          </PropertyWidgetDecorator>
        </Hints>
        <Documentation>The sheet of an .xlsx or .ods workbook, by name or by number from 1. Left
          empty, it is the first that is not hidden and has numbers.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="XYColumnChoices" command="GetXYColumnChoices" information_only="1">
        <StringArrayHelper />
      </StringVectorProperty>
      <StringVectorProperty name="ZColumnChoices" command="GetZColumnChoices" information_only="1">
        <StringArrayHelper />
      </StringVectorProperty>

      <DoubleVectorProperty name="TimestepValues" repeatable="1" information_only="1">
        <TimeStepsInformationHelper />
      </DoubleVectorProperty>

      <StringVectorProperty name="XColumn" label="X Column" command="SetXColumn"
        number_of_elements="1" default_values="Automatic">
        <StringListDomain name="columns">
          <RequiredProperties><Property name="XYColumnChoices" function="ArrayList" /></RequiredProperties>
        </StringListDomain>
        <Documentation>The column of the x coordinate. Automatic looks for x, easting or longitude,
          and else takes the first numeric column that is not an identifier.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="YColumn" label="Y Column" command="SetYColumn"
        number_of_elements="1" default_values="Automatic">
        <StringListDomain name="columns">
          <RequiredProperties><Property name="XYColumnChoices" function="ArrayList" /></RequiredProperties>
        </StringListDomain>
        <Documentation>The column of the y coordinate. Automatic looks for y, northing or latitude,
          and else takes the next numeric column.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ZColumn" label="Z Column" command="SetZColumn"
        number_of_elements="1" default_values="None" panel_visibility="advanced">
        <StringListDomain name="columns">
          <RequiredProperties><Property name="ZColumnChoices" function="ArrayList" /></RequiredProperties>
        </StringListDomain>
        <Documentation>A column that gives the points their z, and stays an array too. None leaves
          them in the plane z = 0.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="NoDataValue" label="No Data Value" command="SetNoDataValue"
        number_of_elements="1" default_values="">
        <Documentation>A number or word that stands for a missing value, such as -9999, or several
          with semicolons between them. Empty, NA and NaN cells are always missing.</Documentation>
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
          Missing also take ND, which names no limit. Missing leaves the clean sites out of the
          map.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="TimeColumn" label="Time Column" command="SetTimeColumn"
        number_of_elements="1" default_values="" panel_widget="bounded_column">
        <Documentation>A column of dates or numbers, each of which becomes a time step with its own
          rows. The time of a date is its decimal year.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="TextColumns" label="Text Columns" command="SetTextColumns"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>Columns to keep as text even where they look like numbers, with semicolons
          between their names.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="SelectRows" label="Select Rows" command="SetSelectRows"
        number_of_elements="1" default_values="">
        <Documentation>Keeps only the rows with column=value, such as formation=top. Put semicolons
          between several: each column named must have one of its values.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="CRS" label="CRS" command="SetCRS"
        number_of_elements="1" default_values="">
        <Documentation>What the coordinates are in, such as EPSG:28992, or EPSG:4326 for longitude
          and latitude. Saved maps carry it.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ProjectTo" label="Project To" command="SetProjectTo"
        number_of_elements="1" default_values="">
        <Documentation>Another CRS to bring the points into. Local gives metres about their centre,
          and takes them for longitude and latitude if CRS is empty.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Delimiter" command="SetDelimiter" number_of_elements="1"
        default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="Comma" />
          <Entry value="2" text="Semicolon" />
          <Entry value="3" text="Tab" />
          <Entry value="4" text="Spaces" />
        </EnumerationDomain>
        <Documentation>What stands between the cells. Spaces is any run of spaces and
          tabs.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="DecimalMark" label="Decimal Mark" command="SetDecimalMark"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic" />
          <Entry value="1" text="Point" />
          <Entry value="2" text="Comma" />
        </EnumerationDomain>
        <Documentation>Point reads 1.5, and Comma reads 1,5. The other mark may then divide
          thousands.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="HeaderLine" label="Header Line" command="SetHeaderLine"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" />
        <Documentation>The line that names the columns, counted from 1. 0 finds it.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="FirstDataLine" label="First Data Line" command="SetFirstDataLine"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" />
        <Documentation>The line where the data begin, counted from 1. 0 finds it.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="CommentPrefixes" label="Comment Prefixes"
        command="SetCommentPrefixes" number_of_elements="1" default_values="# % //"
        panel_visibility="advanced">
        <Documentation>A line that starts with one of these is a comment. Put spaces between
          them.</Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Encoding" command="SetEncoding" number_of_elements="1"
        default_values="" panel_visibility="advanced">
        <Hints><PlaceholderText>Automatic</PlaceholderText></Hints>
        <Documentation>The file's encoding, such as GBK or ISO-8859-2. Left empty, UTF-8, UTF-16 and
          Windows-1252 are told apart.</Documentation>
      </StringVectorProperty>

      <PropertyGroup label="Columns">
        <Property name="XColumn" />
        <Property name="YColumn" />
        <Property name="ZColumn" />
        <Property name="NoDataValue" />
        <Property name="NonDetects" />
        <Property name="TimeColumn" />
        <Property name="TextColumns" />
        <Property name="SelectRows" />
      </PropertyGroup>
      <PropertyGroup label="Coordinates">
        <Property name="CRS" />
        <Property name="ProjectTo" />
      </PropertyGroup>
      <PropertyGroup label="Format">
        <Property name="Delimiter" />
        <Property name="DecimalMark" />
        <Property name="HeaderLine" />
        <Property name="FirstDataLine" />
        <Property name="CommentPrefixes" />
        <Property name="Encoding" />
      </PropertyGroup>

      <Hints>
        <RepresentationType view="RenderView" type="Map Overlay" />
        <ReaderFactory extensions="csv tsv txt dat xyz rdb gslib eas xlsx ods gz CSV TSV TXT DAT XYZ XLSX"
          file_description="Tables of Scattered Points" />
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
