// GSLIB and Geo-EAS: a title, the number of variables, a line for each name, and the rows.

#include "IO/Table/Formats/Formats.h"

namespace bounded::table
{

std::optional<Layout> RecognizeGslib(const FileHead& head)
{
  // A grid's dimensions may follow the number.
  const Names counts = head.Lines.size() > 1 ? Tokens(head.Lines[1], " \t,") : Names();
  if (counts.empty() || CountNumbers(counts) < counts.size())
  {
    return std::nullopt;
  }
  const Field count = FieldParser(Options()).Parse(counts[0]);
  if (count.Kind != FieldKind::Unmarked || count.Value < 2 || count.Value + 2 >= head.Lines.size())
  {
    return std::nullopt;
  }
  const auto width = static_cast<std::size_t>(count.Value);

  Layout layout;
  layout.Format = "GSLIB";
  layout.HeaderLine = 3;
  for (std::size_t i = 0; i < width; ++i)
  {
    // After several numbers in line 2, a line with two more is a row of some other table.
    const Names words = Tokens(head.Lines[2 + i], " \t,;");
    const std::size_t numbers = CountNumbers(words);
    if (words.empty() || (numbers >= 2 && (numbers == words.size() || counts.size() > 1)) ||
      (counts.size() > 1 && IsComment(head.Lines[2 + i], head.Settings)))
    {
      return std::nullopt;
    }
    std::string& name = layout.Header.emplace_back();
    for (const std::string& word : Tokens(head.Lines[2 + i]))
    {
      name += (name.empty() ? "" : " ") + word;
    }
  }

  const std::size_t first = head.NextContent(2 + width);
  layout.FirstDataLine = first + 1;
  for (const auto& [between, separators] :
    { std::pair{ Delimiter::Spaces, " \t" }, { Delimiter::Comma, "," } })
  {
    const Names fields =
      first < head.Lines.size() ? Tokens(head.Lines[first], separators) : Names();
    if (fields.size() == width && CountNumbers(fields) >= 2)
    {
      layout.FieldDelimiter = between;
      return layout;
    }
  }
  return std::nullopt;
}

}
