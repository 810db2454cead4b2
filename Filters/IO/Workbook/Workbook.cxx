// Chooses a sheet, and writes it as CSV for the table reader.

#include "IO/GIS/TableFile.h"
#include "IO/Table/Columns/Names.h"
#include "IO/Table/Text/Fields.h"
#include "IO/Workbook/Sheet.h"

#include <algorithm>
#include <sstream>

namespace bounded::workbook
{

namespace
{

bool IsFilled(const Sheet& sheet)
{
  return !sheet.Rows.empty();
}

/// As opposed to a cover or a page of notes, which may have a line or two of numbers among its
/// text.
bool MayHoldSites(const Sheet& sheet)
{
  const auto isUncomputed = [](const Cell& cell) { return cell.Kind == Cell::Type::Uncomputed; };
  const auto numeric = std::count_if(sheet.Rows.begin(), sheet.Rows.end(),
    [&](const std::vector<Cell>& row)
    { return HasTwoNumbers(row) || std::any_of(row.begin(), row.end(), isUncomputed); });
  const auto filled = std::count_if(sheet.Rows.begin(), sheet.Rows.end(),
    [](const std::vector<Cell>& row) { return !row.empty(); });
  constexpr int fewestForAMap = 3;
  return numeric >= fewestForAMap || (numeric > 0 && 2 * numeric >= filled);
}

/// The first that may hold sites, or else the first with cells. Hidden ones were not read.
std::size_t DefaultSheet(
  const std::vector<Sheet>& sheets, const table::Names& names, Advice& warnings)
{
  const auto filled = std::find_if(sheets.begin(), sheets.end(), IsFilled);
  if (filled == sheets.end())
  {
    throw InputError(Message("Each sheet is empty or hidden: ", table::QuotedList(names), ".")
                       .Remedy("to read a hidden one, ", Specify("Sheet")));
  }
  const auto numeric = std::find_if(filled, sheets.end(), MayHoldSites);
  if (numeric == filled || numeric == sheets.end())
  {
    return filled - sheets.begin();
  }
  warnings.push_back(Message("The sheet ", table::Quoted(numeric->Name), " is read, since ",
    table::Quoted(filled->Name), " is nearly all text.")
                       .Remedy(Specify("Sheet"), " to confirm or change that"));
  return numeric - sheets.begin();
}

std::vector<Sheet> ReadSheets(const std::string& path, const std::string& choice, Allowance& memory)
{
  bool found = false;
  const SheetFilter wanted = [&](const std::vector<Sheet>& sheets)
  {
    found = found || (sheets.size() > 1 && MayHoldSites(sheets[sheets.size() - 2]));
    return choice.empty() ? !found && !sheets.back().IsHidden
                          : choice == sheets.back().Name || choice == std::to_string(sheets.size());
  };
  Archive archive(path, gis::MaxUnpackedSize(path));
  const bool isOds = archive.Has("content.xml") || archive.Has("mimetype");
  std::vector<Sheet> sheets = (isOds ? ReadOds : ReadXlsx)(archive, wanted, memory);
  if (sheets.empty())
  {
    FailAsUnreadable("it has no sheet of cells");
  }
  return sheets;
}

std::size_t WidthOf(const Sheet& sheet)
{
  std::size_t width = 0;
  for (const std::vector<Cell>& row : sheet.Rows)
  {
    width = std::max(width, row.size());
  }
  return width;
}

/// For each of the first `count` rows or columns, whether it is in a span. The spans are in order.
std::vector<bool> Covered(const std::vector<Span>& spans, std::size_t count)
{
  std::vector<bool> covered(count);
  std::size_t at = 0;
  for (const Span& span : spans)
  {
    for (at = std::max(at, span.Begin); at < std::min(span.End, count); ++at)
    {
      covered[at] = true;
    }
  }
  return covered;
}

/// As in "AB7".
std::string AddressText(std::size_t row, std::size_t column)
{
  std::string text = std::to_string(row + 1);
  for (++column; column > 0; column = (column - 1) / 26)
  {
    text.insert(0, 1, static_cast<char>('A' + (column - 1) % 26));
  }
  return text;
}

void ReportUncomputed(const Sheet& sheet, Advice& warnings)
{
  std::size_t count = 0;
  std::string first;
  for (std::size_t row = 0; row < sheet.Rows.size(); ++row)
  {
    for (std::size_t column = 0; column < sheet.Rows[row].size(); ++column)
    {
      if (sheet.Rows[row][column].Kind == Cell::Type::Uncomputed && count++ == 0)
      {
        first = AddressText(row, column);
      }
    }
  }
  if (count == 0)
  {
    return;
  }
  const Message message = Message("Formulas that were never computed count as empty cells: ", count,
    ", the first in ", first, ".")
                            .Remedy("open the workbook in a spreadsheet program, recalculate it, "
                                    "and save it");
  if (std::none_of(sheet.Rows.begin(), sheet.Rows.end(), HasTwoNumbers))
  {
    throw InputError(message);
  }
  warnings.push_back(message);
}

void ReportHiddenRows(const Sheet& sheet, Advice& warnings)
{
  const std::vector<bool> hidden = Covered(sheet.HiddenRows, sheet.Rows.size());
  std::size_t count = 0, first = 0;
  for (std::size_t row = 0; row < hidden.size(); ++row)
  {
    if (hidden[row] && HasTwoNumbers(sheet.Rows[row]) && count++ == 0)
    {
      first = row + 1;
    }
  }
  if (count > 0)
  {
    warnings.push_back(Message("Rows that are hidden or filtered out are read too: ", count,
      ", of which the first is row ", first, ".")
                         .Remedy("to leave them out, delete them")
                         .Or(Specify("SelectRows")));
  }
}

bool HasPercentages(const Sheet& sheet)
{
  return std::any_of(sheet.Rows.begin(), sheet.Rows.end(),
    [](const std::vector<Cell>& row)
    { return std::any_of(row.begin(), row.end(), [](const Cell& c) { return c.IsPercentage; }); });
}

/// As Dialect::IsSheet has it: a text with a point is in quotes, and so is told from a number.
void AppendCell(const Cell& cell, const table::Options& options, std::string& text)
{
  const auto starts = [&](const std::string& prefix)
  { return table::StartsWith(cell.Content, prefix); };
  const auto& prefixes = options.CommentPrefixes;
  const bool mayBeComment = std::any_of(prefixes.begin(), prefixes.end(), starts);
  const char* special = cell.Kind == Cell::Type::Text && !mayBeComment ? ".,\"" : ",\"";
  const bool needsQuotes = cell.Content.find_first_of(special) != std::string::npos;
  text += needsQuotes ? "\"" : "";
  for (const char letter : cell.Content)
  {
    text.append(letter == '"' ? 2 : 1, letter);
  }
  text += needsQuotes ? "\"" : "";
}

/// Empties the sheet as it goes.
std::string AsCsv(Sheet& sheet, const table::Options& options, Allowance& memory)
{
  const std::size_t width = WidthOf(sheet);
  std::string text;
  for (std::vector<Cell>& stored : sheet.Rows)
  {
    const std::vector<Cell> row = std::move(stored);
    for (std::size_t column = 0; column < row.size(); ++column)
    {
      text += column > 0 ? "," : "";
      AppendCell(row[column], options, text);
    }
    const std::size_t padding = row.empty() ? 0 : width - row.size();
    memory.Take(padding);
    text.append(padding, ',') += '\n';
  }
  return text;
}

}

}

