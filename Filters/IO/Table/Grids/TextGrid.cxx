#include "IO/Table/Grids/TextGrid.h"

#include "IO/Table/Text/Rows.h"

#include <algorithm>
#include <cmath>

namespace bounded::table
{

namespace
{

/// Reads the numbers of one grid, which has no way to say that a mark divides thousands.
class GridNumberParser
{
public:
  explicit GridNumberParser(const GridHeader& grid)
    : Grid(grid)
    , NoDataIsWord(!this->Parser.Parse(grid.NoData).IsNumber())
  {
  }

  /// Whether the text is a value or stands for a missing one.
  bool Accepts(std::string_view text) const
  {
    return this->MeansNoData(text) || this->Plain(text).IsNumber();
  }

  double Parse(std::string_view text, std::size_t line)
  {
    const Field field = this->Plain(text);
    if (!field.IsNumber() && !this->MeansNoData(text))
    {
      FailAt(line, Quoted(text),
        " is not a plain number. Write the grid's no-data value for a missing one.");
    }
    if (field.Kind == FieldKind::Point || field.Kind == FieldKind::Comma)
    {
      if (this->Mark != FieldKind::Unmarked && this->Mark != field.Kind)
      {
        FailAt(line, Quoted(text), " has another decimal mark than the numbers before it. Write ",
          "the grid with decimal points, and without dividers of thousands.");
      }
      this->Mark = field.Kind;
    }
    else if (this->Grid.ImpliesDecimals && field.Value != 0 && text != this->Grid.NoData &&
      text.find_first_not_of("+-0123456789") == std::string_view::npos)
    {
      FailAt(line, Quoted(text), " has no decimal point, and programs differ on where the header ",
        "implies one. Export the grid with decimal points.");
    }
    return field.Value;
  }

private:
  Field Plain(std::string_view text) const
  {
    const Field field = this->Parser.Parse(text);
    const auto marks =
      std::count_if(text.begin(), text.end(), [](char c) { return c == '.' || c == ','; });
    return marks <= 1 && std::isfinite(field.Value) ? field : Field();
  }

  bool MeansNoData(std::string_view text) const
  {
    // C's printf writes some NaNs with a sign.
    const std::string word = Lower(text);
    return word == "nan" || word == "-nan" || (this->NoDataIsWord && text == this->Grid.NoData);
  }

  const FieldParser Parser{ Options() };
  const GridHeader& Grid;
  const bool NoDataIsWord;
  FieldKind Mark = FieldKind::Unmarked;
};

}

std::size_t VisitGridValues(
  const Source& source, const GridHeader& grid, const std::function<void(int, int, double)>& visit)
{
  const std::size_t count = static_cast<std::size_t>(grid.Size[0]) * grid.Size[1];
  const std::size_t run = grid.Size[grid.RunsAlongColumns ? 1 : 0];
  GridNumberParser parser(grid);
  RowReader reader(source, Delimiter::Spaces, Options().CommentPrefixes);
  reader.SkipTo(grid.FirstDataLine);
  std::size_t found = 0, notesLine = 0;
  for (Row row; reader.Next(row);)
  {
    if (found >= count && !parser.Accepts(row.Fields.front()))
    {
      notesLine = row.Line;
      break;
    }
    for (std::string_view text : row.Fields)
    {
      // Numbers of a fixed width are set flush right, so only the first that touch can be shorter.
      const bool touch =
        grid.FieldWidth > 0 && text.size() > grid.FieldWidth && !parser.Accepts(text);
      for (; !text.empty(); ++found)
      {
        const std::size_t length = touch ? (text.size() - 1) % grid.FieldWidth + 1 : text.size();
        const double value = parser.Parse(text.substr(0, length), row.Line);
        text.remove_prefix(length);
        if (found < count)
        {
          const auto along = static_cast<int>(found % run), across = static_cast<int>(found / run);
          visit(
            grid.RunsAlongColumns ? across : along, grid.RunsAlongColumns ? along : across, value);
        }
      }
    }
  }
  if (found != count)
  {
    throw InputError(
      Text("The header announces ", count, " values, but the file holds ", found, "."));
  }
  return notesLine;
}

}
