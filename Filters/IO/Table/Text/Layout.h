#ifndef BoundedSurfaces_IO_Table_Text_Layout_h
#define BoundedSurfaces_IO_Table_Text_Layout_h

#include "IO/Table/Columns/Names.h"
#include "IO/Table/Text/Decoder.h"

namespace bounded::table
{

/// How a table is written.
struct Layout
{
  Delimiter FieldDelimiter = Delimiter::Automatic;
  /// 0 without a header.
  std::size_t HeaderLine = 0;
  /// The data are the rows from this line on.
  std::size_t FirstDataLine = 1;
  /// One for each column, as written; empty where there is none.
  Names Header;
  /// The row of units below the header, or none.
  Names Units;
  /// How many cells a row may leave out at its end. They count as empty.
  std::size_t OptionalCells = 0;
  /// How many more it may leave out, unless it seems to have been cut off with the file's end.
  std::size_t OmissibleCells = 0;
  /// The line of a comment that names coordinates, but does not fit the rows; or 0.
  std::size_t UnfitHeaderLine = 0;
  /// The name of a known format, or empty.
  std::string Format;
  /// The options' and the format's.
  std::vector<std::string> CommentPrefixes;
  Dialect Written;
  /// The columns that the format declares to be text.
  std::vector<std::size_t> TextColumns;
  /// Whether the rows look like a grid's values, without coordinates.
  bool IsBareMatrix = false;
};

/// Finds from the first rows whatever the options leave open: by the rules of a known format, or
/// else by guessing.
Layout FindLayout(const Source& source, const Options& options);

}

#endif
