#ifndef BoundedSurfaces_Formats_Formats_h
#define BoundedSurfaces_Formats_Formats_h

#include "IO/Table/Text/Layout.h"
#include "IO/Table/Text/Preview.h"

#include <optional>

namespace bounded::table
{

/// The first lines of a file, by which its format is told. Line n is Lines[n - 1].
struct FileHead
{
  FileHead(const Source& source, const Options& options);

  /// The index of the first line from `from` on that is neither blank nor a comment, or the size.
  std::size_t NextContent(std::size_t from) const;

  const Source& Input;
  const Options& Settings;
  Names Lines;
};

bool IsComment(std::string_view line, const Options& options);

/// Splits at runs of the separators outside double quotes, and drops the quotes.
Names Tokens(std::string_view line, std::string_view separators = " \t");

/// How many of the texts are numbers, or stand for missing ones.
std::size_t CountNumbers(const Names& texts);

/// Each gives nothing for another format, and throws InputError for a variant of its own format
/// that holds no table of points.
std::optional<Layout> RecognizeGslib(const FileHead& head);
std::optional<Layout> RecognizeRdb(const FileHead& head);
std::optional<Layout> RecognizeRowNames(const FileHead& head);
std::optional<Layout> RecognizeTecplot(const FileHead& head);

/// Whether lines that start with ">" divide the rows into segments.
bool HasGmtSegments(const FileHead& head);

/// Whether the first line names a column of geometries in well-known text.
bool HasWktColumn(const FileHead& head);

/// Throw InputError, naming the right reader.
void RefuseRasters(const Source& source);
void RefuseRasters(const FileHead& head);
void RefuseMeshes(const FileHead& head);
void RefuseWkt(const FileHead& head);

/// Whether rows without a header are a grid's values rather than points.
bool IsBareMatrix(
  const Preview& preview, const Layout& layout, const Source& source, const Options& options);

}

#endif
