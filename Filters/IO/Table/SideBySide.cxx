#include "IO/Table/SideBySide.h"

#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/DataRows.h"

#include <algorithm>
#include <set>

namespace bounded::table
{

namespace
{

constexpr const char* MakeOneTable = "make them one table, with a position in each row";

/// MW-01, MW 1 and mw1 are one well.
std::string KeyOf(std::string_view field)
{
  std::string key = Lower(Trim(field));
  const std::size_t letters = key.find_first_not_of("abcdefghijklmnopqrstuvwxyz");
  // The last of MW-00's zeros stays.
  const std::size_t digit = std::min(key.find_first_not_of(" -_0", letters), key.size() - 1);
  if (letters > 0 && letters < key.size() && key[digit] >= '0' && key[digit] <= '9')
  {
    key.erase(letters, digit - letters);
  }
  return key;
}

template <typename Visitor>
void ForEachRow(const Source& source, const Layout& layout, const Visitor& visit)
{
  RowSelection all({}, {});
  DataRows rows(source, layout, all);
  for (Row row; rows.Next(row);)
  {
    visit(row);
  }
}

std::set<std::string> DistinctKeys(const Names& cells)
{
  std::set<std::string> keys(cells.begin(), cells.end());
  keys.erase("");
  return keys;
}

/// Words such as MW-7, and not numbers, dates or non-detects.
bool AreSiteNames(const std::set<std::string>& keys)
{
  const FieldParser parser{ Options() };
  const auto isName = [&](const std::string& key)
  {
    return parser.Parse(key).Kind == FieldKind::Text &&
      key.find_first_not_of("0123456789-/.,:<> ") != std::string::npos;
  };
  return 2 * static_cast<std::size_t>(std::count_if(keys.begin(), keys.end(), isName)) >
    keys.size();
}

bool IsKeyName(const std::string& name)
{
  return (IsLabelName(name) && !IsRemarkName(name)) || IsIndexName(name) || IsSiteKeyName(name);
}

/// The cells of the first rows, as keys, in each column that may name sites.
std::map<std::size_t, Names> PreviewKeys(
  const Source& source, const Layout& layout, const ColumnRoles& roles)
{
  // Enough to show a second list of the sites, and cheap beside the reading of a large table.
  constexpr std::size_t mostRows = 5000, mostColumns = 8;
  const FieldParser parser{ Options() };
  std::map<std::size_t, Names> columns;
  RowReader reader(source, layout.FieldDelimiter, layout.CommentPrefixes, layout.Written);
  reader.SkipTo(layout.FirstDataLine);
  Row row;
  for (std::size_t count = 0; count < mostRows && reader.Next(row); ++count)
  {
    row.Fields.resize(layout.Header.size());
    for (std::size_t i = 0; count == 0 && i < row.Fields.size() && columns.size() < mostColumns;
         ++i)
    {
      if (!roles.IsCoordinate(i) && !IsRemarkName(layout.Header[i]) &&
        (IsSiteKeyName(layout.Header[i]) || parser.Parse(row.Fields[i]).Kind == FieldKind::Text))
      {
        columns[i];
      }
    }
    if (columns.size() < 2)
    {
      break;
    }
    for (auto& [column, cells] : columns)
    {
      cells.push_back(KeyOf(row.Fields[column]));
    }
  }
  return columns;
}

/// Whether `sites` names each site once, and `other` names mostly the same ones, but in other rows.
bool ListsInAnotherOrder(const Names& sites, const Names& other)
{
  const std::set<std::string> known = DistinctKeys(sites), keys = DistinctKeys(other);
  const std::size_t shared = std::count_if(
    keys.begin(), keys.end(), [&](const std::string& key) { return known.count(key) > 0; });
  const bool isUnique = known.size() + std::count(sites.begin(), sites.end(), "") == sites.size();
  const auto agrees = [](const std::string& a, const std::string& b)
  { return a.empty() || a == b; };
  return isUnique && shared >= 2 && 2 * shared >= std::min(keys.size(), known.size()) &&
    (AreSiteNames(keys) || keys == known) &&
    !std::equal(other.begin(), other.end(), sites.begin(), agrees);
}

}

bool ColumnBlock::IsEmptyIn(const Row& row) const
{
  return std::all_of(row.Fields.begin() + this->Begin, row.Fields.begin() + this->End,
    [](std::string_view field) { return field.empty(); });
}

SideBySide::SideBySide(
  const Source& source, const Layout& layout, const Names& names, const ColumnRoles& roles)
  : Input(source)
  , FileLayout(layout)
  , ColumnNames(names)
  , Roles(roles)
{
  std::vector<std::size_t> lastLines(names.size());
  this->FindBlocks(lastLines);
  if (this->Blocks.size() == 1)
  {
    this->FindSecondKey();
    this->FindBlocks(lastLines);
  }
  if (this->Blocks.size() < 2)
  {
    return;
  }
  ForEachRow(source, layout,
    [&](const Row& row)
    {
      for (std::size_t i = 0; i < lastLines.size(); ++i)
      {
        lastLines[i] = row.Fields[i].empty() ? lastLines[i] : row.Line;
      }
    });
  this->FindBlocks(lastLines);
  if (this->Blocks.size() < 2)
  {
    return;
  }
  this->ReadKeyColumns();

  // Where no name tells the coordinates, they will be taken from the first columns.
  std::vector<std::size_t> axes;
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    axes.insert(axes.end(), roles.IsXOrY(i) ? 1 : 0, i);
  }
  this->Positions = this->BlockOf(axes.empty() ? 0 : axes[0]);
  for (const ColumnBlock& other : this->Blocks)
  {
    const std::optional<Key> key =
      other.Begin == this->Positions.Begin ? std::nullopt : this->FindKey(this->Positions, other);
    if (!key)
    {
      continue;
    }
    const Names &own = this->KeyColumns.at(key->Own), &cells = this->KeyColumns.at(key->Other);
    const auto [cell, beside] = std::mismatch(cells.begin(), cells.end(), own.begin(),
      [](const std::string& a, const std::string& b) { return a.empty() || a == b; });
    if (cell == cells.end())
    {
      continue;
    }
    const Message cause("There seem to be tables side by side, whose rows do not belong together: ",
      Quoted(names[key->Other]), " has ", Quoted(*cell), " where ", Quoted(names[key->Own]),
      " has ", Quoted(*beside), ".");
    if (this->Blocks.size() > 2 || axes.size() < 2 || !this->Positions.Has(axes[1]))
    {
      throw InputError(
        Message(cause, " Only two can be joined, one of which has columns named as x and y.")
          .Remedy(MakeOneTable));
    }
    this->Shared = key;
    this->Results = other;
    this->ReadSites(cause);
  }
  this->KeyColumns.clear();
}

