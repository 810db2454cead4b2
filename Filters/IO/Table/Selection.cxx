#include "IO/Table/Selection.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

template <typename List, typename Item>
bool Contains(const List& list, const Item& item)
{
  return std::find(list.begin(), list.end(), item) != list.end();
}

}

RowSelection::RowSelection(const Names& names, const Options& options)
{
  for (const std::string_view text : options.SelectRows)
  {
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos)
    {
      throw InputError(
        Message(Property("SelectRows"), " has ", Quoted(text), ", which is not column=value."));
    }
    const std::size_t column =
      FindColumn(names, std::string(Trim(text.substr(0, sign))), "SelectRows");
    Condition& condition = this->Conditions[column];
    condition.ColumnName = names[column];
    condition.Texts.emplace_back(Trim(text.substr(sign + 1)));
    // Digits that a double would not keep apart match as text only.
    const Field field = this->Parser.Parse(condition.Texts.back());
    if (field.IsNumber() && !IsDigitCode(condition.Texts.back()))
    {
      condition.Numbers.push_back(field.Value);
    }
  }
}

bool RowSelection::Matches(const Row& row)
{
  constexpr std::size_t mostShown = 8; // about one line
  bool matches = true;
  for (auto& [column, condition] : this->Conditions)
  {
    const std::string_view text = row.Fields[column];
    if (condition.Found.size() < mostShown && !Contains(condition.Found, text))
    {
      condition.Found.emplace_back(text);
    }
    matches = matches &&
      (Contains(condition.Texts, text) ||
        (!condition.Numbers.empty() &&
          Contains(condition.Numbers, this->Parser.Parse(text).Value)));
  }
  return matches;
}

void RowSelection::FailAsEmpty() const
{
  Message message("No row matches ", Property("SelectRows"), ".");
  for (const auto& [column, condition] : this->Conditions)
  {
    message = Message(message, " The first values in ", Quoted(condition.ColumnName), " are ",
      QuotedList(condition.Found), ".");
  }
  throw InputError(message);
}

}
