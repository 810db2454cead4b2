#ifndef BoundedSurfaces_CInterface_Arguments_h
#define BoundedSurfaces_CInterface_Arguments_h

#include "CInterface/Interface.h"
#include "Core/Common/Buffer.h"
#include "Core/Scattered/Sites/PlaneFinder.h"
#include "Driver/OutputSettings.h"

#include <optional>
#include <string>

namespace bounded::cinterface
{

/// Numbers of the caller's, row by row.
struct Table
{
  std::string Label;
  const double* Numbers = nullptr;
  std::size_t Rows = 0;
  std::size_t Columns = 0;

  /// A copy of a table that must have one column and `rows` rows.
  Buffer<double> Column(std::size_t rows) const;
};

/// Reads a call's arguments. Each method throws InputError for one of the wrong shape or range.
class Arguments
{
public:
  Arguments(const bs_item* items, std::size_t count);

  bool Has(const char* name) const { return this->Find(name) != nullptr; }

  /// Empty if it is not given.
  std::string Word(const char* name) const;
  /// The place of its text among `choices`, the first of which is the default.
  int Choice(const char* name, std::initializer_list<const char*> choices) const;

  double Number(const char* name, double otherwise) const;
  int Integer(const char* name, int otherwise, std::array<int, 2> range) const;
  bool Flag(const char* name) const { return this->Number(name, 0) != 0; }
  /// A fixed count of numbers, or `otherwise`.
  std::vector<double> Numbers(const char* name, std::vector<double> otherwise) const;

  /// Each table of this name, labelled with its text.
  std::vector<Table> Tables(const char* name) const;
  /// The table that a setting calls for.
  Table Required(const char* name) const;

  /// Rows of two or three coordinates; none if they are not given. The flag `<name>AreSingle` says
  /// that they were stored in single precision.
  PointSource Points(const char* name) const;

  OutputSettings Output() const;

private:
  const bs_item* Find(const char* name) const;

  std::vector<bs_item> Items;
};

/// `number`, which the property `name` must have as a whole number within `range`.
int WholeNumber(double number, const char* name, std::array<int, 2> range);

}

#endif