/// One table too may name its sites twice, as under "Well" and "Nearest well", and numbers agree by
/// chance. So it takes names of sites under two plain headers to divide it. Less gives a warning.
void SideBySide::FindSecondKey()
{
  const Names& header = this->FileLayout.Header;
  std::vector<std::size_t> axes;
  for (std::size_t i = 0; i < header.size(); ++i)
  {
    axes.insert(axes.end(), this->Roles.IsXOrY(i) ? 1 : 0, i);
  }
  if (axes.size() < 2)
  {
    return;
  }
  const auto columns = PreviewKeys(this->Input, this->FileLayout, this->Roles);
  for (const auto& [left, leftCells] : columns)
  {
    for (const auto& [right, rightCells] : columns)
    {
      // One table has a key and x and y, and the other a key and a result.
      const bool leftHasPositions = axes[1] < right && right + 1 < header.size();
      const bool rightHasPositions = right < axes[0] && right >= 2;
      if (left >= right ||
        !(leftHasPositions ? ListsInAnotherOrder(leftCells, rightCells)
                           : rightHasPositions && ListsInAnotherOrder(rightCells, leftCells)))
      {
        continue;
      }
      if (IsSiteKeyName(header[left]) && IsSiteKeyName(header[right]) &&
        AreSiteNames(DistinctKeys(rightCells)))
      {
        this->SecondKey = right;
        return;
      }
      this->Warnings.push_back(
        Message(Quoted(this->ColumnNames[left]), " and ", Quoted(this->ColumnNames[right]),
          " list the same sites in different orders, but are read as one table, row by row.")
          .Remedy("if they are two tables side by side, give both columns the same name"));
      return;
    }
  }
}

