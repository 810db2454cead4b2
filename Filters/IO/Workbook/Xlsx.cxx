// Office Open XML, by ECMA-376, part 1, section 18.

#include "IO/Table/Text/Fields.h"
#include "IO/Workbook/NumberFormat.h"
#include "IO/Workbook/Sheet.h"

#include <utf8.h>

#include <algorithm>
#include <charconv>
#include <iterator>

namespace bounded::workbook
{

namespace
{

struct Relationship
{
  /// The last word of the type, such as "worksheet".
  std::string Kind;
  std::string Part;
};
using Relationships = std::map<std::string, Relationship, std::less<>>;

std::string ResolveTarget(std::string folder, std::string_view target)
{
  for (; table::StartsWith(target, "./") || table::StartsWith(target, "../");
       target.remove_prefix(target.find('/') + 1))
  {
    if (target[1] == '.')
    {
      folder.resize(folder.rfind('/', folder.size() - 2) + 1);
    }
  }
  return (table::StartsWith(target, "/") ? "" : folder) + std::string(target);
}

/// By their identifiers. The archive's own are those of the part "".
Relationships RelationshipsOf(Archive& archive, const std::string& part)
{
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  Relationships found;
  if (archive.Has(list))
  {
    archive.Parse(list,
      { [&](const Element& element)
        {
          const std::string_view type = element["Type"];
          found[std::string(element["Id"])] = { std::string(type.substr(type.rfind('/') + 1)),
            ResolveTarget(folder, element["Target"]) };
          return true;
        } });
  }
  return found;
}

std::string PartOfKind(const Relationships& all, std::string_view kind, const std::string& usual)
{
  const auto found = std::find_if(
    all.begin(), all.end(), [&](const auto& entry) { return entry.second.Kind == kind; });
  return found == all.end() ? usual : found->second.Part;
}

/// _x000D_ stands for a character that XML would lose, and _x005F_ for an underscore.
Cell UnescapedCell(std::string_view text)
{
  constexpr std::size_t length = sizeof("_x000D_") - 1;
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i)
  {
    std::uint32_t code = 0;
    const char* at = text.data() + i;
    if (text.size() - i >= length && at[0] == '_' && at[1] == 'x' && at[length - 1] == '_' &&
      std::from_chars(at + 2, at + length - 1, code, 16).ptr == at + length - 1)
    {
      const bool isSurrogate = code >= 0xD800 && code <= 0xDFFF;
      utf8::append(isSurrogate ? 0xFFFD : code, std::back_inserter(plain));
      i += length - 1;
    }
    else
    {
      plain += *at;
    }
  }
  return TextCell(plain);
}

struct Address
{
  std::size_t Row = 0, Column = 0;
};

/// From "C7".
Address ParseAddress(std::string_view text)
{
  const std::string lower = table::Lower(text);
  const std::size_t letters = lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz");
  std::uint32_t row = 0;
  if (letters >= 1 && letters <= 3)
  {
    std::from_chars(lower.data() + letters, lower.data() + lower.size(), row);
  }
  if (row == 0)
  {
    FailAsUnreadable(Text(table::Quoted(text), " is not the address of a cell"));
  }
  std::size_t column = 0;
  for (std::size_t i = 0; i < letters; ++i)
  {
    column = 26 * column + (lower[i] - 'a' + 1);
  }
  return { row - 1U, column - 1 };
}

class XlsxReader
{
public:
  XlsxReader(Archive& archive, Allowance& memory)
    : Parts(archive)
    , Memory(memory)
  {
  }

  std::vector<Sheet> Read(const SheetFilter& wanted)
  {
    const std::string book =
      PartOfKind(RelationshipsOf(this->Parts, ""), "officeDocument", "xl/workbook.xml");
    const Relationships related = RelationshipsOf(this->Parts, book);
    auto listed = this->ReadBook(book, related);
    this->ReadStrings(PartOfKind(related, "sharedStrings", "xl/sharedStrings.xml"));
    this->ReadStyles(PartOfKind(related, "styles", "xl/styles.xml"));

    std::vector<Sheet> sheets;
    for (auto& [sheet, part] : listed)
    {
      sheets.push_back(std::move(sheet));
      if (wanted(sheets))
      {
        this->ReadSheet(part, sheets.back());
      }
    }
    return sheets;
  }

private:
  /// What the XML says of the cell that is open.
  struct OpenCell
  {
    Address Place;
    std::string Type;
    std::size_t Style = 0;
    std::string Value{};
    bool HasValue = false;
    bool HasFormula = false;
  };

  /// The sheets, without those that are only a chart, and their parts.
  std::vector<std::pair<Sheet, std::string>> ReadBook(
    const std::string& part, const Relationships& related)
  {
    std::vector<std::pair<Sheet, std::string>> listed;
    this->Parts.Parse(part,
      { [&](const Element& element)
        {
          this->From1904 = this->From1904 || element.Has("date1904");
          this->AwaitsCalculation = this->AwaitsCalculation || element.Has("fullCalcOnLoad");
          const auto link = related.find(element["id"]);
          if (element.Name == "sheet" && link != related.end() && link->second.Kind == "worksheet")
          {
            this->Memory.Take(sizeof(Sheet) + link->second.Part.size());
            Sheet& sheet = listed.emplace_back(Sheet(), link->second.Part).first;
            sheet.Name = UnescapedCell(element["name"]).Content;
            sheet.IsHidden = element["state"] == "hidden" || element["state"] == "veryHidden";
          }
          return true;
        } });
    return listed;
  }

