#ifndef BoundedSurfaces_Core_Kriging_Sites_Covariates_h
#define BoundedSurfaces_Core_Kriging_Sites_Covariates_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Geometry.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace bounded::kriging
{

/// An even grid in the plane, with at least four nodes each way.
struct CovariateGrid
{
  Vector2 Origin;
  Vector2 Spacing;
  int Columns;
  int Rows;
  /// For each covariate, row after row. NaN where it has no value.
  std::vector<Buffer<double>> Values;
};

/// Quantities that are known all over the map, and on which the mean depends linearly.
struct Covariates
{
  std::vector<std::string> Names;
  /// For each, its values at this rank's rows, if the sites have their own. NaN takes the grid's.
  std::vector<std::optional<Buffer<double>>> AtRows;
  /// A grid that reaches at least a cell beyond the box. The same on all ranks.
  std::function<CovariateGrid(const Box&)> Resample;
};

/// Whether a grid holds a few values in patches, as a map of soil classes does. It is given row
/// after row, and may have NaN.
bool HoldsClasses(const Buffer<double>& values, std::size_t columns);

/// The covariates as C1 functions: the bicubic spline of Catmull and Rom (1974), which takes each
/// node's value. Between classes it would overshoot, so for those it is level at each node. Nodes
/// without a value are first filled from those around.
class CovariateSurfaces
{
public:
  /// Throws InputError for a covariate that has no value at all.
  CovariateSurfaces(CovariateGrid grid, const std::vector<std::string>& names);

  Sample At(std::size_t covariate, Vector2 point) const;
  /// The same, but a site is in one class: that of the nearest node.
  double AtSite(std::size_t covariate, Vector2 point) const;
  bool HasClasses(std::size_t covariate) const { return this->Classes[covariate]; }
  /// Whether the nearest node had no value.
  bool IsFilled(std::size_t covariate, Vector2 point) const;
  const CovariateGrid& Lattice() const { return this->Grid; }

private:
  /// In nodes from the origin, and no further out than the spline reaches.
  Vector2 PlaceOf(Vector2 point) const;
  std::size_t NearestNode(Vector2 point) const;

  CovariateGrid Grid;
  std::vector<bool> Classes;
  std::vector<std::vector<bool>> Filled;
};

}

#endif
