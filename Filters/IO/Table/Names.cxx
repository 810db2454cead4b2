#include "IO/Table/Names.h"

#include "IO/Table/Fields.h"

#include <algorithm>
#include <map>
#include <set>

namespace bounded::table
{

namespace
{

/// `list` has a space before and after each word.
bool Among(std::string_view list, const std::string& word)
{
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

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

/// The name without the words that a coordinate's name is often dressed in.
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

}

std::array<std::vector<std::size_t>, 2> CoordinateColumns(const Names& names)
{
  constexpr std::string_view pairs[3][2] = { { " x xcoord points0 ", " y ycoord points1 " },
    { " easting eastings east ", " northing northings north " },
    { " lon long lng longitude ", " lat latitude " } };
  Names stems(names.size());
  std::transform(names.begin(), names.end(), stems.begin(), Stem);

  std::array<std::vector<std::size_t>, 2> mixed;
  for (const auto& pair : pairs)
  {
    std::array<std::vector<std::size_t>, 2> found;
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
    if (!found[0].empty() && !found[1].empty())
    {
      return found;
    }
  }
  return mixed;
}

bool IsLabelName(std::string_view name)
{
  return Among(" id fid uid code zip postcode name label station site sample well borehole "
               "comment comments note notes remark remarks description ",
    Words(name).back());
}

bool IsUnit(std::string_view text)
{
  return text == "-" || text.find_first_of("([") == 0 || Among(Units, Words(text).front());
}

Names UniqueNames(Names names)
{
  std::set<std::string> taken(names.begin(), names.end());
  std::map<std::string, std::size_t> uses;
  for (std::size_t column = 0; column < names.size(); ++column)
  {
    std::string& name = names[column];
    if (name.empty() || uses[name]++ > 0)
    {
      const std::string base = name.empty() ? "Column" + std::to_string(column + 1) : name;
      std::size_t suffix = std::max<std::size_t>(uses[name], 2);
      for (name = base; !taken.insert(name).second; ++suffix)
      {
        name = base + '_' + std::to_string(suffix);
      }
    }
  }
  return names;
}

std::size_t FindColumn(const Names& names, const std::string& wanted, const char* property)
{
  auto found = std::find(names.begin(), names.end(), wanted);
  const auto alike = [lower = Lower(wanted)](const std::string& name)
  { return Lower(name) == lower; };
  if (found == names.end() && std::count_if(names.begin(), names.end(), alike) == 1)
  {
    found = std::find_if(names.begin(), names.end(), alike);
  }
  if (found != names.end())
  {
    return found - names.begin();
  }
  for (std::size_t column = 0; column < names.size(); ++column)
  {
    if (wanted == std::to_string(column + 1))
    {
      return column;
    }
  }
  throw InputError(
    Text(property, " names ", Quoted(wanted), ", but the columns are ", QuotedList(names), "."));
}

std::string QuotedList(const Names& names)
{
  constexpr std::size_t most = 20; // about three lines
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i)
  {
    list += (i > 0 ? ", " : "") + Quoted(names[i]);
  }
  return names.size() > most ? Text(list, " and ", names.size() - most, " more") : list;
}

}
