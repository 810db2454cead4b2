#include "IO/Table/Columns/Hemispheres.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

/// What is said of the half of an axis that has negative degrees.
struct NegativeHalf
{
  const char* Word;
  const char* Letter;
  /// The start of the axis's name, and the letters of both its halves.
  const char* Axis;
  const char* Letters;
  double MostDegrees;
  const char* Example;
};

constexpr NegativeHalf NegativeHalves[2] = { { "west", "w", "lon", "ew", 360, "2.5W" },
  { "south", "s", "lat", "ns", 90, "53.5S" } };

/// The runs of letters, in lower case. "LonW" has two.
Names LetterRuns(std::string_view name)
{
  Names runs(1);
  bool afterSmall = false;
  for (const char letter : name)
  {
    const bool small = letter >= 'a' && letter <= 'z', capital = letter >= 'A' && letter <= 'Z';
    if (!small && (!capital || afterSmall) && !runs.back().empty())
    {
      runs.emplace_back();
    }
    runs.back() += small || capital ? Lower({ &letter, 1 }) : "";
    afterSmall = small;
  }
  return runs;
}

/// A lone letter counts only beside a word for degrees, since "y (s)" is a time.
bool NamesHalf(const std::string& name, const NegativeHalf& half)
{
  const Names runs = LetterRuns(name);
  const auto has = [&](const std::string& word)
  { return std::find(runs.begin(), runs.end(), word) != runs.end(); };
  const bool inDegrees = name.find("°") != std::string::npos || has("lng") ||
    std::any_of(runs.begin(), runs.end(),
      [&](const std::string& run) { return StartsWith(run, half.Axis) || StartsWith(run, "deg"); });
  return has(half.Word) || (has(half.Letter) && inDegrees);
}

/// Far from the coordinate and under another name, the letters may be the wind's direction.
bool GivesHalf(
  const std::string& name, const ColumnStatistics& column, bool adjacent, const NegativeHalf& half)
{
  const std::string& letters = column.CompassLetters;
  std::string joined;
  for (const std::string& run : LetterRuns(name))
  {
    joined += run;
  }
  const bool named = joined == half.Letters || joined.find("hem") != std::string::npos ||
    joined.find(half.Axis) != std::string::npos;
  return (adjacent || named) && !column.HasOtherTexts &&
    letters.find(half.Letter) != std::string::npos &&
    letters.find_first_not_of(half.Letters) == std::string::npos;
}

}

void WarnOfHemispheres(
  const Names& names, const std::vector<ColumnStatistics>& statistics, Table& table)
{
  for (const int axis : { 0, 1 })
  {
    const NegativeHalf& half = NegativeHalves[axis];
    const std::size_t own = axis == 0 ? table.X : table.Y;
    const ColumnStatistics& numbers = statistics[own];
    if (numbers.Least < 0 || !(numbers.Greatest > 0) || numbers.Greatest > half.MostDegrees)
    {
      continue;
    }
    std::string source = NamesHalf(names[own], half) ? "its name" : "";
    for (std::size_t i = 0; i < names.size() && source.empty(); ++i)
    {
      if (GivesHalf(names[i], statistics[i], i + 1 == own || i == own + 1, half))
      {
        source = "the column " + Quoted(names[i]);
      }
    }
    if (!source.empty())
    {
      table.Warnings.push_back(Message(Quoted(names[own]), " is read as positive, although ",
        source, " says ", half.Word, ". That mirrors the sites. Give the numbers in the ",
        half.Word, " a minus sign, or write the letter in their cells, as in ", half.Example, "."));
    }
  }
}

}
