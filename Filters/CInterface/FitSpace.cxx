#include "CInterface/ArrayRows.h"
#include "CInterface/Fitted.h"
#include "CInterface/Locks.h"
#include "CInterface/Request.h"
#include "Driver/Space/Fit.h"

namespace bounded::cinterface
{
namespace
{

void AddLattice(const ImageLattice& lattice, Results& results)
{
  results.AddRow("Dimensions", lattice.Dimensions);
  results.AddRow("Origin", lattice.Origin);
  results.AddRow("Spacing", lattice.Spacing);
}

/// In floating point, since a size that has not been checked yet may overflow.
double NodeCount(const ImageLattice& lattice)
{
  return 1.0 * lattice.Dimensions[0] * lattice.Dimensions[1] * lattice.Dimensions[2];
}

/// With x varying fastest.
PointSource NodesOf(const ImageLattice& lattice)
{
  const auto at = [lattice](std::size_t node)
  {
    Vector3 point = lattice.Origin;
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      const auto count = static_cast<std::size_t>(lattice.Dimensions[axis]);
      point[axis] += static_cast<double>(node % count) * lattice.Spacing[axis];
      node /= count;
    }
    return point;
  };
  return { static_cast<std::size_t>(NodeCount(lattice)), at, Epsilon };
}

class SpatialFields : public Fitted
{
public:
  SpatialFields(const Arguments& arguments, const Means& means)
  {
    const SpatialRequest request = SpatialRequestOf(arguments);
    arguments.Required("Values");
    const ArrayRows<RowSource> source(arguments);
    this->Output = request.Output;
    if (request.Output.Kind == OutputKind::Image)
    {
      this->Lattice = PlaceImage(means, request, source);
    }
    SpatialCache cache;
    this->Interpolants = FitInSpace(means, request, source,
      this->Lattice ? NodeCount(*this->Lattice) : static_cast<double>(source.Probe().Count), cache);
    if (arguments.Has("Remark"))
    {
      this->Interpolants.front().Reported.Remarks.emplace_back(arguments.Word("Remark"));
    }
    for (const SpatialInterpolant& each : this->Interpolants)
    {
      this->Reports.push_back(each.Reported);
    }
  }

private:
  SpatialOutput OutputFor(const Arguments& arguments) const
  {
    SpatialOutput output = this->Output;
    ReadSpatialSampling(arguments, output);
    if (output.Kind == OutputKind::Image && !this->Lattice)
    {
      throw InputError("The field was not fitted for an Image.");
    }
    return output;
  }

  PointSource PointsFor(const SpatialOutput& output, const Arguments& arguments) const
  {
    return output.Kind == OutputKind::Image ? NodesOf(*this->Lattice)
                                            : arguments.Points("ProbePoints");
  }

  void SampleArray(std::size_t which, const Arguments& arguments, const Means& means,
    Results& results) const override
  {
    const SpatialOutput output = this->OutputFor(arguments);
    const PointSource points = this->PointsFor(output, arguments);
    if (output.Kind == OutputKind::Image)
    {
      AddLattice(*this->Lattice, results);
    }
    std::unique_lock<std::mutex> lock(MakingErrors, std::defer_lock);
    if (output.StandardErrors || output.ReadingErrors || output.Threshold)
    {
      lock.lock();
    }
    SampleInSpace(
      means, this->Interpolants[which], output, points, results.ColumnMaker(points.Count));
  }

  Report ReportOn(std::size_t which, const Arguments& arguments, const Means& means,
    const Buffer<double>& values) const override
  {
    Interval range;
    std::for_each(values.begin(), values.end(), [&](double value) { range.Add(value); });
    const SpatialOutput output = this->OutputFor(arguments);
    SpatialInterpolant described = this->Interpolants[which];
    DescribeOutput(means, output, this->PointsFor(output, arguments), range, described);
    return described.Reported;
  }

  SpatialOutput Output;
  /// Set if it was fitted for an Image.
  std::optional<ImageLattice> Lattice;
  std::vector<SpatialInterpolant> Interpolants;
};

}

std::unique_ptr<Fitted> FitSpace(const Arguments& arguments, const Means& means)
{
  return std::make_unique<SpatialFields>(arguments, means);
}

void PlaceSpatialImage(const Arguments& arguments, const Means& means, Results& results)
{
  AddLattice(
    PlaceImage(means, SpatialRequestOf(arguments), ArrayRows<RowSource>(arguments)), results);
}

}
