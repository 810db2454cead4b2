#ifndef BoundedSurfaces_Table_Table_h
#define BoundedSurfaces_Table_Table_h

#include "Core/Common/Buffer.h"
#include "IO/Table/Columns/Names.h"

#include <array>
#include <functional>
#include <istream>
#include <optional>

namespace bounded::table
{

struct Column
{
  std::string Name;
  bool IsText = false;
  /// One of the two has an entry for each row. A missing number is NaN.
  Buffer<double> Numbers;
  std::vector<std::string> Texts;
};

/// What, outside its own cell, puts a positive coordinate in the west or the south.
struct HemisphereRule
{
  bool ByName = false;
  std::optional<std::size_t> LetterColumn;
};

/// One piece of a text table. All but the rows is the same for every piece.
struct Table
{
  std::size_t RowCount = 0;
  std::vector<Column> Columns;
  /// The columns of the coordinates.
  std::size_t X = 0;
  std::size_t Y = 0;
  std::optional<std::size_t> Z;
  std::optional<std::size_t> Time;
  /// The column that is most likely the one to interpolate.
  std::optional<std::size_t> Value;
  /// In the numeric columns.
  std::size_t NonDetectCount = 0;
  /// The guesses that the user should check.
  std::vector<Message> Warnings;
  /// Says how the text was understood and what was passed over.
  std::string Summary;
  /// For x and y, to which they have been applied.
  std::array<HemisphereRule, 2> Hemispheres{};
};

/// Reads a seekable stream. Throws InputError, with the line, for whatever is malformed or
/// ambiguous in any piece. `progress` gets the share done now and then, and may throw.
Table ReadTable(
  std::istream& bytes, const Options& options,
  const std::function<void(double)>& progress = [](double) {});

/// Calls `visit` with the x and y of each row of all pieces. `table` is any piece of the stream.
void VisitPositions(std::istream& bytes, const Options& options, const Table& table,
  const std::function<void(double, double)>& visit);

/// The names of the columns, for which only the first rows are parsed.
Names ReadColumnNames(std::istream& bytes, const Options& options);

}

#endif
