#include "IO/GIS/TableFile.h"

#include "IO/GIS/LocalFiles.h"

#include <algorithm>

namespace bounded::gis
{

std::size_t MaxUnpackedSize(const std::string& name)
{
  // Tables pack to a tenth or so, and a run of one byte to a thousandth. What is small when
  // unpacked does no harm at any ratio.
  constexpr std::size_t highestRatio = 200, harmless = std::size_t{ 64 } << 20;
  const std::streamoff size = OpenFile(name).seekg(0, std::ios::end).tellg();
  return std::max(harmless, highestRatio * static_cast<std::size_t>(size));
}

void FailAsTooLargeUnpacked()
{
  throw InputError("The file unpacks to far more than a table of its size would. If you trust it, "
                   "unpack it or export it as CSV, and open that.");
}

TableFile OpenTable(const std::string& name, const std::string& sheet, table::Options options)
{
  const FileKind kind = IdentifyFile(name, Reader::Points);
  if (kind.Format == FileFormat::Xlsx || kind.Format == FileFormat::Ods)
  {
    return OpenWorkbook(name, sheet, options);
  }
  if (!sheet.empty())
  {
    throw InputError(
      Message(Property("Sheet"), " is set, but this is not a workbook.").Remedy("leave it empty"));
  }
  if (kind.Format == FileFormat::Gzip)
  {
    return { OpenGzip(name), std::move(options), {} };
  }
  return { std::make_unique<std::ifstream>(OpenFile(name)), std::move(options), {} };
}

}
