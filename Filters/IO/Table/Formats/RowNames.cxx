// R's write.table: each row starts with its name, for which the header has no field.

#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Formats/Formats.h"

namespace bounded::table
{

std::optional<Layout> RecognizeRowNames(const FileHead& head)
{
  const std::size_t header = head.NextContent(0), first = head.NextContent(header + 1);
  if (first == head.Lines.size())
  {
    return std::nullopt;
  }
  const std::string& line = head.Lines[header];
  const bool quoted = StartsWith(line, "\"") && StartsWith(head.Lines[first], "\"");
  for (const auto& [between, separator] : { std::pair{ Delimiter::Tab, "\t" },
         { Delimiter::Semicolon, ";" }, { Delimiter::Comma, "," }, { Delimiter::Spaces, " " } })
  {
    Names names = Tokens(line, separator);
    const Names fields = Tokens(head.Lines[first], separator);
    const bool hasEmptyName = between != Delimiter::Spaces &&
      (line.front() == *separator || line.back() == *separator ||
        line.find(std::string(2, *separator)) != std::string::npos);
    if (names.size() < 2 || fields.size() != names.size() + 1 || CountNumbers(names) > 0 ||
      CountNumbers(fields) < 2 || hasEmptyName)
    {
      continue;
    }
    // Without quotes, a title or a stray delimiter looks the same. So the rows must count 1, 2, 3.
    bool counted = IsPair(LikelyCoordinateColumns(names));
    for (std::size_t row = 0; row < 3 && counted; ++row)
    {
      counted = first + row < head.Lines.size() &&
        StartsWith(Trim(head.Lines[first + row]), Text(row + 1, separator));
    }
    if (quoted || counted)
    {
      Layout layout;
      layout.Format = "R's write.table";
      layout.FieldDelimiter = between;
      layout.HeaderLine = header + 1;
      layout.FirstDataLine = first + 1;
      names.insert(names.begin(), "");
      layout.Header = std::move(names);
      return layout;
    }
  }
  return std::nullopt;
}

}
