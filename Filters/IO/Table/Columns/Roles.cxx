#include "IO/Table/Columns/Roles.h"

#include "IO/Table/Columns/Vocabulary.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

constexpr const char* AxisProperties[2] = { "XColumn", "YColumn" };

/// Measurements are seldom taken for identifiers: three hardly ever count up by one, and five
/// random ones rise with a chance of 1 / 5! = 1 / 120.
constexpr std::size_t FewestCounted = 3;
constexpr std::size_t FewestRising = 5;
/// Small hand-made tables do hold values such as 1, 2, 3, 4.
constexpr std::size_t FewestCountedAfterCoordinates = 10;

bool IsCounter(const ColumnStatistics& column, std::size_t fewest = FewestCounted)
{
  return column.RisesByOne && column.Numbers() >= fewest;
}

/// A counter with rows taken out rises, but so does a coordinate that the rows are sorted by.
bool MayBeCounter(const ColumnStatistics& column)
{
  return IsCounter(column) || (column.Rises && column.Numbers() >= FewestRising);
}

}

ColumnRoles::ColumnRoles(const Layout& layout, const Names& names, const Options& options)
  : FileLayout(layout)
  , ColumnNames(names)
{
  const std::string* chosen[2] = { &options.XColumn, &options.YColumn };
  for (const int axis : { 0, 1 })
  {
    if (!chosen[axis]->empty())
    {
      this->Axes[axis] = FindColumn(names, *chosen[axis], AxisProperties[axis]);
    }
  }
  if (this->Axes[0] != Unknown && this->Axes[0] == this->Axes[1])
  {
    throw InputError(
      Message(Property("XColumn"), " and ", Property("YColumn"), " name the same column.")
        .Remedy("choose two"));
  }
  this->ChooseByName();
  if (!options.ZColumn.empty())
  {
    this->Z = FindColumn(names, options.ZColumn, "ZColumn");
  }
}

void ColumnRoles::ChooseByName()
{
  const Names& names = this->ColumnNames;
  const auto completes = [this](const AxisColumns& found)
  {
    return (this->Axes[0] != Unknown || !found[0].empty()) &&
      (this->Axes[1] != Unknown || !found[1].empty());
  };
  const AxisColumns plain = CoordinateColumns(this->FileLayout.Header);
  const bool isPlain = completes(plain);
  const AxisColumns found = isPlain ? plain : LikelyCoordinateColumns(this->FileLayout.Header);
  if (!completes(found))
  {
    return; // one name alone may be chance: "y" also stands for a measured value
  }
  for (const int axis : { 0, 1 })
  {
    if (this->Axes[axis] != Unknown || found[axis][0] == this->Axes[1 - axis])
    {
      continue;
    }
    const std::size_t column = found[axis][0];
    if (found[axis].size() > 1)
    {
      const Message cause(Quoted(names[column]), " and ", Quoted(names[found[axis][1]]),
        " name the same coordinate.");
      if (isPlain)
      {
        FailAt(this->FileLayout.HeaderLine, cause.Remedy(Specify(AxisProperties[axis])));
      }
      this->Warnings.push_back(
        cause.Remedy(Specify(AxisProperties[axis]), " if the first is not the one"));
    }
    if (column + 1 < names.size() && IsMinutesName(names[column + 1], names[column]))
    {
      this->Warnings.push_back(Message("The minutes in ", Quoted(names[column + 1]),
        " are not added to ", Quoted(names[column]), ". Join them in one cell, as in 56:50:00."));
    }
    this->Axes[axis] = column;
  }
}

bool ColumnRoles::IsIdentifier(std::size_t column, const ColumnStatistics& numbers) const
{
  const std::string& name = this->FileLayout.Header[column];
  const bool isUnnamedIndex = column == 0 && name.empty() && this->FileLayout.HeaderLine > 0;
  return numbers.IsWhole && (isUnnamedIndex || IsLabelName(name) || IsIndexName(name));
}

