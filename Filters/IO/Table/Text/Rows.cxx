#include "IO/Table/Text/Rows.h"

#include "IO/Table/Text/Fields.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

char LetterOf(Delimiter between)
{
  return ",,;\t "[static_cast<int>(between)];
}

/// Appends the text of the quoted field at `at`, and returns the place after it, or null.
const char* Unquote(const char* at, const char* end, std::string& text)
{
  for (;;)
  {
    const char* quote = std::find(at + 1, end, '"');
    if (quote == end)
    {
      return nullptr;
    }
    text.append(at + 1, quote);
    at = quote + 1;
    if (at == end || *at != '"')
    {
      return at;
    }
    text += '"';
  }
}

}

bool StartsWithNumberedName(std::string_view text)
{
  const std::size_t digit = StartsWith(text, "# ") ? 2 : 1;
  return StartsWith(text, "#") && text.size() > digit && text[digit] >= '0' && text[digit] <= '9';
}

RowReader::RowReader(const Source& source, Delimiter between,
  std::vector<std::string> commentPrefixes, Dialect dialect)
  : Text(source)
  , FieldDelimiter(between)
  , CommentPrefixes(std::move(commentPrefixes))
  , Written(dialect)
{
}

bool RowReader::PeekLine(std::string_view& line)
{
  while (this->Window.size() - this->At <= MaxRowLength && this->Text.AppendTo(this->Window))
  {
    if (this->At > 2 * MaxRowLength)
    {
      this->Window.erase(0, this->At);
      this->At = 0;
    }
  }
  line = std::string_view(this->Window).substr(this->At);
  line = line.substr(0, line.find('\n'));
  if (line.size() > MaxRowLength)
  {
    FailAt(this->Line, "the line is longer than the limit of ", MaxRowLength, " bytes.");
  }
  return this->At < this->Window.size();
}

void RowReader::SkipLine(std::size_t length)
{
  this->At = std::min(this->At + length + 1, this->Window.size());
  ++this->Line;
}

void RowReader::SkipTo(std::size_t line)
{
  for (std::string_view text; this->Line < line && this->PeekLine(text);)
  {
    this->SkipLine(text.size());
  }
}

bool RowReader::NextLine(std::string_view& line)
{
  if (!this->PeekLine(line))
  {
    return false;
  }
  this->SkipLine(line.size());
  return true;
}

bool RowReader::IsComment(std::string_view line) const
{
  // A leading tab may delimit an empty field.
  line.remove_prefix(std::min(
    line.size(), line.find_first_not_of(this->FieldDelimiter == Delimiter::Tab ? " " : " \t")));
  return std::any_of(this->CommentPrefixes.begin(), this->CommentPrefixes.end(),
           [line](const std::string& prefix) { return StartsWith(line, prefix); }) &&
    !StartsWithSpreadsheetError(line) &&
    !(this->Written.HasNumberedNames && StartsWithNumberedName(line) && this->LooksLikeRow(line));
}

/// Whether two cells after the first begin as numbers do. Quotes are not minded.
bool RowReader::LooksLikeRow(std::string_view line) const
{
  const char delimiter = LetterOf(this->FieldDelimiter);
  const std::string delimiters{ delimiter, delimiter == ' ' ? '\t' : delimiter };
  int numbers = 0;
  for (std::size_t at = line.find_first_of(delimiters); at < line.size() && numbers < 2;)
  {
    const std::size_t next = line.find_first_of(delimiters, at + 1);
    const std::string_view cell = line.substr(at + 1, next - at - 1);
    const std::size_t digit = cell.find_first_of("0123456789");
    numbers += digit < cell.size() && digit == cell.find_first_not_of(" \"+-.NSEW");
    at = next;
  }
  return numbers >= 2;
}

std::size_t RowReader::Split(Row& row)
{
  const bool spaces = this->FieldDelimiter == Delimiter::Spaces;
  const char delimiter = LetterOf(this->FieldDelimiter);
  const char alternative = spaces ? '\t' : delimiter;
  const char* const begin = this->Window.data() + this->At;
  const char* const end = begin + std::min(this->Window.size() - this->At, MaxRowLength + 1);
  const auto endsField = [=](char letter)
  { return letter == delimiter || letter == alternative || letter == '\n'; };
  const auto isText = [=](char letter)
  { return (letter != ' ' && letter != '\t') || (letter == delimiter && !spaces); };

  this->Unquoted.clear();
  const char* at = begin;
  for (;; ++at)
  {
    at = std::find_if(at, end, isText);
    if (spaces && (at == end || *at == '\n'))
    {
      break;
    }
    const char* const start = at;
    if (this->Written.IsSheet)
    {
      row.Stored.push_back(at == end || *at != '"');
    }
    if (at != end && *at == '"')
    {
      // The views of earlier fields must survive the appending.
      if (this->Unquoted.capacity() < static_cast<std::size_t>(end - begin))
      {
        this->Unquoted.reserve(end - begin);
      }
      const std::size_t from = this->Unquoted.size();
      at = Unquote(at, end, this->Unquoted);
      if (!at)
      {
        row.SyntaxError = "a quote is opened and never closed.";
        return 0;
      }
      row.Fields.push_back(std::string_view(this->Unquoted).substr(from));
      at = spaces ? at : std::find_if(at, end, isText);
      if (at != end && !endsField(*at))
      {
        row.SyntaxError =
          "text follows the closing quote of a cell. Double each quote inside a cell.";
        return 0;
      }
    }
    else
    {
      at = std::find_if(at, end, endsField);
      const std::string_view field = Trim({ start, static_cast<std::size_t>(at - start) });
      if (spaces && field == "#" && !row.Fields.empty() && this->IsComment(field))
      {
        at = std::find(at, end, '\n');
        break;
      }
      row.Fields.push_back(field);
    }
    if (at == end || *at == '\n')
    {
      break;
    }
  }
  if (static_cast<std::size_t>(at - begin) > MaxRowLength)
  {
    row.SyntaxError = "the row is longer than the limit of 1 MiB. Is a quote left open?";
  }
  return at - begin;
}

bool RowReader::NextVerbatim(Row& row)
{
  std::string_view line;
  if (!this->PeekLine(line))
  {
    return false;
  }
  row.Line = this->Line;
  row.Fields.clear();
  row.Stored.clear();
  row.SyntaxError = nullptr;
  std::size_t length = this->Split(row);
  if (row.SyntaxError)
  {
    row.Fields.assign(1, line);
    length = line.size();
  }
  if (length > line.size())
  {
    this->Line += std::count(line.data(), line.data() + length, '\n');
  }
  this->SkipLine(length);
  return true;
}

bool RowReader::Next(Row& row)
{
  for (std::string_view line; this->PeekLine(line);)
  {
    if (this->IsComment(line))
    {
      ++this->Comments;
      this->CommentLine = this->Line;
      // "#B" may be a name. In a sheet, few would take a row out with any prefix.
      if ((this->Written.IsSheet || StartsWith(line, "#")) && !StartsWith(line, "# ") &&
        this->LooksLikeRow(line))
      {
        this->Doubtful.push_back(this->Line);
      }
      this->SkipLine(line.size());
    }
    else if (this->NextVerbatim(row) &&
      std::any_of(row.Fields.begin(), row.Fields.end(), [](auto field) { return !field.empty(); }))
    {
      return true;
    }
  }
  return false;
}

}
