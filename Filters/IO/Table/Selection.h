#ifndef BoundedSurfaces_Table_Selection_h
#define BoundedSurfaces_Table_Selection_h

#include "IO/Table/Columns/Names.h"
#include "IO/Table/Text/Fields.h"
#include "IO/Table/Text/Rows.h"

#include <map>

namespace bounded::table
{

/// Options::SelectRows. Numbers match by their value, and texts to the letter.
class RowSelection
{
public:
  RowSelection(const Names& names, const Options& options);

  bool KeepsAll() const { return this->Conditions.empty(); }

  /// `row` has a field for each name.
  bool Keeps(const Row& row) { return this->KeepsAll() || this->Matches(row); }

  /// Throws an InputError that shows what the columns held instead.
  [[noreturn]] void FailAsEmpty() const;

private:
  struct Condition
  {
    std::string ColumnName;
    Names Texts;
    std::vector<double> Numbers;
    /// The first few different fields.
    Names Found;
  };

  bool Matches(const Row& row);

  FieldParser Parser{ Options() };
  /// By column.
  std::map<std::size_t, Condition> Conditions;
};

}

#endif
