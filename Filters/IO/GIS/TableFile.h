#ifndef BoundedSurfaces_GIS_TableFile_h
#define BoundedSurfaces_GIS_TableFile_h

#include "IO/GIS/FileKinds.h"
#include "IO/Table/Options.h"

#include <istream>
#include <memory>

namespace bounded::gis
{

/// The text of a table, whether the file holds it as it is, packed by gzip, or in a workbook.
struct TableFile
{
  /// It can seek.
  std::unique_ptr<std::istream> Bytes;
  /// The user's options, with what the kind of file settles.
  table::Options Settings;
  std::vector<Message> Warnings;
};

/// `sheet` is a name, a number from 1, or empty for the first that is shown and has numbers.
/// Throws InputError.
TableFile OpenTable(const std::string& name, const std::string& sheet, table::Options options);

/// The most that a packed file may hold. More is a file made to exhaust memory or time.
std::size_t MaxUnpackedSize(const std::string& name);
[[noreturn]] void FailAsTooLargeUnpacked();

/// The parts of OpenTable. A sheet becomes CSV, with one line for each row.
std::unique_ptr<std::istream> OpenGzip(const std::string& name);
TableFile OpenWorkbook(
  const std::string& name, const std::string& sheet, const table::Options& options);

}

#endif
