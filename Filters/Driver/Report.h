#ifndef BoundedSurfaces_Driver_Report_h
#define BoundedSurfaces_Driver_Report_h

#include "Core/Common/Message.h"
#include "Core/Common/Misfit.h"

#include <optional>
#include <string>

namespace bounded
{

/// What was done to one array, and what was proven of it; over all ranks.
struct Report
{
  Interval Range() const { return this->NominalRange.value_or(this->CertifiedRange); }

  std::string ArrayName;
  /// "Block 3: " for a block of a composite input, and otherwise empty.
  std::string Block;
  /// As in "a C1 <Scheme> surface".
  std::string Scheme;
  /// As in "proven <Promise>"; empty if nothing was asked for.
  std::string Promise;
  /// More clauses for the Summary.
  std::vector<Message> Remarks;

  std::vector<Message> Advice;

  Interval CertifiedRange;
  /// For the Summary, if CertifiedRange has a margin for rounding.
  std::optional<Interval> NominalRange;
  /// The surface need not come near the ends of its range.
  bool RangeIsWide = false;
  /// A spline on a table or a volume: its sites are nodes, and it has fewer figures.
  bool OfTable = false;
  std::int64_t SiteCount = 0;
  std::int64_t MergedSites = 0;
  std::int64_t SkippedSites = 0;
  std::int64_t ClampedSites = 0;
  std::int64_t SitesOutsideDomain = 0;
  std::int64_t LimitedSites = 0;
  std::int64_t FallbackTriangles = 0;

  struct Monotonicity
  {
    bool Verified;
    double Slope;
  };
  std::optional<Monotonicity> Monotone;
  struct KrigingFigures
  {
    double Smoothness;
    double Range;
    double Sill;
    double RegionalSill;
    double RegionalRange;
    double Noise;
    double AnisotropyRatio;
    double AnisotropyAngle;
    Vector2 Trend;
    double DataRmse;
    double MeshError;
  };
  std::optional<KrigingFigures> Kriging;
  /// Set beside Kriging for a field in space, in place of its anisotropy, trend and mesh. Such a
  /// field *keeps* its bounds by a smooth limit, where a surface is proven to.
  struct SpatialFigures
  {
    Vector3 Ranges;
    Vector3 Trend;
    /// How many holes cross-validation has left out whole; 0 if it left out single sites.
    std::int64_t Holes = 0;
  };
  std::optional<SpatialFigures> Spatial;
  std::vector<double> CovariateSlopes;
  struct CurvatureFigures
  {
    double Noise;
    double TensionLength;
    double DataRmse;
  };
  std::optional<CurvatureFigures> Curvature;
  std::optional<Misfit> Probe;
  std::optional<Misfit> CrossValidation;
  std::optional<Misfit> GapValidation;
};

/// "at least 0", "at most 1", "between 0 and 1", from the bounds' names; empty stands for none.
std::string DescribeBounds(const std::string& lower, const std::string& upper);

/// For an array that is NaN at every point of an output.
Message AdviseOnNoValue(const std::string& name, bool probed);

enum class FigureKind
{
  Real,
  Count,
  Flag
};

/// Numbers of a report, under the name by which users know them.
struct Figure
{
  std::string Name;
  std::vector<double> Numbers;
  FigureKind Kind = FigureKind::Real;
};

/// Those that apply to the report's scheme and settings.
std::vector<Figure> FiguresOf(const Report& report);

}

#endif
