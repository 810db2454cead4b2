#ifndef BoundedSurfaces_Formats_GridHeaders_h
#define BoundedSurfaces_Formats_GridHeaders_h

#include "IO/Table/Formats/Formats.h"

#include <array>

namespace bounded::table
{

/// Surfer blanks a node with 1.70141e38 or more, in single precision.
constexpr double SurferBlank = 1.7014e38;

/// What the header of an Esri, Surfer, GRASS or ZMAP text grid says.
struct GridHeader
{
  std::string Format;
  std::array<int, 2> Size{};
  /// The south-western node, unless the header gives its limits the wrong way round.
  std::array<double, 2> Origin{};
  std::array<double, 2> Spacing{};

  std::size_t FirstDataLine = 0;
  bool StartsInNorth = true;
  bool RunsAlongColumns = false;
  /// For a format whose numbers may touch: their width. Else 0.
  std::size_t FieldWidth = 0;
  /// Whether a number without a decimal point would have an implied one.
  bool ImpliesDecimals = false;

  /// A number or a word, as it is written; or empty.
  std::string NoData;
  /// What the format takes for no-data where the header names none.
  std::optional<double> DefaultNoData;
  double LargestValid = std::numeric_limits<double>::infinity();
  double Scale = 1;
  std::vector<Message> Warnings;
};

bool IsTextGrid(const FileHead& head);

/// Gives nothing unless IsTextGrid. Throws InputError for a faulty header.
std::optional<GridHeader> ReadGridHeader(const FileHead& head);

}

#endif
