// The USGS's RDB: comments, the names, a row of widths and types such as "15s", and the rows.

#include "IO/Table/Formats/Formats.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

bool IsColumnDefinition(const std::string& text)
{
  const std::size_t type = text.find_first_not_of("0123456789");
  return !text.empty() && type == text.size() - 1 &&
    std::string_view("sdnSDN").find(text[type]) != std::string_view::npos;
}

/// The USGS declares even latitudes as strings, so the type is better told by the name's end:
/// number, code, name, date, time, text, identifier, description or flag.
bool HasTextSuffix(const std::string& name)
{
  const std::string suffix = name.substr(std::min(name.rfind('_'), name.size()));
  constexpr std::string_view suffixes[] = { "_no", "_cd", "_nm", "_dt", "_tm", "_tx", "_id", "_ds",
    "_fg" };
  return std::find(std::begin(suffixes), std::end(suffixes), suffix) != std::end(suffixes);
}

}

std::optional<Layout> RecognizeRdb(const FileHead& head)
{
  const std::size_t header = head.NextContent(0), types = head.NextContent(header + 1);
  if (types == head.Lines.size())
  {
    return std::nullopt;
  }
  // A spreadsheet may have saved the tabs as something else.
  const std::size_t at = head.Lines[types].find_first_of("\t,;");
  const char separator = at == std::string::npos ? '\t' : head.Lines[types][at];
  Layout layout;
  layout.Header = Tokens(head.Lines[header], { &separator, 1 });
  const Names definitions = Tokens(head.Lines[types], { &separator, 1 });
  if (definitions.size() < 2 || definitions.size() != layout.Header.size() ||
    !std::all_of(definitions.begin(), definitions.end(), IsColumnDefinition))
  {
    return std::nullopt;
  }
  layout.Format = "RDB";
  layout.FieldDelimiter = separator == ',' ? Delimiter::Comma
    : separator == ';'                     ? Delimiter::Semicolon
                                           : Delimiter::Tab;
  layout.HeaderLine = header + 1;
  layout.FirstDataLine = types + 2;
  for (std::size_t column = 0; column < layout.Header.size(); ++column)
  {
    if (HasTextSuffix(layout.Header[column]))
    {
      layout.TextColumns.push_back(column);
    }
  }
  return layout;
}

}
