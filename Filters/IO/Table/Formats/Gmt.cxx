// GMT's tables of several segments, each headed by a line that starts with ">".

#include "IO/Table/Formats/Formats.h"

namespace bounded::table
{

bool HasGmtSegments(const FileHead& head)
{
  // A row may start with a censored value, such as ">LOD" or "> 100", and must not be lost.
  bool found = false;
  for (const std::string& line : head.Lines)
  {
    const std::string_view text = Trim(line);
    if (StartsWith(text, ">"))
    {
      const Names rest = Tokens(text.substr(1), " \t,;");
      if (CountNumbers(rest) >= 2 &&
        (text[1] != ' ' || (CountNumbers(rest) >= 3 && CountNumbers({ rest[0] }) == 1)))
      {
        return false;
      }
      found = true;
    }
  }
  return found;
}

}
