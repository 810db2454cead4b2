#include "CInterface/Arguments.h"

#include "Core/Common/Errors.h"

namespace bounded::cinterface
{
namespace
{

Table TableOf(const bs_item& item)
{
  return { item.text ? item.text : item.name, static_cast<const double*>(item.numbers), item.rows,
    item.columns };
}

}

Buffer<double> Table::Column(std::size_t rows) const
{
  if (this->Rows != rows || this->Columns != 1)
  {
    throw InputError(Text("'", this->Label, "' must have one number for each of ", rows,
      " points, not ", this->Rows, " x ", this->Columns, "."));
  }
  return { this->Numbers, this->Numbers + rows };
}

int WholeNumber(double number, const char* name, std::array<int, 2> range)
{
  if (!(number >= range[0] && number <= range[1] && number == std::floor(number)))
  {
    throw InputError(Message(Property(name), " must be a whole number from ", range[0], " to ",
      range[1], ", not ", number, "."));
  }
  return static_cast<int>(number);
}

Arguments::Arguments(const bs_item* items, std::size_t count)
  : Items(items, items ? items + count : nullptr)
{
  for (const bs_item& item : this->Items)
  {
    if (!item.name || item.integers != 0 || (!item.numbers && item.rows > 0 && item.columns > 0))
    {
      throw InputError("An argument lacks its name or its numbers.");
    }
  }
}

const bs_item* Arguments::Find(const char* name) const
{
  const auto found = std::find_if(this->Items.begin(), this->Items.end(),
    [name](const bs_item& item) { return std::strcmp(item.name, name) == 0; });
  return found == this->Items.end() ? nullptr : &*found;
}

std::string Arguments::Word(const char* name) const
{
  const bs_item* item = this->Find(name);
  return item && item->text ? item->text : "";
}

int Arguments::Choice(const char* name, std::initializer_list<const char*> choices) const
{
  if (!this->Has(name))
  {
    return 0;
  }
  const std::string word = this->Word(name);
  const auto* const found = std::find(choices.begin(), choices.end(), word);
  if (found == choices.end())
  {
    throw InputError(
      Message(Property(name), " cannot be '", word, "' here.").Remedy("choose another"));
  }
  return static_cast<int>(found - choices.begin());
}

std::vector<double> Arguments::Numbers(const char* name, std::vector<double> otherwise) const
{
  if (const bs_item* item = this->Find(name))
  {
    const Buffer<double> given = TableOf(*item).Column(otherwise.size());
    otherwise.assign(given.begin(), given.end());
  }
  return otherwise;
}

double Arguments::Number(const char* name, double otherwise) const
{
  return this->Numbers(name, { otherwise }).front();
}

int Arguments::Integer(const char* name, int otherwise, std::array<int, 2> range) const
{
  return WholeNumber(this->Number(name, otherwise), name, range);
}

std::vector<Table> Arguments::Tables(const char* name) const
{
  std::vector<Table> tables;
  for (const bs_item& item : this->Items)
  {
    if (std::strcmp(item.name, name) == 0)
    {
      tables.push_back(TableOf(item));
    }
  }
  return tables;
}

Table Arguments::Required(const char* name) const
{
  const bs_item* item = this->Find(name);
  if (!item)
  {
    throw InputError(Message(Property(name), " is not set.").Remedy("choose a point array for it"));
  }
  return TableOf(*item);
}

PointSource Arguments::Points(const char* name) const
{
  const Table table = this->Has(name) ? this->Required(name) : Table{ name, nullptr, 0, 2 };
  if (table.Columns != 2 && table.Columns != 3)
  {
    throw InputError(Text(name, " must have 2 or 3 coordinates, not ", table.Columns, "."));
  }
  const auto at = [numbers = table.Numbers, columns = table.Columns](std::size_t row)
  {
    const double* point = numbers + columns * row;
    return Vector3{ point[0], point[1], columns == 3 ? point[2] : 0 };
  };
  const bool single = this->Flag((std::string(name) + "AreSingle").c_str());
  return { table.Rows, at, single ? std::numeric_limits<float>::epsilon() : Epsilon };
}

OutputSettings Arguments::Output() const
{
  return { static_cast<OutputKind>(this->Choice("OutputType", { "Surface", "Image", "Probe" })),
    this->Integer("Refinement", 0, { 0, std::numeric_limits<int>::max() }),
    this->Number("HeightScale", 1), this->Flag("ComputeGradient"), 0,
    static_cast<HeightMode>(this->Choice("HeightMode", { "Value", "Flat", "Relief" })) };
}

}
