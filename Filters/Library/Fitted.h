#ifndef BoundedSurfaces_Library_Fitted_h
#define BoundedSurfaces_Library_Fitted_h

#include "Frontend/Means.h"
#include "Library/Arguments.h"
#include "Library/Results.h"

namespace bounded::library
{

/// The certified surfaces of one or more arrays.
class Fitted
{
public:
  virtual ~Fitted() = default;

  /// Samples surface number `Array` as the `OutputType` says. The results are its `Values`, and if
  /// asked for its `Gradient` and `StandardError`. Beside them,
  /// - a Surface has `Points`, `Normals` and `Triangles`;
  /// - an Image has `Dimensions`, `Origin`, `Spacing` and `Direction`;
  /// - a Probe, at the points `ProbePoints`, has the report again if values are given as
  /// `Reference`.
  void Sample(const Arguments& arguments, const Means& means, Results& results) const
  {
    const auto which = static_cast<std::size_t>(
      arguments.Integer("Array", 0, { 0, static_cast<int>(this->Reports.size()) - 1 }));
    const double* values = this->SampleArray(which, arguments, means, results);
    if (arguments.Output().Kind == OutputKind::Probe && arguments.Has("Reference"))
    {
      const Buffer<double> reference =
        arguments.Required("Reference").Column(arguments.Points("ProbePoints").Count);
      Report report = this->Reports[which];
      report.Probe = Compare(values, reference.data(), reference.size(), means.Ranks);
      results.AddReport(report);
    }
  }

  std::vector<Report> Reports;

private:
  /// Returns the `Values`.
  virtual const double* SampleArray(
    std::size_t which, const Arguments& arguments, const Means& means, Results& results) const = 0;
};

/// `Filter` is the name of a scattered filter. The data are the sites' `Points`; `Values`, once for
/// each array, or none for the sites' heights; and any `LowerArray`, `UpperArray` and `NoiseArray`.
/// `Boundary`, `Faults` and `BreakLines` have two points for each segment, and `BreakValues` a
/// value for each of these. The output's properties and `ProbePoints` say what the surfaces must
/// cover.
std::unique_ptr<Fitted> FitScattered(const Arguments& arguments, const Means& means);

/// The data are the grid's lines `X` and `Y`, its height `Z`, and `Values`, once for each array, in
/// which x varies fastest.
std::unique_ptr<Fitted> FitGrid(const Arguments& arguments, const Means& means);

}

#endif
