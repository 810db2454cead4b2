#ifndef BoundedSurfaces_CInterface_Fitted_h
#define BoundedSurfaces_CInterface_Fitted_h

#include "CInterface/Arguments.h"
#include "CInterface/Results.h"
#include "Core/Grid/Bounds/Options.h"
#include "Driver/Means.h"

namespace bounded::cinterface
{

/// The certified surfaces of one or more arrays.
class Fitted
{
public:
  virtual ~Fitted() = default;

  /// Samples surface number `Array` as the `OutputType` says. The results are its `Values`, and if
  /// asked for its `Gradient` and the errors of kriging. Beside them,
  /// - a Surface has `Points`, `Normals` and `Triangles`;
  /// - an Image has `Dimensions`, `Origin`, `Spacing`, and in a plane `Direction`;
  /// - a Probe has nothing more. It is at the points `ProbePoints`.
  /// With the flag `Report`, the report follows again, with what this output adds to it: advice if
  /// it has no value, and the errors against a Probe's own values, the `Reference`.
  void Sample(const Arguments& arguments, const Means& means, Results& results) const;

  std::vector<Report> Reports;

private:
  virtual void SampleArray(
    std::size_t which, const Arguments& arguments, const Means& means, Results& results) const = 0;
  /// The report with what an output adds to it, whose `values` these are.
  virtual Report ReportOn(std::size_t which, const Arguments& arguments, const Means& means,
    const Buffer<double>& values) const;
};

/// `Filter` is the name of a scattered filter. The data are the sites' `Points`; `Values`, once for
/// each array, or none for the sites' heights; and any `LowerArray`, `UpperArray` and `NoiseArray`.
/// `Boundary`, `Faults` and `BreakLines` have two points for each segment, and `BreakValues` a
/// value for each of these. If the sites are the centres of cells, `CellCorners` has the corners.
/// Given gradients are `GradientsX` and `GradientsY`.
/// The output's properties and `ProbePoints` say what the surfaces must cover.
std::unique_ptr<Fitted> FitScattered(const Arguments& arguments, const Means& means);

/// For Bounded Kriging 3D. The data are those of FitScattered, without bounds' arrays and lines.
/// A `Remark` is one more clause for the Summary.
std::unique_ptr<Fitted> FitSpace(const Arguments& arguments, const Means& means);

/// Adds the `Dimensions`, `Origin` and `Spacing` that its Image will have. It needs no `Values`.
void PlaceSpatialImage(const Arguments& arguments, const Means& means, Results& results);

/// The data are the grid's lines `X` and `Y`, its height `Z`, and `Values`, once for each array, in
/// which x varies fastest.
std::unique_ptr<Fitted> FitGrid(const Arguments& arguments, const Means& means);

/// The bounds and the other settings of FitGrid.
grid::Options GridOptionsOf(const Arguments& arguments);

/// For Bounded Tricubic. The data are an `Axis` for each axis, labelled with its name, and
/// `Values`, once for each array. In those the first axis varies fastest, unless
/// `LastAxisIsFastest`. The flag `ValuesAreSingle` keeps the bounds for samples that will become
/// floats. A Grid has only `Values` and `Gradient`, in that same order; `ProbePoints` has a column
/// for each axis.
std::unique_ptr<Fitted> FitTable(const Arguments& arguments, const Means& means);

}

#endif
