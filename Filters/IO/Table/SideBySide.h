#ifndef BoundedSurfaces_Table_SideBySide_h
#define BoundedSurfaces_Table_SideBySide_h

// A sheet may hold a list of results and, beside it, a list of the wells' positions. Their rows
// have nothing to do with each other.

#include "IO/Table/Columns/Roles.h"
#include "IO/Table/Text/Rows.h"

#include <map>

namespace bounded::table
{

/// The columns [Begin, End) of one of the tables.
struct ColumnBlock
{
  bool Has(std::size_t column) const { return column >= this->Begin && column < this->End; }
  bool IsEmptyIn(const Row& row) const;

  std::size_t Begin = 0;
  std::size_t End = 0;
  /// The last line in which it has a cell.
  std::size_t LastLine = 0;
};

/// Tables are divided by an empty column without a name, by a repeat of a key's name, or by a
/// second key that lists the first one's sites in another order.
/// If a key shows that their rows do not belong together, each result is given its key's position.
class SideBySide
{
public:
  /// Reads all rows only if the first ones may be those of several tables. Throws InputError if
  /// they need to be joined and cannot be. The arguments must outlive this.
  SideBySide(
    const Source& source, const Layout& layout, const Names& names, const ColumnRoles& roles);

  /// Puts the right position into a row. False for a row that has no result.
  bool Join(Row& row) const;

  /// Adds to the summary and the warnings of a table that has its roles.
  void Report(Table& table) const;

private:
  /// A column of the positions' table, and the column of another that names the same sites.
  struct Key
  {
    std::size_t Own = 0;
    std::size_t Other = 0;
  };
  struct Site
  {
    std::size_t Line = 0;
    Names Fields;
    std::vector<bool> Stored;
  };

  void FindSecondKey();
  void FindBlocks(const std::vector<std::size_t>& lastLines);
  void ReadKeyColumns();
  std::optional<Key> FindKey(const ColumnBlock& own, const ColumnBlock& other) const;
  void ReadSites(const Message& cause);
  const ColumnBlock& BlockOf(std::size_t column) const;

  const Source& Input;
  const Layout& FileLayout;
  const Names& ColumnNames;
  const ColumnRoles& Roles;
  std::vector<ColumnBlock> Blocks;
  /// The column at which a table begins although its header does not show that.
  std::optional<std::size_t> SecondKey;
  /// While the key is sought: the cells of the columns that may be one, in lower case.
  std::map<std::size_t, Names> KeyColumns;

  /// These are set if the tables are joined.
  std::optional<Key> Shared;
  ColumnBlock Positions, Results;
  std::map<std::string, Site> Sites;
  Advice Warnings;
};

}

#endif