/// `lastLines` has each column's last line with a cell, or 0.
void SideBySide::FindBlocks(const std::vector<std::size_t>& lastLines)
{
  const Names& header = this->FileLayout.Header;
  this->Blocks.clear();
  std::set<std::string> keyNames;
  bool afterGap = true;
  for (std::size_t i = 0; i < header.size(); ++i)
  {
    if (header[i].empty() && lastLines[i] == 0)
    {
      afterGap = true;
      continue;
    }
    const std::string name = Lower(header[i]);
    if (afterGap || i == this->SecondKey || keyNames.count(name) > 0)
    {
      this->Blocks.push_back({ i });
      keyNames.clear();
    }
    if (!name.empty() && (i == this->Blocks.back().Begin || IsKeyName(header[i])))
    {
      keyNames.insert(name);
    }
    afterGap = false;
    this->Blocks.back().End = i + 1;
    this->Blocks.back().LastLine = std::max(this->Blocks.back().LastLine, lastLines[i]);
  }
}

/// A key is named as one, or as a table's first column, or it is its table's first text.
void SideBySide::ReadKeyColumns()
{
  const FieldParser parser{ Options() };
  std::vector<bool> hasText(this->Blocks.size());
  std::set<std::string> firstNames;
  for (const ColumnBlock& block : this->Blocks)
  {
    firstNames.insert(Lower(this->FileLayout.Header[block.Begin]));
  }
  bool isFirstRow = true;
  ForEachRow(this->Input, this->FileLayout,
    [&](const Row& row)
    {
      for (std::size_t b = 0; b < this->Blocks.size() && isFirstRow; ++b)
      {
        for (std::size_t i = this->Blocks[b].Begin; i < this->Blocks[b].End; ++i)
        {
          const std::string& name = this->FileLayout.Header[i];
          const bool isText = parser.Parse(row.Fields[i]).Kind == FieldKind::Text;
          if (!this->Roles.IsCoordinate(i) && !IsCoordinateName(name) && !IsDateName(name) &&
            !IsRemarkName(name) &&
            (firstNames.count(Lower(name)) > 0 || IsKeyName(name) || (isText && !hasText[b])))
          {
            this->KeyColumns[i];
            hasText[b] = hasText[b] || isText;
          }
        }
      }
      isFirstRow = false;
      for (auto& [column, cells] : this->KeyColumns)
      {
        cells.push_back(KeyOf(row.Fields[column]));
      }
    });
}

std::optional<SideBySide::Key> SideBySide::FindKey(
  const ColumnBlock& own, const ColumnBlock& other) const
{
  // More would not be likelier, and each pair costs a pass over two columns.
  constexpr std::size_t mostCandidates = 4;
  const auto candidates = [&](const ColumnBlock& block)
  {
    std::map<std::size_t, std::set<std::string>> found;
    for (auto column = this->KeyColumns.lower_bound(block.Begin);
         column != this->KeyColumns.lower_bound(block.End) && found.size() < mostCandidates;
         ++column)
    {
      found[column->first] = DistinctKeys(column->second);
    }
    return found;
  };
  const Names& header = this->FileLayout.Header;
  const auto others = candidates(other);
  std::optional<Key> best;
  std::size_t mostShared = 0;
  for (const auto& [i, known] : candidates(own))
  {
    const Names& cells = this->KeyColumns.at(i);
    const bool isUnique = known.size() + std::count(cells.begin(), cells.end(), "") == cells.size();
    for (const auto& [j, keys] : others)
    {
      std::size_t shared = 0;
      for (const std::string& key : keys)
      {
        shared += known.count(key);
      }
      // Numbers are shared by chance, so they need names that say what they are.
      const bool byName = !header[i].empty() && Lower(header[i]) == Lower(header[j]) &&
        (IsKeyName(header[i]) || i == own.Begin);
      const bool byCells = shared >= 2 && 2 * shared >= std::min(keys.size(), known.size()) &&
        (AreSiteNames(keys) ? isUnique || IsKeyName(header[i])
                            : isUnique && IsKeyName(header[i]) && IsKeyName(header[j]) &&
              (own.LastLine != other.LastLine || keys == known));
      if ((byName || byCells) && (!best || shared > mostShared))
      {
        best = Key{ i, j };
        mostShared = shared;
      }
    }
  }
  return best;
}

