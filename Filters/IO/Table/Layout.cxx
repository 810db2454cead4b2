#include "IO/Table/Layout.h"

#include "IO/Table/Rows.h"
#include "IO/Table/Sample.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

using RowIterator = std::vector<SampleRow>::const_iterator;

/// The number of cells up to the last that is not empty.
std::size_t UsedWidth(const Names& cells)
{
  return cells.rend() -
    std::find_if(cells.rbegin(), cells.rend(), [](const auto& cell) { return !cell.empty(); });
}

class LayoutFinder
{
public:
  LayoutFinder(const Source& source, const Options& options)
    : From(source)
    , Given(options)
    , Seen(TakeSample(source, options, std::max(options.HeaderLine + 1, options.FirstDataLine)))
  {
    this->Result.Between = this->Seen.Between;
    this->StudyColumns();
  }

  Layout Find()
  {
    if (this->Given.HeaderLine > 0)
    {
      this->SetHeader(this->Given.HeaderLine, this->HeaderAt(this->Given.HeaderLine));
    }
    else if (this->Given.FirstDataLine > 0)
    {
      this->FindHeaderAbove(this->Given.FirstDataLine);
    }
    else
    {
      this->FindHeaderAndData();
    }
    if (this->Given.HeaderLine > 0 || this->Given.FirstDataLine > 0)
    {
      this->Result.FirstDataLine = this->Seen.Rows.front().Line;
    }
    if (this->Result.HeaderLine == 0)
    {
      this->Result.Header.resize(this->Seen.Width);
    }
    if (this->Result.Header.size() > MaxColumns)
    {
      FailAt(this->Result.HeaderLine > 0 ? this->Result.HeaderLine : this->Result.FirstDataLine,
        "there are ", this->Result.Header.size(), " columns, and the limit is ", MaxColumns, ".");
    }
    return this->Result;
  }

private:
  void StudyColumns()
  {
    const auto& rows = this->Seen.Rows;
    if (rows.empty())
    {
      throw InputError("The file has no rows of data.");
    }
    if (this->Seen.Width == 0)
    {
      FailAt(rows.back().Line, "neither this row nor one above has two numbers to make a point. ",
        "Check Delimiter, DecimalMark and FirstDataLine, and the quotes.");
    }
    this->NumberSurplus.resize(this->Seen.Width);
    for (const SampleRow& row : rows)
    {
      for (std::size_t i = 0; i < row.Holds.size() && this->Seen.IsTypical(row); ++i)
      {
        // A number counts a little more, so that one row of data outweighs a header.
        this->NumberSurplus[i] +=
          row.Holds[i] == Content::Text ? -2 : (row.Holds[i] == Content::Missing ? 0 : 3);
        this->DataWidth = std::max(this->DataWidth, row.Cells[i].empty() ? 0 : i + 1);
      }
    }
  }

  /// How many texts the row has where the data have numbers.
  std::size_t Misfits(const SampleRow& row) const
  {
    std::size_t count = 0;
    for (std::size_t i = 0; i < std::min(row.Holds.size(), this->Seen.Width); ++i)
    {
      count += row.Holds[i] == Content::Text && this->NumberSurplus[i] > 0;
    }
    return count;
  }

  bool Fits(const Names& cells) const
  {
    return cells.size() >= this->DataWidth && UsedWidth(cells) <= this->Seen.Width;
  }

  bool NamesCoordinates(const Names& cells) const
  {
    const auto found = CoordinateColumns(cells);
    const auto holds = [&](const std::string& name)
    {
      return name.find_first_not_of("0123456789") != std::string::npos &&
        std::find(cells.begin(), cells.end(), name) != cells.end();
    };
    return (!found[0].empty() || holds(this->Given.XColumn)) &&
      (!found[1].empty() || holds(this->Given.YColumn));
  }

  /// "east" and "north" may also be data, in columns of text.
  bool IsNamedHeader(const SampleRow& row) const
  {
    const bool top = &row == &this->Seen.Rows.front();
    return (top || this->Misfits(row) > 0) && this->NamesCoordinates(this->AsNames(row.Cells));
  }

  /// Between spaces, "x (m)" is one name.
  Names AsNames(const Names& cells) const
  {
    Names names;
    for (const std::string& cell : cells)
    {
      if (this->Seen.Between == Delimiter::Spaces && cells.size() > this->Seen.Width &&
        !names.empty() && cell.find_first_of("([") == 0)
      {
        names.back() += ' ' + cell;
      }
      else
      {
        names.emplace_back(Trim(cell));
      }
    }
    return names;
  }

  /// The names in a line, which may be written as a comment.
  Names HeaderAt(std::size_t line) const
  {
    RowReader reader(this->From, this->Seen.Between, {});
    reader.SkipTo(line);
    Row row;
    reader.NextVerbatim(row);
    Names cells(row.Cells.begin(), row.Cells.end());
    for (const std::string& prefix : this->Given.CommentPrefixes)
    {
      if (!cells.empty() && StartsWith(cells[0], prefix))
      {
        // A lone "#" heads a column of row numbers if there is a column for it.
        if (cells[0] != prefix)
        {
          cells[0].erase(0, prefix.size());
        }
        else if (this->AsNames(cells).size() > this->Seen.Width)
        {
          cells.erase(cells.begin());
        }
        break;
      }
    }
    return this->AsNames(cells);
  }

