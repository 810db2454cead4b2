#include "IO/Table/Sample.h"

#include "IO/Table/Rows.h"

#include <algorithm>
#include <map>

namespace bounded::table
{

namespace
{

constexpr std::size_t MostRows = 2000;
constexpr std::size_t MostNumericRows = 200;
constexpr std::size_t MostCells = 200000;

Sample SplitAt(Delimiter between, const Source& source, const Options& options, std::size_t first)
{
  // A no-data value shows where numbers stand as well as any other number does.
  Options unmasked;
  unmasked.Mark = options.Mark;
  const CellParser plain(unmasked), parser(options);

  Sample sample;
  sample.Between = between;
  RowReader reader(source, between, options.CommentPrefixes);
  reader.SkipTo(first);
  std::map<std::size_t, std::size_t> votes;
  std::size_t numericRows = 0, cells = 0;
  for (Row row; sample.Rows.size() < MostRows && numericRows < MostNumericRows &&
       cells < MostCells && reader.Next(row);)
  {
    SampleRow& kept = sample.Rows.emplace_back();
    kept.Line = row.Line;
    kept.CommentLine = reader.LastCommentLine();
    kept.Flaw = row.Flaw;
    kept.Cells.assign(row.Cells.begin(), row.Cells.end());
    for (const std::string_view text : row.Cells)
    {
      const Cell cell = plain.Parse(text).IsNumber() ? plain.Parse(text) : parser.Parse(text);
      kept.Holds.push_back(cell.Holds);
      kept.Numbers += cell.IsNumber();
      kept.Texts += cell.Holds == Content::Text;
    }
    cells += row.Cells.size();
    if (kept.Numbers >= 2)
    {
      ++numericRows;
      if (++votes[row.Cells.size()] > votes[sample.Width])
      {
        sample.Width = row.Cells.size();
      }
    }
  }
  return sample;
}

/// Whether a row that names x and y is as wide as the typical ones, and how many of those there
/// are.
std::pair<bool, std::size_t> Score(const Sample& sample)
{
  bool named = false;
  std::size_t typical = 0;
  for (const SampleRow& row : sample.Rows)
  {
    if (!named && typical == 0 && row.Cells.size() == sample.Width)
    {
      const auto found = CoordinateColumns(row.Cells);
      named = !found[0].empty() && !found[1].empty();
    }
    typical += sample.IsTypical(row);
  }
  return { named, typical };
}

/// The cells of typical rows that a wrong delimiter may have made: text, and digits with a gap.
std::size_t CountOdd(const Sample& sample)
{
  std::size_t count = 0;
  for (const SampleRow& row : sample.Rows)
  {
    for (std::size_t i = 0; i < row.Cells.size() && sample.IsTypical(row); ++i)
    {
      count += row.Holds[i] == Content::Text || row.Cells[i].find(' ') != std::string::npos;
    }
  }
  return count;
}

}

Sample TakeSample(const Source& source, const Options& options, std::size_t firstLine)
{
  if (options.Between != Delimiter::Automatic)
  {
    return SplitAt(options.Between, source, options, firstLine);
  }

  // A tie goes to the delimiter that is less likely to be part of a cell.
  Sample best = SplitAt(Delimiter::Tab, source, options, firstLine);
  for (const Delimiter between : { Delimiter::Semicolon, Delimiter::Comma, Delimiter::Spaces })
  {
    Sample sample = SplitAt(between, source, options, firstLine);
    // "1,5 2,5 3,5" also splits at its commas, into two numbers and two odd cells.
    const bool decimalCommas = best.Between == Delimiter::Comma && Score(sample) == Score(best) &&
      CountOdd(sample) < CountOdd(best);
    if (Score(sample) > Score(best) || decimalCommas)
    {
      best = std::move(sample);
    }
  }
  return best;
}

}
