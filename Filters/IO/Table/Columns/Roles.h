#ifndef BoundedSurfaces_IO_Table_Columns_Roles_h
#define BoundedSurfaces_IO_Table_Columns_Roles_h

#include "IO/Table/Columns/ColumnStatistics.h"
#include "IO/Table/Table.h"
#include "IO/Table/Text/Layout.h"

namespace bounded::table
{

/// Decides which columns are the coordinates, and which is the value.
class ColumnRoles
{
public:
  /// Takes what the options and the names say. `names` are the header's, made unique.
  ColumnRoles(const Layout& layout, const Names& names, const Options& options);

  /// As far as it is known yet.
  bool IsXOrY(std::size_t column) const
  {
    return column == this->Axes[0] || column == this->Axes[1];
  }
  bool IsY(std::size_t column) const { return column == this->Axes[1]; }
  bool IsCoordinate(std::size_t column) const { return this->IsXOrY(column) || column == this->Z; }

  /// Chooses the rest from what the columns hold, and gives `table` the roles and its warnings.
  void Complete(const std::vector<ColumnStatistics>& statistics, Table& table);

private:
  void ChooseByName();
  bool IsIdentifier(std::size_t column, const ColumnStatistics& numbers) const;
  void ChooseByPosition(
    const std::vector<ColumnStatistics>& statistics, const std::vector<std::size_t>& numeric);
  std::optional<std::size_t> ChooseValue(
    const std::vector<ColumnStatistics>& statistics, const std::vector<std::size_t>& numeric) const;
  void WarnOfValue(std::size_t value, const std::vector<ColumnStatistics>& statistics,
    const std::vector<std::size_t>& numeric);

  static constexpr std::size_t Unknown = std::numeric_limits<std::size_t>::max();

  const Layout& FileLayout;
  const Names& ColumnNames;
  std::size_t Axes[2] = { Unknown, Unknown };
  std::optional<std::size_t> Z;
  std::vector<Message> Warnings;
};

}

#endif