  void SetHeader(std::size_t line, Names names)
  {
    // Delimiters at the end of the header make columns only where there are data for them.
    names.resize(std::max(UsedWidth(names), std::min(names.size(), this->DataWidth)));
    this->Result.HeaderLine = line;
    this->Result.Header = std::move(names);
  }

  /// The user has said where the data begin, so whatever is not clearly a header is a title.
  void FindHeaderAbove(std::size_t dataLine)
  {
    constexpr std::size_t reach = 10;
    for (std::size_t line = dataLine - 1; line > 0 && line + reach >= dataLine; --line)
    {
      const Names names = this->HeaderAt(line);
      if (this->Fits(names) && this->NamesCoordinates(names))
      {
        return this->SetHeader(line, names);
      }
    }
  }

  void FindHeaderAndData()
  {
    const auto begin = this->Seen.Rows.begin(), end = this->Seen.Rows.end();
    const auto typical = [this](const SampleRow& row) { return this->Seen.IsTypical(row); };
    auto data = std::find_if(begin, end,
      [&](const SampleRow& row)
      { return typical(row) && this->Misfits(row) == 0 && !this->IsNamedHeader(row); });
    if (data == end)
    {
      data =
        std::prev(std::find_if(this->Seen.Rows.rbegin(), this->Seen.Rows.rend(), typical).base());
    }

    const auto header = this->ChooseHeader(data);
    if (header == end)
    {
      this->FindDataWithoutHeader(data);
      return;
    }
    this->SetHeader(header->Line, this->AsNames(header->Cells));
    auto first = header + 1;
    first += first < data && first->Numbers == 0 &&
      std::count_if(first->Cells.begin(), first->Cells.end(), IsUnit) >= 2;
    this->Result.FirstDataLine = first->Line;
  }

  /// Of the rows above the first sure row of data: the last that names the coordinates, else the
  /// one that has names where the data have numbers.
  RowIterator ChooseHeader(RowIterator data) const
  {
    const auto none = this->Seen.Rows.end();
    auto named = none;
    std::vector<RowIterator> candidates;
    for (auto row = this->Seen.Rows.begin(); row != data; ++row)
    {
      if (this->IsNamedHeader(*row))
      {
        named = row;
      }
      else if (this->Fits(this->AsNames(row->Cells)) && this->Misfits(*row) >= 2)
      {
        candidates.push_back(row);
      }
    }
    // A title such as "Rain by lon and lat" does not fit the data, and a header below it does.
    const bool titled = named != none && !this->Fits(this->AsNames(named->Cells)) &&
      !candidates.empty() && candidates.back() > named;
    if (named != none && !titled)
    {
      return named;
    }
    if (candidates.size() > 1)
    {
      FailAt(candidates[1]->Line, "this line and line ", candidates[0]->Line,
        " could both be the header. Set HeaderLine and FirstDataLine.");
    }
    return candidates.empty() ? none : candidates[0];
  }

  /// Titles are passed over. The data start at any other row, whose faults are then reported.
  void FindDataWithoutHeader(RowIterator data)
  {
    const bool spaces = this->Seen.Between == Delimiter::Spaces;
    const auto isTitle = [&](const SampleRow& row)
    {
      const bool gappy = row.Cells.size() == this->Seen.Width && this->Misfits(row) == 0;
      return !row.Flaw && !gappy &&
        (UsedWidth(row.Cells) == 1 ||
          (spaces && row.Texts > row.Numbers && row.Numbers < 2 && row.Holds[0] == Content::Text));
    };
    const auto first = std::find_if_not(this->Seen.Rows.begin(), data, isTitle);
    if (first != data && first->Numbers == 0 && first->Texts >= 2)
    {
      FailAt(first->Line, "this looks like a header of ", first->Cells.size(), " names, but line ",
        data->Line, " has ", data->Cells.size(), " cells. If it is a title, set FirstDataLine.");
    }
    this->Result.FirstDataLine = first->Line;

    // NumPy and gnuplot write the header as a comment. Between spaces, so does any short remark.
    if (first->CommentLine > 0)
    {
      const Names names = this->HeaderAt(first->CommentLine);
      const CellParser parser(this->Given);
      const bool words = std::none_of(names.begin(), names.end(),
        [&](const std::string& name) { return parser.Parse(name).IsNumber(); });
      if (this->Fits(names) && (this->NamesCoordinates(names) || (words && !spaces)))
      {
        this->SetHeader(first->CommentLine, names);
      }
    }
  }

  const Source& From;
  const Options& Given;
  const Sample Seen;
  /// For each column, positive if it holds mostly numbers.
  std::vector<int> NumberSurplus;
  /// The number of columns up to the last that holds anything.
  std::size_t DataWidth = 0;
  Layout Result;
};

}

Layout FindLayout(const Source& source, const Options& options)
{
  if (options.FirstDataLine > 0 && options.FirstDataLine <= options.HeaderLine)
  {
    throw InputError("FirstDataLine must come after HeaderLine.");
  }
  return LayoutFinder(source, options).Find();
}

}