void ColumnRoles::ChooseByPosition(
  const std::vector<ColumnStatistics>& statistics, const std::vector<std::size_t>& numeric)
{
  const std::size_t needed = std::count(this->Axes, this->Axes + 2, Unknown);
  std::vector<std::size_t> left;
  std::copy_if(numeric.begin(), numeric.end(), std::back_inserter(left),
    [&](std::size_t i) { return !this->IsCoordinate(i) && !this->IsIdentifier(i, statistics[i]); });
  if (left.size() < needed)
  {
    FailAt(this->FileLayout.FirstDataLine,
      Message("fewer than two of the columns ", QuotedList(this->ColumnNames),
        " hold only numbers and are not identifiers.")
        .Remedy(Specify("XColumn"), " and ", Property("YColumn")));
  }
  // Along a transect, x may be 1, 2, 3. So such a column is skipped only if enough others remain
  // for x, y and a value.
  const ColumnStatistics& first = statistics[left[0]];
  const bool canSpare = left.size() >= needed + 2;
  const bool skipsFirst = canSpare && IsCounter(first);
  const bool firstMayBeIdentifier =
    canSpare ? !skipsFirst && MayBeCounter(first) : left.size() > needed && IsCounter(first);
  auto next = left.begin() + (skipsFirst ? 1 : 0);
  for (std::size_t& axis : this->Axes)
  {
    axis = axis != Unknown ? axis : *next++;
  }

  // Three columns are x, y and z by custom. Surveyors write point, northing, easting and z, and a
  // seismic horizon starts with its inline and crossline.
  constexpr std::ptrdiff_t customaryColumns = 3;
  const auto filled = std::count_if(statistics.begin(), statistics.end(),
    [](const ColumnStatistics& column)
    { return column.Numbers() + column.Count(FieldKind::Text); });

  std::string reason;
  if (this->FileLayout.HeaderLine > 0)
  {
    reason = "No two columns are named like coordinates.";
  }
  else if (this->FileLayout.UnfitHeaderLine > 0)
  {
    reason = Text("Line ", this->FileLayout.UnfitHeaderLine,
      " names coordinates, but does not fit the rows as a header.");
  }
  else if (firstMayBeIdentifier)
  {
    reason = Quoted(this->ColumnNames[left[0]]) + " may only number the rows.";
  }
  else if (filled > customaryColumns)
  {
    reason = Text("The ", filled, " columns have no names, so their order is a guess.");
  }
  if (!reason.empty())
  {
    this->Warnings.push_back(
      Message(reason, " x is taken from ", Quoted(this->ColumnNames[this->Axes[0]]), " and y from ",
        Quoted(this->ColumnNames[this->Axes[1]]), ".")
        .Remedy(Specify("XColumn"), " and ", Property("YColumn"), " to confirm or change that"));
  }
}

std::optional<std::size_t> ColumnRoles::ChooseValue(
  const std::vector<ColumnStatistics>& statistics, const std::vector<std::size_t>& numeric) const
{
  enum Likelihood
  {
    Never,
    LeadingCounter,
    Constant,
    Counter,
    Unlikely,
    Likely,
    Named
  };
  const auto isOtherCoordinate = [&](std::size_t i)
  {
    return i < this->ColumnNames.size() && !this->IsXOrY(i) &&
      IsCoordinateName(this->ColumnNames[i]);
  };
  const auto likelihood = [&](std::size_t i)
  {
    const std::string& name = this->ColumnNames[i];
    const bool leads = i < std::min(this->Axes[0], this->Axes[1]);
    if (this->IsXOrY(i) || this->IsIdentifier(i, statistics[i]))
    {
      return Never;
    }
    if (Lower(name) == "value")
    {
      return Named;
    }
    if (leads ? MayBeCounter(statistics[i])
              : IsCounter(statistics[i], FewestCountedAfterCoordinates))
    {
      return leads ? LeadingCounter : Counter;
    }
    if (!statistics[i].Varies)
    {
      return Constant;
    }
    // One such name alone may be a measurement: N is nitrogen.
    const bool inPair =
      isOtherCoordinate(i) && (isOtherCoordinate(i - 1) || isOtherCoordinate(i + 1));
    // Unnamed columns before the coordinates number the points or the lines.
    const bool leadsUnnamed = leads && this->FileLayout.Header[i].empty();
    const bool mayBeLabel = IsLabelName(name) || (statistics[i].IsWhole && IsSiteKeyName(name));
    return inPair || leadsUnnamed || IsDateName(name) || mayBeLabel ? Unlikely : Likely;
  };

  std::optional<std::size_t> value;
  Likelihood best = Never;
  for (const std::size_t i : numeric)
  {
    if (const Likelihood own = likelihood(i); own > best)
    {
      best = own;
      value = i;
    }
  }
  return value;
}

void ColumnRoles::WarnOfValue(std::size_t value, const std::vector<ColumnStatistics>& statistics,
  const std::vector<std::size_t>& numeric)
{
  const std::string name = Quoted(this->ColumnNames[value]);
  if (value < std::min(this->Axes[0], this->Axes[1]) && IsCounter(statistics[value]))
  {
    this->Warnings.push_back(
      name + " is taken as the value for want of another, but may only number the rows.");
  }
  const auto varying = std::find_if(numeric.begin(), numeric.end(),
    [&](std::size_t i)
    { return i > std::max(this->Axes[0], this->Axes[1]) && statistics[i].Varies; });
  if (!statistics[value].Varies && varying != numeric.end() &&
    Lower(this->ColumnNames[value]) != "value")
  {
    this->Warnings.push_back(Message(name, " is taken as the value although it is constant, since ",
      Quoted(this->ColumnNames[*varying]), " looks like an identifier. Choose the array to map."));
  }
}

void ColumnRoles::Complete(const std::vector<ColumnStatistics>& statistics, Table& table)
{
  std::vector<std::size_t> numeric;
  for (std::size_t i = 0; i < statistics.size(); ++i)
  {
    if (!table.Columns[i].IsText && statistics[i].Numbers() > 0)
    {
      numeric.push_back(i);
    }
  }
  if (this->Axes[0] == Unknown || this->Axes[1] == Unknown)
  {
    this->ChooseByPosition(statistics, numeric);
  }
  table.X = this->Axes[0];
  table.Y = this->Axes[1];
  table.Z = this->Z;
  table.Value = this->ChooseValue(statistics, numeric);
  if (table.Value)
  {
    this->WarnOfValue(*table.Value, statistics, numeric);
  }
  table.Warnings.insert(table.Warnings.end(), this->Warnings.begin(), this->Warnings.end());
}

}