void SideBySide::ReadSites(const Message& cause)
{
  const Key key = this->Shared.value_or(Key());
  const auto refuse = [&](std::size_t line, const auto&... reason)
  {
    throw InputError(
      Message(cause, " They cannot be joined, since line ", line, " ", reason..., ".")
        .Remedy(MakeOneTable));
  };
  // As they are written, by their keys.
  std::map<std::string, std::string> measured;
  ForEachRow(this->Input, this->FileLayout,
    [&](const Row& row)
    {
      for (const auto& [block, column] :
        { std::pair{ this->Positions, key.Own }, { this->Results, key.Other } })
      {
        if (KeyOf(row.Fields[column]).empty() && !block.IsEmptyIn(row))
        {
          refuse(row.Line, "has nothing under ", Quoted(this->ColumnNames[column]));
        }
      }
      if (!this->Results.IsEmptyIn(row))
      {
        measured.try_emplace(KeyOf(row.Fields[key.Other]), row.Fields[key.Other]);
      }
      if (this->Positions.IsEmptyIn(row))
      {
        return;
      }
      const auto fields = row.Fields.begin();
      const Site site{ row.Line,
        Names(fields + this->Positions.Begin, fields + this->Positions.End), row.Stored };
      const Site& first = this->Sites.try_emplace(KeyOf(row.Fields[key.Own]), site).first->second;
      if (first.Fields != site.Fields)
      {
        refuse(row.Line, "lists ", Quoted(row.Fields[key.Own]), " again, unlike line ", first.Line);
      }
    });

  if (this->Sites.count(KeyOf(this->FileLayout.Header[key.Other])) > 0)
  {
    refuse(this->FileLayout.HeaderLine, "is the header of only one of them");
  }
  Names unplaced, unmeasured;
  for (const auto& [name, written] : measured)
  {
    unplaced.insert(unplaced.end(), 1 - this->Sites.count(name), written);
  }
  for (const auto& [name, site] : this->Sites)
  {
    unmeasured.insert(
      unmeasured.end(), 1 - measured.count(name), site.Fields[key.Own - this->Positions.Begin]);
  }
  if (unplaced.size() == measured.size())
  {
    throw InputError(Message(cause, " They have no name in common, by which to join them.")
                       .Remedy(MakeOneTable)
                       .Or("if they are one table, rename one of those columns"));
  }
  if (!unplaced.empty())
  {
    this->Warnings.push_back(Message("The table of positions does not list ", QuotedList(unplaced),
      ", whose rows therefore have no position."));
  }
  if (!unmeasured.empty())
  {
    this->Warnings.push_back(Message("The table of positions also lists ", QuotedList(unmeasured),
      ", which the table beside it does not. They are left out."));
  }
}

bool SideBySide::Join(Row& row) const
{
  if (!this->Shared)
  {
    return true;
  }
  const auto site = this->Sites.find(KeyOf(row.Fields[this->Shared->Other]));
  const bool found = site != this->Sites.end();
  for (std::size_t i = this->Positions.Begin; i < this->Positions.End; ++i)
  {
    row.Fields[i] =
      found ? std::string_view(site->second.Fields[i - this->Positions.Begin]) : std::string_view();
    if (found && i < row.Stored.size())
    {
      row.Stored[i] = site->second.Stored.at(i);
    }
  }
  return !this->Results.IsEmptyIn(row);
}

/// A column in a gap counts to the next table.
const ColumnBlock& SideBySide::BlockOf(std::size_t column) const
{
  return *std::find_if(this->Blocks.begin(), this->Blocks.end() - 1,
    [column](const ColumnBlock& block) { return column < block.End; });
}

void SideBySide::Report(Table& table) const
{
  Append(table.Warnings, this->Warnings);
  if (this->Shared)
  {
    table.Summary += Text(" Two tables side by side are joined by ",
      Quoted(this->ColumnNames[this->Shared->Other]), " and ",
      Quoted(this->ColumnNames[this->Shared->Own]), ".");
    return;
  }
  if (this->Blocks.size() < 2)
  {
    return;
  }
  // Without a key, only its length or coordinates of its own tell a table from a part of one.
  const ColumnBlock& own = this->BlockOf(table.X);
  for (const ColumnBlock& other : this->Blocks)
  {
    const auto header = this->FileLayout.Header.begin();
    const bool hasPositions =
      IsPair(LikelyCoordinateColumns(Names(header + other.Begin, header + other.End)));
    const bool holdsValue = table.Value && other.Has(*table.Value);
    if (&other != &own &&
      (other.LastLine > own.LastLine ||
        (holdsValue && (hasPositions || other.LastLine < own.LastLine))))
    {
      table.Warnings.push_back(Message("The columns from ", Quoted(this->ColumnNames[other.Begin]),
        " on seem to be a table of their own. Each of its rows is given the position that stands "
        "in the same row, in ",
        Quoted(this->ColumnNames[table.X]), " and ", Quoted(this->ColumnNames[table.Y]), ".")
                                 .Remedy("if that is wrong, ", MakeOneTable));
      return;
    }
  }
}

}
