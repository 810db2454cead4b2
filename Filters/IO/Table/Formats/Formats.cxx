#include "IO/Table/Formats/Formats.h"

#include "IO/Table/Text/Rows.h"

#include <algorithm>

namespace bounded::table
{

FileHead::FileHead(const Source& source, const Options& options)
  : Input(source)
  , Settings(options)
{
  // The USGS lists each site in a comment, so a preamble can have thousands of lines.
  constexpr std::size_t maxLines = 5000;
  RowReader reader(source, Delimiter::Spaces, {});
  std::size_t bytes = 0;
  for (std::string_view line;
       this->Lines.size() < maxLines && bytes < MaxRowLength && reader.NextLine(line);)
  {
    this->Lines.emplace_back(line);
    bytes += line.size();
  }
}

std::size_t FileHead::NextContent(std::size_t from) const
{
  while (from < this->Lines.size() &&
    (Trim(this->Lines[from]).empty() || IsComment(this->Lines[from], this->Settings)))
  {
    ++from;
  }
  return std::min(from, this->Lines.size());
}

bool IsComment(std::string_view line, const Options& options)
{
  return std::any_of(options.CommentPrefixes.begin(), options.CommentPrefixes.end(),
    [text = Trim(line)](const std::string& prefix) { return StartsWith(text, prefix); });
}

Names Tokens(std::string_view line, std::string_view separators)
{
  Names tokens;
  bool quoted = false, inToken = false;
  for (const char letter : Trim(line))
  {
    const bool separates = !quoted && separators.find(letter) != std::string_view::npos;
    if (!separates && !inToken)
    {
      tokens.emplace_back();
    }
    inToken = !separates;
    quoted = quoted != (letter == '"');
    if (inToken && letter != '"')
    {
      tokens.back() += letter;
    }
  }
  return tokens;
}

std::size_t CountNumbers(const Names& texts)
{
  const FieldParser parser{ Options() };
  return std::count_if(texts.begin(), texts.end(),
    [&](const std::string& text) { return parser.Parse(text).Kind != FieldKind::Text; });
}

}
