#include "IO/Table/Columns/Names.h"

#include "IO/Table/Text/Fields.h"

#include <algorithm>
#include <map>
#include <set>

namespace bounded::table
{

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
    if (wanted == std::to_string(column + 1) || wanted == "Column" + std::to_string(column + 1))
    {
      return column;
    }
  }
  throw InputError(Message(Property(property), " names ", Quoted(wanted), ", but the columns are ",
    QuotedList(names), "."));
}

std::size_t FindChoice(const Names& names, const std::string& wanted, const char* property)
{
  if (const auto found = std::find(names.begin(), names.end(), wanted); found != names.end())
  {
    return found - names.begin();
  }
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    if (wanted == std::to_string(i + 1))
    {
      return i;
    }
  }
  throw InputError(Message(
    Property(property), " names ", Quoted(wanted), ", but the file has ", QuotedList(names), "."));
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
