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
  const char* Opposite;
  /// The start of the axis's name, and the letters of both its halves.
  const char* Axis;
  const char* Letters;
  double MostDegrees;
  const char* Example;
  /// The word in French, Spanish and Portuguese, between spaces.
  std::string_view Translations;
};

constexpr NegativeHalf NegativeHalves[2] = { { "west", "w", "east", "lon", "ew", 360, "2.5W",
                                               " ouest oeste " },
  { "south", "s", "north", "lat", "ns", 90, "53.5S", " sud sur sul " } };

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

/// How surely something puts a coordinate in the negative half.
enum class Evidence
{
  None,
  Doubtful,
  Sure
};

/// A lone letter counts only beside a word for degrees, since "y (s)" is a time. Any word that is
/// not known may change the sense, as in "Lon (E/W)", "lat (d m s)" and "lon (west negative)".
Evidence EvidenceOfName(const std::string& name, const NegativeHalf& half)
{
  const Names runs = LetterRuns(name);
  const auto any = [&](const auto& test) { return std::any_of(runs.begin(), runs.end(), test); };
  const auto saysHalf = [&](const std::string& run)
  {
    return run == half.Word || run == half.Letter ||
      half.Translations.find(' ' + run + ' ') != std::string_view::npos;
  };
  const auto saysDegrees = [&](const std::string& run)
  { return StartsWith(run, half.Axis) || StartsWith(run, "deg") || run == "lng"; };
  const auto isUnknown = [&](const std::string& run)
  {
    constexpr std::string_view harmless =
      "  x y dd dec decimal dms in positive gps wgs nad etrs site station well ";
    return !saysHalf(run) && !saysDegrees(run) && harmless.find(' ' + run + ' ') == harmless.npos;
  };
  const bool inDegrees = name.find("°") != std::string::npos || any(saysDegrees);
  if (!inDegrees || !any(saysHalf))
  {
    return std::count(runs.begin(), runs.end(), half.Word) > 0 ? Evidence::Doubtful
                                                               : Evidence::None;
  }
  const auto holds = [&](const char* part) { return name.find(part) != std::string::npos; };
  const bool isGrammar = holds("'s") || holds("e(s)");
  const bool showsMinus =
    holds("(-") || holds("[-") || holds("-)") || (holds(" -") && !holds(" - ")) || holds("=-");
  return any(isUnknown) || isGrammar || showsMinus ? Evidence::Doubtful : Evidence::Sure;
}

/// "south_lat" beside "north_lat" is the edge of a box.
bool HasOppositeName(const Names& names, const NegativeHalf& half)
{
  return std::any_of(names.begin(), names.end(),
    [&](const std::string& name)
    {
      const std::string lower = Lower(name);
      return lower.find(half.Opposite) != std::string::npos &&
        lower.find(half.Axis) != std::string::npos;
    });
}

/// Under another name, the letters may be the wind's direction.
Evidence EvidenceOfLetters(
  const std::string& name, const ColumnStatistics& column, bool adjacent, const NegativeHalf& half)
{
  const std::string& letters = column.CompassLetters;
  if (column.HasOtherTexts || letters.find(half.Letter) == std::string::npos ||
    letters.find_first_not_of(half.Letters) != std::string::npos)
  {
    return Evidence::None;
  }
  std::string joined;
  for (const std::string& run : LetterRuns(name))
  {
    joined += run;
  }
  const bool named = joined == half.Letters || joined == Text(half.Opposite, half.Word) ||
    StartsWith(joined, "hem") || joined.find("hemi") != std::string::npos ||
    StartsWith(joined, half.Axis);
  return named ? Evidence::Sure : (adjacent ? Evidence::Doubtful : Evidence::None);
}

void ApplyHemisphere(int axis, const Names& names, const Names& units,
  const std::vector<ColumnStatistics>& statistics, Table& table)
{
  const NegativeHalf& half = NegativeHalves[axis];
  const std::size_t own = axis == 0 ? table.X : table.Y;
  const ColumnStatistics& numbers = statistics[own];
  if (!(numbers.Greatest > 0) || numbers.Greatest > half.MostDegrees)
  {
    return;
  }
  Evidence evidence =
    EvidenceOfName(own < units.size() ? names[own] + ' ' + units[own] : names[own], half);
  if (numbers.Least < 0 || numbers.HasHemispheres || HasOppositeName(names, half))
  {
    // Numbers of both signs may be signed already, or count westwards.
    const bool isSigned = numbers.Least < 0 && evidence != Evidence::Sure;
    evidence = isSigned ? Evidence::None : std::min(evidence, Evidence::Doubtful);
  }
  HemisphereRule rule{ true, std::nullopt };
  for (std::size_t i = 0; i < names.size() && !numbers.HasHemispheres; ++i)
  {
    const Evidence letters =
      EvidenceOfLetters(names[i], statistics[i], i + 1 == own || i == own + 1, half);
    if (table.Columns[i].IsText && letters > evidence &&
      (letters == Evidence::Sure || numbers.Least >= 0))
    {
      evidence = letters;
      rule = { false, i };
    }
  }

  const std::string source =
    rule.LetterColumn ? "the column " + Quoted(names[*rule.LetterColumn]) : "its name";
  if (evidence == Evidence::Doubtful)
  {
    table.Warnings.push_back(
      Message(Quoted(names[own]), " keeps the signs that it has, although ", source, " may say ",
        half.Word, ". If it does, that mirrors the sites. Give the numbers in the ", half.Word,
        " a minus sign, or write the letter in their cells, as in ", half.Example, "."));
  }
  else if (evidence == Evidence::Sure)
  {
    table.Summary += Text(" ", Quoted(names[own]), " is made negative ",
      rule.ByName ? "since " : "where ", source, " says ", half.Word, ".");
    table.Hemispheres[axis] = rule;
    Buffer<double>& degrees = table.Columns[own].Numbers;
    for (std::size_t row = 0; row < table.RowCount; ++row)
    {
      degrees[row] = WithSign(
        degrees[row], rule, rule.LetterColumn ? table.Columns[*rule.LetterColumn].Texts[row] : "");
    }
  }
}

}

void ApplyHemispheres(const Names& names, const Names& units,
  const std::vector<ColumnStatistics>& statistics, Table& table)
{
  ApplyHemisphere(0, names, units, statistics, table);
  ApplyHemisphere(1, names, units, statistics, table);
}

double WithSign(double degrees, const HemisphereRule& rule, std::string_view letter)
{
  const bool negative =
    rule.ByName || (rule.LetterColumn && Trim(letter).find_first_of("WSws") == 0);
  return negative && degrees > 0 ? -degrees : degrees;
}

}
