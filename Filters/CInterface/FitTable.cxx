#include "CInterface/Fitted.h"

#include "Driver/Outcome.h"
#include "Driver/Tricubic/Fit.h"

namespace bounded::cinterface
{
namespace
{

/// The caller's number of one of the core's axes, the first of which varies fastest.
int CallersAxis(int axis, int axes, bool lastIsFastest)
{
  return lastIsFastest ? axes - 1 - axis : axis;
}

tricubic::Grid TableGridOf(const Arguments& arguments)
{
  const std::vector<Table> given = arguments.Tables("Axis");
  const auto axes = static_cast<int>(given.size());
  if (axes < 1 || axes > tricubic::MostAxes)
  {
    throw InputError(Text("A table must have 1 to ", tricubic::MostAxes, " axes, not ", axes, "."));
  }
  const bool reversed = arguments.Flag("LastAxisIsFastest");
  tricubic::Grid lattice;
  for (int axis = 0; axis < axes; ++axis)
  {
    const Table& lines = given[CallersAxis(axis, axes, reversed)];
    if (lines.Rows < 2)
    {
      throw InputError(
        Text("The table needs at least 2 points along ", lines.Label, ", not ", lines.Rows, "."));
    }
    const Buffer<double> numbers = lines.Column(lines.Rows);
    lattice.Lines.emplace_back(grid::Axis(0, { numbers.begin(), numbers.end() }), lines.Label);
  }
  lattice.Describe = [axes, reversed](const tricubic::Node& node)
  {
    std::string numbers;
    for (int axis = 0; axis < axes; ++axis)
    {
      numbers += Text(axis > 0 ? ", " : "", node[CallersAxis(axis, axes, reversed)]);
    }
    return "node (" + numbers + ")";
  };
  return lattice;
}

tricubic::Options TableOptionsOf(const Arguments& arguments, const tricubic::Grid& lattice)
{
  const grid::Options bounds = GridOptionsOf(arguments);
  tricubic::Options options{ bounds.Bounds, bounds.LowerIsDataRange, bounds.UpperIsDataRange,
    bounds.ClampData };
  options.KeepCellRange = arguments.Number("KeepCellRange", 1) != 0;
  options.SinglePrecision = arguments.Flag("ValuesAreSingle");
  for (int axis = 0; axis < lattice.Axes(); ++axis)
  {
    options.Monotone[axis] = static_cast<tricubic::Monotonicity>(
      arguments.Choice(("Monotone" + lattice.Lines[axis].Name).c_str(),
        { "Automatic", "None", "Increasing", "Decreasing" }));
  }
  return options;
}

class TableSplines : public Fitted
{
public:
  TableSplines(const Arguments& arguments, const Means& means)
    : Lattice(TableGridOf(arguments))
    , LastIsFastest(arguments.Flag("LastAxisIsFastest"))
  {
    const tricubic::Options options = TableOptionsOf(arguments, this->Lattice);
    const std::vector<Table> arrays = arguments.Tables("Values");
    if (arrays.empty())
    {
      throw InputError(Message("The input has no array to interpolate.")
                         .Remedy(UseFilter("Calculator"), " to make one"));
    }
    const tricubic::Block nodes = this->Lattice.Nodes();
    tricubic::RequireMemoryFor(this->Lattice, nodes, static_cast<int>(arrays.size()),
      this->WorkloadOf(arguments), means.Memory);
    for (const Table& array : arrays)
    {
      means.Threads.BeginStage("Fitting",
        static_cast<double>(this->Splines.size() + 1) / static_cast<double>(arrays.size()));
      tricubic::Table table{ nodes, array.Column(nodes.Size()) };
      const tricubic::Admitted data = NameArrayInErrors(array.Label, arrays.size(),
        [&] { return Admit(this->Lattice, table, nodes, options, means.Threads, means.Ranks); });
      this->Splines.push_back(
        Interpolate(this->Lattice, table, data.Promised, nodes, means.Threads));
      this->Reports.push_back(
        Describe(array.Label, this->Lattice, options, { { data, this->Splines.back().Range() } }));
    }
  }

private:
  static bool IsProbed(const Arguments& arguments)
  {
    return arguments.Choice("OutputType", { "Grid", "Probe" }) == 1;
  }

