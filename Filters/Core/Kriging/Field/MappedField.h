#ifndef BoundedSurfaces_Core_Kriging_Field_MappedField_h
#define BoundedSurfaces_Core_Kriging_Field_MappedField_h

#include "Core/Common/Misfit.h"
#include "Core/Kriging/Field/PlanarField.h"
#include "Core/Kriging/Sites/SurveyBuilder.h"

#include <memory>

namespace bounded::kriging
{

/// What the map shows: a kriged field with its covariates' part, and with its logarithm undone.
class MappedField : public Field
{
public:
  /// `surfaces` is null without covariates. `builder` has made the field's survey.
  MappedField(std::shared_ptr<const PlanarField> kriged,
    std::shared_ptr<const CovariateSurfaces> surfaces, const SurveyBuilder& builder,
    bool logarithmic);

  Buffer<Sample> At(const Buffer<Vector2>& points, Executor& executor) const override;
  std::size_t SiteCount() const override { return this->Kriged->SiteCount(); }
  FieldSite Site(std::size_t number) const override;
  FieldScales Scales() const override;
  bool HasMoreWithin(Vector2 point, double distance, int count) const override;

  /// Of the logarithms, if those were kriged.
  Buffer<StandardError> StandardErrors(const Buffer<Vector2>& points, Executor& executor) const;
  /// The probability that the field is above the threshold, given those errors.
  Buffer<double> Exceedances(const Buffer<Vector2>& points, const Buffer<StandardError>& errors,
    double threshold, Executor& executor) const;
  Buffer<double> PredictWithoutEach(const Buffer<Vector2>& positions, Executor& executor) const;
  /// With the predictions held to `allowed`. It is the same on all ranks, and empty without trials.
  std::optional<Misfit> ValidateAcrossGaps(Interval allowed, Executor& executor) const;

  /// For each of the user's `count` covariates, in its own units or by its logarithm. 0 for one
  /// that was left out.
  std::vector<double> CovariateSlopes(std::size_t count) const;

  bool IsLogarithmic() const { return this->Logarithmic; }
  /// From a kriged value to the data's units.
  double Untransformed(double value) const;

  /// See NoisyValues.
  const double LogOffset;
  const std::shared_ptr<const PlanarField> Kriged;
  const std::shared_ptr<const CovariateSurfaces> Surfaces;

private:
  Buffer<Sample> TransformedAt(const Buffer<Vector2>& points, Executor& executor) const;

  std::vector<CovariateColumn> Columns;
  /// How far beyond the sites' range each column's effect may go, in standardised units.
  CovariateRow Reaches{};
  bool Logarithmic;
  bool HasOwnCovariates;
};

}

#endif
