#include "IO/Table/Columns/Vocabulary.h"

#include "IO/Table/Text/Fields.h"

#include <algorithm>
#include <optional>

namespace bounded::table
{

namespace
{

/// `list` has a space before and after each word.
bool Among(std::string_view list, const std::string& word)
{
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

constexpr std::string_view DegreeSign = "\xC2\xB0";
constexpr std::string_view Units =
  " m km cm mm ft mi meter meters metre metres feet deg degree degrees dd \xC2\xB0 ";

/// In lower case, up to the first bracket. "decimalLongitude" is two words.
Names Words(std::string_view name)
{
  Names words(1);
  char previous = ' ';
  for (const char letter : name.substr(0, name.find_first_of("([")))
  {
    const bool divides = std::string_view(" _-./:").find(letter) != std::string_view::npos;
    const bool hump = previous >= 'a' && previous <= 'z' && letter >= 'A' && letter <= 'Z';
    if ((divides || hump) && !words.back().empty())
    {
      words.emplace_back();
    }
    if (!divides)
    {
      words.back() += Lower({ &letter, 1 });
    }
    previous = letter;
  }
  if (words.size() > 1 && words.back().empty())
  {
    words.pop_back();
  }
  return words;
}

/// The name without the words that often come before or after a coordinate's name.
std::string Stem(std::string_view name)
{
  std::string stem;
  for (const std::string& word : Words(name))
  {
    if (!Among(Units, word) &&
      !Among(" coord coords coordinate point pos position utm gps wgs84 decimal ", word))
    {
      stem += word;
    }
  }
  return stem;
}

/// The words for x and for y, the surest pair first.
constexpr std::string_view AxisWords[][2] = { { " x ", " y " },
  { " easting eastings east rechtswert ", " northing northings north hochwert " },
  { " lon long lng longitude longitud ", " lat latitude latitud " }, { " e ", " n " } };
constexpr std::size_t LongitudeAndLatitude = 2;
constexpr std::size_t PairCount = std::size(AxisWords);

/// Whether a word tells how or of what a position is given.
bool IsQualifier(const std::string& word)
{
  return Among(Units, word) ||
    Among(" c co coor coord coords coordinate coordinates loc location point pos position centre "
          "center centroid collar site station well map grid proj local utm gps wgs nad etrs gda "
          "mga bng osgb rd lv zone dec decimal dms in ",
      word);
}

struct AxisName
{
  /// The row of AxisWords.
  std::size_t Pair = 0;
  int Axis = 0;
  /// The words that are neither the axis nor a qualifier.
  std::string Rest;
};

/// The word may be joined to a qualifier, as in "xloc" and "utme".
std::optional<AxisName> ReadAxisWord(const std::string& word)
{
  // No word of ours is longer, and trying each cut of a long one would take quadratic time.
  constexpr std::size_t maxLength = 24;
  for (std::size_t cut = 0; cut < word.size() && word.size() <= maxLength; ++cut)
  {
    const std::string front = word.substr(0, cut), back = word.substr(cut);
    const bool inBack = cut == 0 || IsQualifier(front), inFront = IsQualifier(back);
    for (std::size_t pair = 0; pair < PairCount && (inBack || inFront); ++pair)
    {
      for (const int axis : { 0, 1 })
      {
        const std::string_view list = AxisWords[pair][axis];
        if ((inBack && Among(list, back)) || (inFront && Among(list, front)))
        {
          return AxisName{ pair, axis, "" };
        }
      }
    }
  }
  return std::nullopt;
}

std::optional<AxisName> ReadAxisName(std::string_view name)
{
  const std::string lower = Lower(name);
  if (lower == "coords.x1" || lower == "coords.x2") // as R's sp writes them
  {
    return AxisName{ 0, lower.back() - '1', "" };
  }
  if (lower == "lat_va" || lower == "long_va") // the USGS's DDMMSS, which is not a distance
  {
    return std::nullopt;
  }

  std::optional<AxisName> found;
  std::string rest;
  for (std::string word : Words(name))
  {
    word.erase(0, StartsWith(word, DegreeSign) ? DegreeSign.size() : 0);
    // Digits name a datum or a zone, but after a lone letter they count variables: x1, x2.
    const std::size_t letters = word.find_last_not_of("0123456789") + 1;
    word.resize(letters == 1 ? word.size() : letters);
    if (word.empty() || IsQualifier(word))
    {
      continue;
    }
    const auto axis = ReadAxisWord(word);
    if (Among(" err error sd std sigma acc accuracy uncertainty delta diff min sec ", word) ||
      (axis && found && axis->Axis != found->Axis))
    {
      return std::nullopt;
    }
    // In "North Latitude", the second word tells the pair.
    found = !found || (axis && axis->Pair == LongitudeAndLatitude) ? axis : found;
    const bool isHalf =
      Among(" w s west south oeste ouest sur sud sul este est leste norte nord ", word);
    rest += axis || isHalf ? "" : word;
  }
  // Beside an unknown word, a letter or a direction is more likely a component: vel_x, wind_east.
  const bool spelledOut = found &&
    (found->Pair == LongitudeAndLatitude || lower.find("easting") != std::string::npos ||
      lower.find("northing") != std::string::npos);
  if (!found || (!rest.empty() && !spelledOut))
  {
    return std::nullopt;
  }
  found->Rest = rest;
  return found;
}

}

AxisColumns CoordinateColumns(const Names& names)
{
  constexpr std::string_view pairs[3][2] = { { " x xcoord points0 ", " y ycoord points1 " },
    { " easting eastings east ", " northing northings north " },
    { " lon long lng longitude ", " lat latitude " } };
  Names stems(names.size());
  std::transform(names.begin(), names.end(), stems.begin(), Stem);

  AxisColumns mixed;
  for (const auto& pair : pairs)
  {
    AxisColumns found;
    for (const int axis : { 0, 1 })
    {
      for (std::size_t column = 0; column < stems.size(); ++column)
      {
        if (Among(pair[axis], stems[column]))
        {
          found[axis].push_back(column);
        }
      }
      if (mixed[axis].empty())
      {
        mixed[axis] = found[axis];
      }
    }
    if (IsPair(found))
    {
      return found;
    }
  }
  return mixed;
}

AxisColumns LikelyCoordinateColumns(const Names& names)
{
  AxisColumns plain = CoordinateColumns(names);
  if (IsPair(plain))
  {
    return plain;
  }
  std::vector<std::optional<AxisName>> meanings(names.size());
  std::transform(names.begin(), names.end(), meanings.begin(), ReadAxisName);
  for (const bool withRest : { false, true })
  {
    for (std::size_t pair = 0; pair < PairCount; ++pair)
    {
      AxisColumns found;
      for (std::size_t column = 0; column < names.size(); ++column)
      {
        const auto& meaning = meanings[column];
        if (meaning && meaning->Pair == pair && (withRest || meaning->Rest.empty()))
        {
          found[meaning->Axis].push_back(column);
        }
      }
      const auto rest = [&](int axis)
      { return meanings[found[axis][0]].value_or(AxisName()).Rest; };
      if (IsPair(found) && rest(0) == rest(1))
      {
        return found;
      }
    }
  }
  return plain;
}

bool IsCoordinateName(std::string_view name)
{
  return ReadAxisName(name).has_value();
}

VerticalName ReadVerticalName(std::string_view name)
{
  std::string stem;
  for (const std::string& word : Words(name))
  {
    const bool qualifies = IsQualifier(word) ||
      Among(" sample mid midpoint ground surface asl masl amsl msl bgl mbgl bgs ", word);
    stem += qualifies ? "" : word;
  }
  if (Among(" z zc zloc zcoord points2 ", stem))
  {
    return VerticalName::Z;
  }
  if (Among(" elevation elev altitude alt height rl ", stem))
  {
    return VerticalName::Elevation;
  }
  // A decibar is about a metre of sea water, and only oceanographers use it.
  const bool inDecibars = Among(" pressure pres pressuredbar presdbar ", stem) &&
    Lower(name).find("dbar") != std::string::npos;
  return inDecibars || Among(" depth tvd tvdss ", stem) ? VerticalName::Depth : VerticalName::None;
}

IntervalEnd ReadIntervalEnd(std::string_view name)
{
  std::string stem;
  for (const std::string& word : Words(name))
  {
    stem += Among(Units, word) || word == "sample" ? "" : word;
  }
  if (Among(" from depthfrom fromdepth depthtop topdepth ", stem))
  {
    return IntervalEnd::From;
  }
  return Among(" to depthto todepth depthbottom bottomdepth ", stem) ? IntervalEnd::To
                                                                     : IntervalEnd::None;
}

bool IsIndexName(std::string_view name)
{
  const Names words = Words(name);
  if (words.size() == 1)
  {
    // NO is nitric oxide.
    return name != "NO" &&
      Among(" # no nr index idx row rowid rownames record objectid oid gid key point wellid "
            "siteid stationid sampleid holeid bhid api uwi hole boring ",
        words[0]);
  }
  return words[0] == "unnamed" ||
    (Among(" # no nr num number index names ", words.back()) &&
      (IsLabelName(words.front()) || Among(" row record point hole api serial ", words.front())));
}

bool IsDateName(std::string_view name)
{
  const Names words = Words(name);
  return words.back() == "date" ||
    (words.size() == 1 && Among(" year month day timestamp ", words[0]));
}

bool IsMinutesName(std::string_view name, std::string_view previous)
{
  return Among(" min mins minute minutes ", Words(name).back()) &&
    Among(" deg degree degrees ", Words(previous).back());
}

bool IsLabelName(std::string_view name)
{
  return IsRemarkName(name) ||
    Among(" id fid uid code zip postcode name label station site sample well borehole ",
      Words(name).back());
}

bool IsSiteKeyName(std::string_view name)
{
  const Names words = Words(name);
  // Alone, these may be a count or nitric oxide.
  return !Among(" no number ", words[0]) &&
    std::all_of(words.begin(), words.end(),
      [](const std::string& word)
      {
        return Among(" well site station sample bore borehole boring hole piezometer point "
                     "location loc monitoring sampling id name code label no nr number # wellid "
                     "siteid stationid sampleid holeid locid bhid ",
          word);
      });
}

bool IsRemarkName(std::string_view name)
{
  return Among(" comment comments note notes remark remarks description ", Words(name).back());
}

std::size_t WidthBeforeLabels(const Names& names)
{
  return names.rend() - std::find_if_not(names.rbegin(), names.rend(), IsLabelName);
}

bool IsUnit(std::string_view text)
{
  return text == "-" || text.find_first_of("([") == 0 || StartsWith(text, DegreeSign) ||
    Among(Units, Words(text).front());
}

bool EndsInUnit(std::string_view text)
{
  const std::string last = Lower(text.substr(text.rfind(' ') + 1));
  const bool isRatio = last.find('/') != std::string::npos &&
    last.find_first_of("0123456789/") != 0; // as mg/l is, and no date
  return isRatio || StartsWith(last, DegreeSign) || Among(Units, last) ||
    Among(" % ppm ppb ", last);
}

}
