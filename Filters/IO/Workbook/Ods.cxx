// OpenDocument 1.3, part 3, section 9. A cell has both its value and the text that is shown.

#include "IO/Table/Text/Fields.h"
#include "IO/Workbook/Sheet.h"

#include <algorithm>
#include <set>

namespace bounded::workbook
{

namespace
{

/// A date has at most three runs of digits.
bool ShowsTimeOfDay(std::string_view shown)
{
  int runs = 0;
  bool inRun = false;
  for (const char letter : shown)
  {
    const bool isDigit = letter >= '0' && letter <= '9';
    runs += isDigit && !inRun;
    inRun = isDigit;
  }
  return runs == 0 || runs > 3 || shown.find(':') != std::string_view::npos;
}

class OdsReader
{
public:
  OdsReader(const SheetFilter& wanted, Allowance& memory)
    : Wanted(wanted)
    , Memory(memory)
  {
  }

  std::vector<Sheet> Read(Archive& archive)
  {
    archive.Parse("content.xml",
      { [this](const Element& element)
        { return this->Open ? this->StartInCell(element) : this->Start(element); },
        [this](std::string_view name) { this->End(name); },
        [this](std::string_view name, std::string_view text)
        {
          if (this->Open && name != "table-cell")
          {
            this->Open->Shown += text;
          }
        } });
    return std::move(this->Sheets);
  }

private:
  /// What the XML says of the cell that is open.
  struct OpenCell
  {
    std::string Type;
    std::string Value;
    bool HasFormula = false;
    std::size_t Repeats = 1;
    std::string Shown{};
    bool HasParagraph = false;
  };

  bool Start(const Element& element)
  {
    if (element.Name == "style")
    {
      this->StyleName = element["name"];
    }
    else if (element.Name == "table-properties" && element["display"] == "false")
    {
      this->HidingStyles.insert(this->StyleName);
    }
    else if (element.Name == "table")
    {
      // Links to other programs keep tables too.
      return element.Parent == "spreadsheet" && this->StartSheet(element);
    }
    else if (!this->Sheets.empty())
    {
      this->StartInSheet(element, this->Sheets.back());
    }
    return true;
  }

  bool StartSheet(const Element& element)
  {
    this->Memory.Take(sizeof(Sheet));
    Sheet& sheet = this->Sheets.emplace_back();
    sheet.Name = TextCell(element["name"]).Content;
    sheet.IsHidden = this->HidingStyles.count(element["style-name"]) > 0;
    this->Rows = this->DeclaredColumns = {};
    return this->Wanted(this->Sheets);
  }

  void StartInSheet(const Element& element, Sheet& sheet)
  {
    const auto advance = [&](Span& span, const char* repeats, std::vector<Span>& hidden)
    {
      span = { span.End, span.End + element.Count(repeats, 1) };
      if (element["visibility"] == "collapse" || element["visibility"] == "filter")
      {
        hidden.push_back(span);
      }
    };
    if (element.Name == "table-column")
    {
      advance(this->DeclaredColumns, "number-columns-repeated", sheet.HiddenColumns);
    }
    else if (element.Name == "table-row")
    {
      advance(this->Rows, "number-rows-repeated", sheet.HiddenRows);
      this->Column = 0;
    }
    else if (element.Name == "covered-table-cell")
    {
      this->Column += element.Count("number-columns-repeated", 1);
    }
    else if (element.Name == "table-cell")
    {
      this->StartCell(element, sheet);
    }
  }

  void StartCell(const Element& element, Sheet& sheet)
  {
    const std::string type(element["value-type"]);
    const bool isNumber = type == "float" || type == "percentage" || type == "currency";
    this->Open = std::make_unique<OpenCell>(
      OpenCell{ type, std::string(element[isNumber ? "value" : type + "-value"]),
        !element["formula"].empty(), element.Count("number-columns-repeated", 1) });
    const std::size_t height = element.Count("number-rows-spanned", 1);
    const std::size_t width = element.Count("number-columns-spanned", 1);
    if (height * width > 1)
    {
      sheet.Merges.push_back({ { this->Rows.Begin, this->Rows.Begin + height },
        { this->Column, this->Column + width } });
    }
  }

  /// Only paragraphs are the cell's text, and not its comment or the drawings anchored to it.
  bool StartInCell(const Element& element)
  {
    const std::string_view name = element.Name;
    if (element.Parent == "table-cell")
    {
      const bool isParagraph = name == "p" || name == "h";
      this->Open->HasParagraph = this->Open->HasParagraph || isParagraph;
      this->Open->Shown += isParagraph ? " " : "";
      return isParagraph;
    }
    if (name == "s" || name == "tab" || name == "line-break")
    {
      this->Memory.Take(element.Count("c", 1));
      this->Open->Shown.append(element.Count("c", 1), ' ');
    }
    return name != "annotation" && name != "ruby-text" && name != "note" && name != "frame";
  }

  void End(std::string_view name)
  {
    if (name != "table-cell" || !this->Open)
    {
      return;
    }
    const Cell cell = Interpret(*this->Open);
    const Span columns{ this->Column, this->Column + this->Open->Repeats };
    this->Column = columns.End;
    this->Open.reset();
    // Empty cells are repeated to the sheet's ends, a billion times over.
    const bool fills = !cell.IsEmpty() && columns.Begin < columns.End;
    for (std::size_t row = this->Rows.Begin; fills && row < this->Rows.End; ++row)
    {
      for (std::size_t column = columns.Begin; column < columns.End; ++column)
      {
        this->Sheets.back().Put(row, column, cell, this->Memory);
      }
    }
  }

  static Cell Interpret(const OpenCell& cell)
  {
    const std::string_view shown = table::Trim(cell.Shown);
    if (cell.HasFormula && cell.Type != "string" && cell.Value.empty() && !cell.HasParagraph)
    {
      return { "", Cell::Type::Uncomputed };
    }
    if (cell.Type == "date" && !cell.Value.empty())
    {
      return DateCell(cell.Value, ShowsTimeOfDay(shown));
    }
    if (cell.Type == "boolean")
    {
      return TextCell(cell.Value == "true" || cell.Value == "1" ? "TRUE" : "FALSE");
    }
    // Older programs give a failed formula the value 0. A narrow column shows ###.
    const bool failed = cell.HasFormula &&
      (table::StartsWith(shown, "Err:") ||
        (table::StartsWith(shown, "#") && shown.find_first_not_of('#') != std::string_view::npos));
    const std::optional<double> number = ParseStoredNumber(cell.Value);
    if (!number || failed || cell.Type == "string")
    {
      return TextCell(shown.empty() ? cell.Value : shown);
    }
    Cell result = NumberCell(*number, cell.Type == "currency" ? "" : shown);
    result.IsPercentage = cell.Type == "percentage";
    return result;
  }

  const SheetFilter& Wanted;
  Allowance& Memory;
  std::vector<Sheet> Sheets;
  std::string StyleName;
  std::set<std::string, std::less<>> HidingStyles;
  /// Those that the latest element of their kind stands for.
  Span Rows, DeclaredColumns;
  std::size_t Column = 0;
  std::unique_ptr<OpenCell> Open;
};

}

std::vector<Sheet> ReadOds(Archive& archive, const SheetFilter& wanted, Allowance& memory)
{
  return OdsReader(wanted, memory).Read(archive);
}

}
