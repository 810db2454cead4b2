#ifndef BoundedSurfaces_IO_Table_Text_Preview_h
#define BoundedSurfaces_IO_Table_Text_Preview_h

#include "IO/Table/Columns/Names.h"
#include "IO/Table/Text/Decoder.h"
#include "IO/Table/Text/Fields.h"

namespace bounded::table
{

struct PreviewRow
{
  std::size_t Line = 0;
  /// The line of the nearest comment above, or 0.
  std::size_t CommentLine = 0;
  const char* SyntaxError = nullptr;
  Names Fields;
  std::vector<FieldKind> Kinds;
  std::size_t Numbers = 0;
  std::size_t Texts = 0;
};

/// The first rows of a table, split at one delimiter.
struct Preview
{
  Delimiter FieldDelimiter = Delimiter::Automatic;
  std::vector<PreviewRow> Rows;
  /// The commonest number of fields among the rows with two numbers or more; 0 without such rows.
  std::size_t Width = 0;

  bool IsTypical(const PreviewRow& row) const
  {
    return row.Numbers >= 2 && row.Fields.size() == this->Width;
  }
};

/// Reads the rows from `firstLine` on, with the delimiter that suits them best.
Preview ReadPreview(const Source& source, const Options& options, std::size_t firstLine);

}

#endif