  int RefinementOf(const Arguments& arguments) const
  {
    const tricubic::Node counts = this->Lattice.Nodes().High;
    const int refinement = tricubic::ChooseRefinement(
      arguments.Integer("Refinement", 0, { 0, std::numeric_limits<int>::max() }), counts);
    tricubic::RequireIndices(*std::max_element(counts.begin(), counts.end()), refinement);
    return refinement;
  }

  tricubic::Workload WorkloadOf(const Arguments& arguments) const
  {
    const double numbers = 1 + (arguments.Flag("ComputeGradient") ? this->Lattice.Axes() : 0);
    if (IsProbed(arguments))
    {
      const std::size_t rows =
        arguments.Has("ProbePoints") ? arguments.Required("ProbePoints").Rows : 0;
      return { true, static_cast<double>(rows), numbers * sizeof(double) };
    }
    return { false, this->Lattice.Refined(this->RefinementOf(arguments)).Volume(),
      numbers * sizeof(double) };
  }

  tricubic::Columns ColumnsFor(
    const Arguments& arguments, std::size_t count, Results& results) const
  {
    tricubic::Columns columns{ { results.AddReals("Values", count) } };
    const int axes = this->Lattice.Axes();
    if (arguments.Flag("ComputeGradient") && count > 0)
    {
      double* gradients = results.AddReals("Gradient", count, axes);
      for (int axis = 0; axis < axes; ++axis)
      {
        columns.Derivatives[axis] = { gradients + CallersAxis(axis, axes, this->LastIsFastest),
          nullptr, static_cast<std::size_t>(axes) };
      }
    }
    return columns;
  }

  void SampleArray(std::size_t which, const Arguments& arguments, const Means& means,
    Results& results) const override
  {
    if (std::isfinite(means.Memory.Bytes()))
    {
      tricubic::RequireMemoryFor(this->Lattice, {}, 0, this->WorkloadOf(arguments), means.Memory);
    }
    means.Threads.BeginStage("Sampling", 1);
    if (!IsProbed(arguments))
    {
      const int refinement = this->RefinementOf(arguments);
      const tricubic::Block points = this->Lattice.Refined(refinement);
      Refine(this->Splines[which], refinement, points,
        this->ColumnsFor(arguments, points.Size(), results), means.Threads);
      return;
    }
    const Table points = arguments.Required("ProbePoints");
    const int axes = this->Lattice.Axes();
    if (points.Columns != static_cast<std::size_t>(axes))
    {
      throw InputError(
        Text("ProbePoints must have ", axes, " coordinates, not ", points.Columns, "."));
    }
    const double precision =
      arguments.Flag("ProbePointsAreSingle") ? std::numeric_limits<float>::epsilon() : Epsilon;
    const auto positionOf = [&](std::size_t point)
    {
      tricubic::Position position;
      for (int axis = 0; axis < axes; ++axis)
      {
        position.At[axis] =
          points.Numbers[point * axes + CallersAxis(axis, axes, this->LastIsFastest)];
        position.Error[axis] = precision * std::abs(position.At[axis]);
      }
      return position;
    };
    tricubic::SamplePoints(this->Splines[which], points.Rows, positionOf,
      this->ColumnsFor(arguments, points.Rows, results), means.Threads);
  }

  tricubic::Grid Lattice;
  bool LastIsFastest;
  std::vector<tricubic::CertifiedSpline> Splines;
};

}

std::unique_ptr<Fitted> FitTable(const Arguments& arguments, const Means& means)
{
  return std::make_unique<TableSplines>(arguments, means);
}

}
