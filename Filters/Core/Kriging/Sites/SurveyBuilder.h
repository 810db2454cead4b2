#ifndef BoundedSurfaces_Core_Kriging_Sites_SurveyBuilder_h
#define BoundedSurfaces_Core_Kriging_Sites_SurveyBuilder_h

#include "Core/Kriging/Sites/Covariates.h"
#include "Core/Kriging/Sites/Survey.h"
#include "Core/Scattered/Interpolate.h"

namespace bounded::kriging
{

/// A covariate that a survey has taken, and how it was standardised.
struct CovariateColumn
{
  std::size_t Covariate;
  double Mean;
  double Deviation;
};

/// Turns the rows of all ranks into one Survey: Pool, perhaps AddCovariates, and Finish. These and
/// Exact are collective.
class SurveyBuilder
{
public:
  SurveyBuilder(const TriangulatedSites& data, Executor& executor, Team& team);

  /// Of this rank's own sites, in the plane.
  const Buffer<Vector2>& Positions() const { return this->Places; }

  /// From one item for each site of the data to one for each own site.
  template <typename T>
  Buffer<T> Own(Buffer<T> items) const
  {
    std::size_t kept = 0;
    for (Index site = 0; site < static_cast<Index>(items.size()); ++site)
    {
      if (this->Data.Data().OwnsSite(site))
      {
        items[kept++] = items[site];
      }
    }
    items.resize(kept);
    return items;
  }

  /// Finds each site's noise from its rows. `averaged` says that a site has their mean.
  void Pool(const Rows& rows, bool averaged, bool logarithms);
  void AddCovariates(const Covariates& covariates, const CovariateSurfaces& surfaces);
  /// `values` are those of the own sites, and `names` those of the covariates.
  Survey Finish(const Buffer<double>& values, const std::vector<std::string>& names);

  /// Another survey at the same sites, without noise, logarithms or covariates.
  Survey Exact(const Buffer<double>& values) const;

  /// For logarithms, what 0 is taken for. Otherwise 0.
  double ZeroStandIn = 0;
  std::int64_t ZeroSites = 0;
  std::vector<CovariateColumn> Columns;
  /// Whether some sites have covariates that are not the grid's.
  bool HasOwnCovariates = false;
  /// Clauses for the Summary, and sentences of advice.
  std::vector<std::string> Remarks;
  Advice Warnings;

private:
  Buffer<double> LogarithmsOf(const Rows& rows);
  void CompareWithGrid(std::size_t k, const std::string& name, const CovariateSurfaces& surfaces);
  void Join(Survey& survey) const;
  void Standardise(const std::vector<std::string>& names);

  const TriangulatedSites& Data;
  Executor& Threads;
  Team& Ranks;
  Buffer<Vector2> Places;
  Survey Result;
  /// Of the own sites, if they are the means of logarithms.
  std::optional<Buffer<double>> MeanLogarithms;
};

}

#endif
