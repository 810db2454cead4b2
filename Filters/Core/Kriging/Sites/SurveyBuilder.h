#ifndef BoundedSurfaces_Core_Kriging_Sites_SurveyBuilder_h
#define BoundedSurfaces_Core_Kriging_Sites_SurveyBuilder_h

#include "Core/Kriging/Sites/Covariates.h"
#include "Core/Kriging/Sites/Survey.h"
#include "Core/Scattered/Admission.h"

namespace bounded::kriging
{

/// A covariate that a survey has taken, and how it was standardised.
struct CovariateColumn
{
  /// From the covariate's own units to the survey's.
  Sample Standardised(Sample given) const;

  std::size_t Covariate;
  /// If above 0, it enters by the logarithm of its sum with this.
  double LogOffset = 0;
  double Mean = 0;
  double Deviation = 1;
  /// Its standardised values at the sites.
  Interval Seen{};
};

/// Turns the admitted sites of all ranks into one Survey. AddCovariates, Finish and Exact are
/// collective.
class SurveyBuilder
{
public:
  /// Collective.
  SurveyBuilder(
    const TriangulatedSites& data, const NoisyValues& noisy, Executor& executor, Team& team);

  /// Of this rank's own sites, in the plane.
  const Buffer<Vector2>& Positions() const { return this->Places; }

  /// `mayTakeLogarithms` of those that are skewed amounts.
  void AddCovariates(
    const Covariates& covariates, const CovariateSurfaces& surfaces, bool mayTakeLogarithms);
  /// `names` are those of the covariates.
  Survey<2> Finish(const std::vector<std::string>& names);

  /// Another survey at the same sites, without noise, logarithms or covariates.
  Survey<2> Exact(const Buffer<double>& values) const;

  /// See NoisyValues.
  const double LogOffset;
  std::vector<CovariateColumn> Columns;
  /// Whether some sites have covariates that are not the map's.
  bool HasOwnCovariates = false;
  /// Clauses for the Summary, and sentences of advice.
  std::vector<std::string> Remarks;
  Advice Warnings;

private:
  void CompareWithGrid(std::size_t k, const std::string& name, const CovariateSurfaces& surfaces);
  void Join(Survey<2>& survey) const;
  void Standardise(const std::vector<std::string>& names);

  const TriangulatedSites& Data;
  Executor& Threads;
  Team& Ranks;
  Buffer<Vector2> Places;
  Survey<2> Result;
  /// For each covariate, whether it may enter by its logarithm.
  std::vector<bool> Amounts;
};

}

#endif
