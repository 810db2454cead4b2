// Whatever the bytes, the parser gives a sound table or an InputError, and its pieces add up.

#include "IO/Table/Formats/Rasters.h"
#include "IO/Table/Grids/Matrix.h"
#include "IO/Table/Grids/TextGrid.h"

#include <cstdint>
#include <cstdlib>
#include <set>

namespace
{

using namespace bounded::table;

void Require(bool truth)
{
  if (!truth)
  {
    std::abort();
  }
}

/// The length chooses the settings, so that a seed stays a plain table. Half get the defaults.
Options OptionsFor(std::size_t size)
{
  Options options;
  if (size % 2 == 1)
  {
    size /= 2;
    options.FieldDelimiter = static_cast<Delimiter>(size % 5);
    options.Mark = static_cast<DecimalMark>(size % 3);
    options.HeaderLine = size % 7 == 0 ? 2 : 0;
    options.FirstDataLine = size % 4 == 0 ? 3 : 0;
    options.XColumn = size % 11 == 0 ? "2" : "";
    options.ZColumn = size % 13 == 0 ? "3" : "";
    options.NoDataValues = { "-9", "M" };
    options.SelectRows.assign(size % 17 == 0 ? 1 : 0, "1=1");
  }
  return options;
}

/// What the grid reader does with a file before GDAL, or instead of it.
void ReadAsGrid(const std::string& text)
{
  std::istringstream bytes(text);
  try
  {
    if (RecognizeRaster(bytes) != RasterFormat::None)
    {
      return;
    }
    const Source source(bytes, "");
    const Options defaults;
    if (const auto grid = ReadGridHeader(FileHead(source, defaults)))
    {
      std::set<std::pair<int, int>> nodes;
      VisitGridValues(source, *grid,
        [&](int column, int row, double /*number*/)
        {
          Require(column >= 0 && column < grid->Size[0] && row >= 0 && row < grid->Size[1]);
          Require(nodes.emplace(column, row).second);
        });
      return Require(nodes.size() == static_cast<std::size_t>(grid->Size[0]) * grid->Size[1]);
    }
    const Table matrix = ReadMatrix(bytes, {});
    for (const Column& column : matrix.Columns)
    {
      Require(column.Numbers.size() == matrix.RowCount);
    }
  }
  catch (const bounded::InputError&)
  {
    return;
  }
}

std::optional<Table> Read(const std::string& text, const Options& options)
{
  std::istringstream bytes(text);
  try
  {
    return ReadTable(bytes, options);
  }
  catch (const bounded::InputError&)
  {
    return std::nullopt;
  }
}

}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  const std::string text(data, data + size);
  ReadAsGrid(text);
  Options options = OptionsFor(size);
  const auto whole = Read(text, options);
  if (!whole)
  {
    return 0;
  }

  Require(whole->RowCount > 0 && whole->X != whole->Y);
  Require(!whole->Columns.at(whole->X).IsText && !whole->Columns.at(whole->Y).IsText);
  Require(!whole->Z || !whole->Columns.at(*whole->Z).IsText);
  Require(!whole->Value ||
    (!whole->Columns.at(*whole->Value).IsText && whole->Value != whole->X &&
      whole->Value != whole->Y));
  std::istringstream bytes(text);
  std::size_t visited = 0;
  VisitPositions(bytes, options, *whole, [&](double /*x*/, double /*y*/) { ++visited; });
  Require(visited == whole->RowCount);
  std::set<std::string> names;
  for (const Column& column : whole->Columns)
  {
    Require(!column.Name.empty() && names.insert(column.Name).second);
    Require((column.IsText ? column.Texts.size() : column.Numbers.size()) == whole->RowCount);
  }

  std::size_t rows = 0;
  options.PieceCount = 2;
  for (options.Piece = 0; options.Piece < options.PieceCount; ++options.Piece)
  {
    const auto piece = Read(text, options);
    Require(piece && piece->Summary == whole->Summary && piece->Value == whole->Value);
    rows += piece->RowCount;
  }
  Require(rows == whole->RowCount);
  return 0;
}
