#include "IO/GIS/GDAL/VectorInput.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/TableFile.h"
#include "IO/Table/Text/Fields.h"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include <algorithm>
#include <sstream>

namespace bounded::gis
{

namespace
{

constexpr const char* WorkbookFailure = "The workbook cannot be read. Save it again, or as CSV.";

/// GDAL holds a whole sheet in memory, so the archive is measured before it is opened.
void RequireModestArchive(const std::string& path)
{
  const std::string archive = "/vsizip/{" + path + "}";
  const CPLStringList members(VSIReadDirRecursive(archive.c_str()));
  double size = 0;
  for (int i = 0; i < members.size(); ++i)
  {
    VSIStatBufL status{};
    if (VSIStatL(Text(archive, '/', members[i]).c_str(), &status) == 0)
    {
      size += static_cast<double>(status.st_size);
    }
  }
  if (size > static_cast<double>(MaxUnpackedSize(path)))
  {
    FailAsTooLargeUnpacked();
  }
}

/// A line break in a cell becomes a space, so that a line's number stays that of its row.
void AppendCell(std::string_view cell, std::string& text)
{
  const bool needsQuotes = cell.find_first_of(",\"") != std::string_view::npos;
  text += needsQuotes ? "\"" : "";
  for (const char letter : cell)
  {
    text.append(letter == '"' ? 2 : 1, letter == '\n' || letter == '\r' ? ' ' : letter);
  }
  text += needsQuotes ? "\"" : "";
}

std::string SheetAsCsv(OGRLayerH sheet, std::size_t maxSize)
{
  std::string text;
  GIntBig lines = 0;
  while (const FeatureHandle row = OwnFeature(OGR_L_GetNextFeature(sheet)))
  {
    // A feature's identifier is the number of its row.
    for (++lines; lines < OGR_F_GetFID(row.get()) && text.size() <= maxSize; ++lines)
    {
      text += '\n';
    }
    for (int i = 0; i < OGR_F_GetFieldCount(row.get()) && text.size() <= maxSize; ++i)
    {
      text += i > 0 ? "," : "";
      AppendCell(OGR_F_GetFieldAsString(row.get(), i), text);
    }
    text += '\n';
    if (text.size() > maxSize)
    {
      FailAsTooLargeUnpacked();
    }
  }
  return text;
}

}

TableFile OpenWorkbook(const std::string& name, FileFormat format, const std::string& sheet,
  const table::Options& options)
{
  const std::string path = LocalPath(name);
  GdalScope scope;
  RequireModestArchive(path);
  const Dataset file =
    OpenVectorFile(path, { format == FileFormat::Xlsx ? "XLSX" : "ODS" }, {}, scope);
  const table::Names sheets = LayerNames(file.get());
  scope.Require(!sheets.empty(), WorkbookFailure);
  const std::size_t chosen = sheet.empty() ? 0 : FindLayer(sheets, sheet, "Sheet");

  const std::string text =
    SheetAsCsv(GDALDatasetGetLayer(file.get(), static_cast<int>(chosen)), MaxUnpackedSize(path));
  scope.Require(true, WorkbookFailure);
  TableFile result{ std::make_unique<std::istringstream>(text), options, scope.Warnings };
  result.Settings.Encoding = "UTF-8";
  result.Settings.FieldDelimiter = table::Delimiter::Comma;
  result.Settings.SheetDescription = Text("the sheet ", table::Quoted(sheets[chosen]),
    sheets.size() > 1 ? Text(" (of ", table::QuotedList(sheets), ")") : "");
  return result;
}

}
