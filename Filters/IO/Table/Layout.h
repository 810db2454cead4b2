#ifndef BoundedSurfaces_Table_Layout_h
#define BoundedSurfaces_Table_Layout_h

#include "IO/Table/Decoder.h"
#include "IO/Table/Names.h"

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
};

/// Finds from the first rows whatever the options leave open.
Layout FindLayout(const Source& source, const Options& options);

}

#endif
