// Tecplot's text format, as far as it is one zone with a point in each row.

#include "IO/Table/Formats/Formats.h"
#include "IO/Table/Text/Rows.h"

namespace bounded::table
{

namespace
{

constexpr std::string_view Separators = " \t,=";

/// The first word, in lower case and with its quotes.
std::string Keyword(std::string_view line)
{
  line = Trim(line);
  return Lower(line.substr(0, line.find_first_of(Separators)));
}

void RefuseOtherPacking(const Names& zone, std::size_t line)
{
  for (std::size_t i = 0; i + 1 < zone.size(); ++i)
  {
    const std::string key = Lower(zone[i]), value = Lower(zone[i + 1]);
    if ((key == "f" || key == "datapacking" || key == "zonetype") &&
      (value == "block" || StartsWith(value, "fe")))
    {
      FailAt(line, "this Tecplot zone is ", Quoted(zone[i + 1]),
        ", and not a table of points. Open the file with ParaView's Tecplot Reader.");
    }
  }
}

/// Zones may be different times or layers, which must not be mixed unasked.
void RefuseSecondZone(const FileHead& head, std::size_t firstDataLine)
{
  RowReader reader(head.Input, Delimiter::Spaces, {});
  reader.SkipTo(firstDataLine);
  std::string_view text;
  for (std::size_t line = firstDataLine; reader.NextLine(text); ++line)
  {
    if (Keyword(text) == "zone" && !IsComment(text, head.Settings))
    {
      FailAt(line,
        Message("a second Tecplot zone begins.")
          .Remedy("add ZONE to ", Property("CommentPrefixes"), " to join the zones")
          .Or("open the file with ParaView's Tecplot Reader"));
    }
  }
}

}

std::optional<Layout> RecognizeTecplot(const FileHead& head)
{
  Layout layout;
  Names zone;
  std::size_t zoneLine = 0, at = 0;
  // A record goes on over the lines that start with no keyword of their own.
  std::string record;
  for (; at < head.Lines.size(); ++at)
  {
    const std::string& line = head.Lines[at];
    const Names tokens = Tokens(line, Separators);
    const std::string keyword = Keyword(line);
    if (tokens.empty() || StartsWith(keyword, "#"))
    {
      continue;
    }
    const bool starts = keyword == "zone" || keyword == "datasetauxdata" ||
      keyword == "varauxdata" ||
      ((keyword == "title" || keyword == "variables" || keyword == "filetype") &&
        line.find('=') != std::string::npos);
    if (!starts && (record.empty() || CountNumbers({ tokens[0] }) == 1))
    {
      break;
    }
    record = starts ? keyword : record;
    if (record == "variables")
    {
      layout.HeaderLine = starts ? at + 1 : layout.HeaderLine;
      layout.Header.insert(layout.Header.end(), tokens.begin() + (starts ? 1 : 0), tokens.end());
    }
    else if (record == "zone")
    {
      zoneLine = starts ? at + 1 : zoneLine;
      zone.insert(zone.end(), tokens.begin(), tokens.end());
    }
  }
  if (layout.Header.empty() || at == head.Lines.size())
  {
    return std::nullopt;
  }
  RefuseOtherPacking(zone, zoneLine);
  RefuseSecondZone(head, at + 1);
  layout.Format = "Tecplot";
  layout.FirstDataLine = at + 1;
  layout.FieldDelimiter = Tokens(head.Lines[at], ",").size() == layout.Header.size()
    ? Delimiter::Comma
    : Delimiter::Spaces;
  return layout;
}

}