namespace bounded::gis
{

TableFile OpenWorkbook(
  const std::string& name, const std::string& sheet, const table::Options& options)
{
  using namespace workbook;
  Allowance memory(MaxUnpackedSize(name));
  std::vector<Sheet> sheets = ReadSheets(name, sheet, memory);
  table::Names names;
  for (const Sheet& each : sheets)
  {
    names.push_back(each.Name);
  }
  TableFile result{ nullptr, options, {} };
  Sheet& cells = sheets[sheet.empty() ? DefaultSheet(sheets, names, result.Warnings)
                                      : table::FindChoice(names, sheet, "Sheet")];
  ResolveMerges(cells, memory);
  ReportUncomputed(cells, result.Warnings);
  ReportHiddenRows(cells, result.Warnings);
  table::Options& settings = result.Settings;
  settings.Encoding = "UTF-8";
  settings.FieldDelimiter = table::Delimiter::Comma;
  settings.Written.IsSheet = true;
  settings.HiddenColumns = Covered(cells.HiddenColumns, WidthOf(cells));
  settings.SheetDescription = Text("the sheet ", table::Quoted(cells.Name),
    sheets.size() > 1 ? Text(" (of ", table::QuotedList(names), ")") : "",
    HasPercentages(cells) ? ", with percentages as fractions of 1" : "");
  result.Bytes = std::make_unique<std::istringstream>(AsCsv(cells, options, memory));
  return result;
}

}
