// The filters' enumerations are cast to the core's, so their values must agree.

#include "Core/Grid/Bounds/Options.h"
#include "Driver/Scattered/Request.h"
#include "vtkBoundedKriging.h"
#include "vtkDiagonalMonotoneSibson.h"
#include "vtkScatteredSurfaceFilter.h"

namespace bounded
{
namespace
{

using Scattered = vtkScatteredSurfaceFilter;
using Sibson = vtkDiagonalMonotoneSibson;

template <typename Enumeration>
constexpr bool Same(Enumeration ours, int theirs)
{
  return static_cast<int>(ours) == theirs;
}

static_assert(
  vtkBoundedSurfaceFilter::HEIGHT_VALUE == static_cast<int>(bounded::HeightMode::Value) &&
  vtkBoundedSurfaceFilter::HEIGHT_FLAT == static_cast<int>(bounded::HeightMode::Flat) &&
  vtkBoundedSurfaceFilter::HEIGHT_RELIEF == static_cast<int>(bounded::HeightMode::Relief));
static_assert(Same(BoundMode::None, Scattered::BOUND_NONE));
static_assert(Same(BoundMode::Constant, Scattered::BOUND_CONSTANT));
static_assert(Same(BoundMode::DataRange, Scattered::BOUND_DATA_RANGE));
static_assert(Same(BoundMode::LocalRange, Scattered::BOUND_LOCAL_RANGE));
static_assert(Same(BoundMode::Expression, Scattered::BOUND_EXPRESSION));
static_assert(Same(BoundMode::Array, Scattered::BOUND_ARRAY));
static_assert(Same(BoundMode::DataSign, Scattered::BOUND_DATA_SIGN));

static_assert(Same(OutputKind::Surface, Scattered::OUTPUT_SURFACE));
static_assert(Same(OutputKind::Image, Scattered::OUTPUT_IMAGE));
static_assert(Same(OutputKind::Probe, Scattered::OUTPUT_PROBE));
static_assert(Same(OutputKind::BezierCells, Scattered::OUTPUT_BEZIER_CELLS));
static_assert(Same(OutputKind::Sites, Scattered::OUTPUT_SITES));
static_assert(Same(OutputKind::Volumes, Scattered::OUTPUT_VOLUMES));
static_assert(Same(OutputKind::Variogram, Scattered::OUTPUT_VARIOGRAM));
static_assert(Same(OutputKind::RectilinearGrid, Sibson::OUTPUT_RECTILINEAR_GRID));

static_assert(Same(GradientMethod::Automatic, Scattered::GRADIENT_AUTOMATIC));
static_assert(Same(GradientMethod::TriangleAverage, Scattered::GRADIENT_TRIANGLE_AVERAGE));
static_assert(Same(GradientMethod::CubicFit, Scattered::GRADIENT_CUBIC_FIT));

static_assert(Same(TrendMode::Automatic, vtkBoundedKriging::TREND_AUTOMATIC));
static_assert(Same(TrendMode::None, vtkBoundedKriging::TREND_NONE));
static_assert(Same(TrendMode::Plane, vtkBoundedKriging::TREND_PLANE));

static_assert(Same(PlaneChoice::Automatic, Scattered::PLANE_AUTOMATIC));
static_assert(Same(PlaneChoice::XY, Scattered::PLANE_XY));
static_assert(Same(PlaneChoice::XZ, Scattered::PLANE_XZ));
static_assert(Same(PlaneChoice::YZ, Scattered::PLANE_YZ));
static_assert(Same(PlaneChoice::BestFit, Scattered::PLANE_BEST_FIT));

static_assert(Same(MergeRule::Average, Scattered::DUPLICATES_AVERAGE));
static_assert(Same(MergeRule::Minimum, Scattered::DUPLICATES_MINIMUM));
static_assert(Same(MergeRule::Maximum, Scattered::DUPLICATES_MAXIMUM));

static_assert(Same(DomainKind::ConvexHull, Scattered::DOMAIN_CONVEX_HULL));
static_assert(Same(DomainKind::BoundingBox, Scattered::DOMAIN_BOUNDING_BOX));
static_assert(Same(DomainKind::InputTriangles, Scattered::DOMAIN_INPUT_TRIANGLES));
static_assert(Same(DomainKind::Boundary, Scattered::DOMAIN_BOUNDARY));
static_assert(Same(DomainKind::WholeOutput, Scattered::DOMAIN_WHOLE_OUTPUT));

static_assert(Same(grid::Direction::Automatic, Sibson::DIRECTION_AUTOMATIC));
static_assert(Same(grid::Direction::PlusXPlusY, Sibson::DIRECTION_PLUS_X_PLUS_Y));
static_assert(Same(grid::Direction::PlusXMinusY, Sibson::DIRECTION_PLUS_X_MINUS_Y));
static_assert(Same(grid::Direction::MinusXPlusY, Sibson::DIRECTION_MINUS_X_PLUS_Y));
static_assert(Same(grid::Direction::MinusXMinusY, Sibson::DIRECTION_MINUS_X_MINUS_Y));
static_assert(Same(grid::Direction::PerCell, Sibson::DIRECTION_PER_CELL));
static_assert(Same(grid::Direction::None, Sibson::DIRECTION_NONE));

}
}
