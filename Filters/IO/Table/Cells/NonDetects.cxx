#include "IO/Table/Cells/NonDetects.h"

#include <algorithm>
#include <cmath>

namespace bounded::table
{

bool IsNonDetectWord(std::string_view text)
{
  constexpr std::string_view words[] = { "nd", "n.d.", "n.d", "n/d", "bdl", "<dl", "<lod", "<loq",
    "<mdl", "<rl", "non-detect", "nondetect", "not detected" };
  return std::find(std::begin(words), std::end(words), Lower(text)) != std::end(words);
}

bool IsQualifiedNumber(std::string_view text, const FieldParser& parser)
{
  text = Trim(text);
  const std::size_t start = std::min(text.find_first_not_of("<>=~ "), text.size());
  const std::size_t space = text.find(' ', start);
  return (start > 0 || space != std::string_view::npos) &&
    parser.Parse(text.substr(start, space - start)).IsNumber();
}

std::optional<Field> DetectionLimit(std::string_view text, const FieldParser& parser)
{
  // What stands before and after the limit. U is the laboratories' flag for "undetected".
  constexpr std::pair<std::string_view, std::string_view> forms[] = { { "<=", "" }, { "<", "" },
    { "\xE2\x89\xA4", "" }, { "ND<", "" }, { "ND <", "" }, { "ND(", ")" }, { "ND (", ")" },
    { "ND(<", ")" }, { "ND (<", ")" }, { "<", "U" }, { "", " U" } };
  text = Trim(text);
  for (const auto& [before, after] : forms)
  {
    const std::size_t marks = before.size() + after.size();
    if (text.size() > marks && StartsWith(text, before) &&
      text.substr(text.size() - after.size()) == after)
    {
      // Half of a limit that is not positive would not be below it.
      if (const Field limit = parser.Parse(text.substr(before.size(), text.size() - marks));
          limit.IsNumber() && limit.Value > 0)
      {
        return limit;
      }
    }
  }
  return std::nullopt;
}

double Substitute(double limit, NonDetectRule rule)
{
  switch (rule)
  {
    case NonDetectRule::HalfLimit:
      return limit / 2;
    case NonDetectRule::Limit:
      return limit;
    case NonDetectRule::Zero:
      return 0;
    case NonDetectRule::Missing:
      break;
  }
  return NAN;
}

const char* DescribeRule(NonDetectRule rule)
{
  constexpr const char* words[] = { "taken as half their limit", "taken as their limit",
    "taken as 0", "left out as missing" };
  return words[static_cast<int>(rule)];
}

Field NonDetectTally::Read(
  std::string_view text, std::size_t line, const FieldParser& parser, NonDetectRule rule)
{
  if (const std::optional<Field> limit = DetectionLimit(text, parser))
  {
    ++this->WithLimit;
    return { limit->Kind, Substitute(limit->Value, rule) };
  }
  if (!IsNonDetectWord(text))
  {
    return { FieldKind::Text };
  }
  if (this->WithoutLimit++ == 0)
  {
    this->FirstWithoutLimit = { line, std::string(text) };
  }
  return { FieldKind::Unmarked, Substitute(NAN, rule) };
}

bool NonDetectTally::AreLabels(const ColumnStatistics& column) const
{
  const std::size_t measured = column.Numbers() - this->Count();
  const std::size_t texts = column.Count(FieldKind::Text);
  return this->Count() > 0 &&
    (measured == 0 ? texts > 0 || this->WithLimit == 0 : texts > column.Numbers());
}

void NonDetectTally::RequireLimits(const std::string& columnName, NonDetectRule rule) const
{
  if (this->WithoutLimit > 0 && (rule == NonDetectRule::HalfLimit || rule == NonDetectRule::Limit))
  {
    FailAt(this->FirstWithoutLimit.Line,
      Message(Quoted(this->FirstWithoutLimit.Text), " in column ", Quoted(columnName),
        " is a non-detect without a limit. What was the detection limit?")
        .Remedy("write it in the cell, as in <0.05")
        .Or(SetTo("NonDetects", "Zero"))
        .Or(SetTo("NonDetects", "Missing"), " to leave those sites out")
        .Remedy("if the column is not to be mapped, name it in ", Property("TextColumns")));
  }
}

}
