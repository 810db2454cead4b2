#ifndef BoundedSurfaces_Pipeline_Report_h
#define BoundedSurfaces_Pipeline_Report_h

#include "Core/Common/Misfit.h"
#include "Pipeline/Job.h"

#include <optional>
#include <string>

namespace bounded
{

/// What was done to one array, and what was proven of it; over all ranks.
struct Report
{
  std::string ArrayName;
  /// As in "a C1 <Scheme> surface".
  std::string Scheme;
  /// As in "proven <Promise>"; empty if nothing was asked for.
  std::string Promise;
  /// More clauses for the Summary.
  std::vector<std::string> Remarks;

  /// Sentences on what looks wrong with the input, each with the setting that helps.
  std::vector<std::string> Advice;

  Interval CertifiedRange;
  /// For the Summary, if CertifiedRange has a margin for rounding.
  std::optional<Interval> NominalRange;
  /// The surface need not come near the ends of its range.
  bool RangeIsWide = false;
  std::int64_t SiteCount = 0;
  std::int64_t MergedSites = 0;
  std::int64_t SkippedSites = 0;
  std::int64_t ClampedSites = 0;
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
};

/// "at least 0", "at most 1", "between 0 and 1", from the bounds' names; empty stands for none.
std::string DescribeBounds(const std::string& lower, const std::string& upper);

/// Gives the output its field data: that of the input and the Probe, less any earlier report, and
/// the reports, a tuple for each. Only a certified surface has a report.
void WriteReports(const std::vector<Report>& reports, const Job& job);

/// The advice in the reports of all blocks of an output, each once; empty as a rule.
std::string AdviceIn(vtkDataObject* output);

}

#endif
