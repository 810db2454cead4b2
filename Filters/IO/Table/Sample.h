#ifndef BoundedSurfaces_Table_Sample_h
#define BoundedSurfaces_Table_Sample_h

#include "IO/Table/Cells.h"
#include "IO/Table/Decoder.h"
#include "IO/Table/Names.h"

namespace bounded::table
{

struct SampleRow
{
  std::size_t Line = 0;
  /// The line of the nearest comment above, or 0.
  std::size_t CommentLine = 0;
  const char* Flaw = nullptr;
  Names Cells;
  std::vector<Content> Holds;
  std::size_t Numbers = 0;
  std::size_t Texts = 0;
};

/// The first rows of a table, split at one delimiter.
struct Sample
{
  Delimiter Between = Delimiter::Automatic;
  std::vector<SampleRow> Rows;
  /// The commonest number of cells among the rows with two numbers or more; 0 without such rows.
  std::size_t Width = 0;

  bool IsTypical(const SampleRow& row) const
  {
    return row.Numbers >= 2 && row.Cells.size() == this->Width;
  }
};

/// Samples the rows from `firstLine` on, with the delimiter that suits them best.
Sample TakeSample(const Source& source, const Options& options, std::size_t firstLine);

}

#endif