  void ReadStrings(const std::string& part)
  {
    if (!this->Parts.Has(part))
    {
      return;
    }
    std::string text;
    // rPh tells how to pronounce the text.
    this->Parts.Parse(part,
      { [](const Element& element) { return element.Name != "rPh"; },
        [&](std::string_view name)
        {
          if (name == "si")
          {
            this->Memory.Take(sizeof(Cell));
            this->Strings.push_back(UnescapedCell(text));
            text.clear();
          }
        },
        [&](std::string_view name, std::string_view piece) { text += name == "t" ? piece : ""; } });
  }

  void ReadStyles(const std::string& part)
  {
    if (!this->Parts.Has(part))
    {
      return;
    }
    bool inCellStyles = false;
    this->Parts.Parse(part,
      { [&](const Element& element)
        {
          const std::size_t id = element.Count("numFmtId", 0);
          inCellStyles = element.Parent == "styleSheet" ? element.Name == "cellXfs" : inCellStyles;
          if (element.Name == "numFmt" && element.Parent == "numFmts")
          {
            this->Formats.insert_or_assign(id, NumberFormat(element["formatCode"]));
          }
          else if (element.Name == "xf" && inCellStyles)
          {
            this->StyleFormats.push_back(
              &this->Formats.try_emplace(id, NumberFormat::BuiltIn(id)).first->second);
          }
          return true;
        } });
  }

  void ReadSheet(const std::string& part, Sheet& sheet)
  {
    // A row or a cell without an address follows the one before.
    std::size_t row = 0, nextRow = 0, nextColumn = 0;
    OpenCell cell;
    std::vector<Address> zeros;
    bool hasResult = false;
    const auto start = [&](const Element& element)
    {
      if (element.Name == "c")
      {
        const std::string_view address = element["r"];
        cell = { address.empty() ? Address{ row, nextColumn } : ParseAddress(address),
          std::string(element["t"]), element.Count("s", 0) };
        nextColumn = cell.Place.Column + 1;
      }
      else if (element.Name == "row")
      {
        nextRow = std::max<std::size_t>(element.Count("r", nextRow + 1), 1);
        row = nextRow - 1;
        nextColumn = 0;
        if (element.Has("hidden"))
        {
          sheet.HiddenRows.push_back({ row, nextRow });
        }
      }
      else if (element.Name == "col" && element.Has("hidden") && element.Count("min", 0) > 0)
      {
        sheet.HiddenColumns.push_back({ element.Count("min", 0) - 1, element.Count("max", 0) });
      }
      else if (element.Name == "mergeCell")
      {
        const std::string_view range = element["ref"];
        const Address first = ParseAddress(range.substr(0, range.find(':')));
        const Address last = ParseAddress(range.substr(range.find(':') + 1));
        sheet.Merges.push_back({ { first.Row, std::max(first.Row, last.Row) + 1 },
          { first.Column, std::max(first.Column, last.Column) + 1 } });
      }
      cell.HasFormula = cell.HasFormula || element.Name == "f";
      cell.HasValue = cell.HasValue || element.Name == "v" || element.Name == "is";
      return element.Name != "rPh" && element.Name != "extLst";
    };
    const auto end = [&](std::string_view name)
    {
      if (name == "c")
      {
        sheet.Put(cell.Place.Row, cell.Place.Column, this->Interpret(cell), this->Memory);
        if (cell.HasFormula && this->AwaitsCalculation && cell.Value == "0")
        {
          zeros.push_back(cell.Place);
        }
        hasResult = hasResult || (cell.HasFormula && !cell.Value.empty() && cell.Value != "0");
      }
    };
    const auto characters = [&](std::string_view name, std::string_view piece)
    { cell.Value += name == "v" || name == "t" ? piece : ""; };
    this->Parts.Parse(part, { start, end, characters });

    // XlsxWriter gives every formula the result 0, and asks for them to be computed on opening.
    for (std::size_t i = 0; i < zeros.size() && !hasResult; ++i)
    {
      sheet.Put(zeros[i].Row, zeros[i].Column, { "", Cell::Type::Uncomputed }, this->Memory);
    }
  }

  Cell Interpret(const OpenCell& cell) const
  {
    const bool isText = cell.Type == "str" || cell.Type == "inlineStr";
    if (cell.Value.empty())
    {
      // A formula may give the empty text.
      const bool uncomputed = cell.HasFormula && !(isText && cell.HasValue);
      return { "", uncomputed ? Cell::Type::Uncomputed : Cell::Type::Text };
    }
    static const NumberFormat general;
    const NumberFormat& format =
      cell.Style < this->StyleFormats.size() ? *this->StyleFormats[cell.Style] : general;
    const std::optional<double> number = ParseStoredNumber(cell.Value);
    if (cell.Type == "s")
    {
      if (!number || *number < 0 || *number >= static_cast<double>(this->Strings.size()))
      {
        FailAsUnreadable(Text("a text of row ", cell.Place.Row + 1, " is missing from it"));
      }
      return this->Strings[static_cast<std::size_t>(*number)];
    }
    if (cell.Type == "b")
    {
      return TextCell(number == 0.0 || cell.Value == "false" ? "FALSE" : "TRUE");
    }
    if (cell.Type == "d" && !number)
    {
      return DateCell(cell.Value, !format.HidesTimeOfDay());
    }
    return number && !isText ? format.Apply(*number, this->From1904) : UnescapedCell(cell.Value);
  }

  Archive& Parts;
  Allowance& Memory;
  bool From1904 = false;
  bool AwaitsCalculation = false;
  std::vector<Cell> Strings;
  /// By their identifiers.
  std::map<std::size_t, NumberFormat> Formats;
  /// For each style of cells, one of Formats.
  std::vector<const NumberFormat*> StyleFormats;
};

}

std::vector<Sheet> ReadXlsx(Archive& archive, const SheetFilter& wanted, Allowance& memory)
{
  return XlsxReader(archive, memory).Read(wanted);
}

}
