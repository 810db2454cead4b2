#ifndef BoundedSurfaces_Core_Kriging_Field_KrigedField_h
#define BoundedSurfaces_Core_Kriging_Field_KrigedField_h

#include "Core/Kriging/Field/VarianceScaling.h"
#include "Core/Kriging/Mesh/Field.h"
#include "Core/Kriging/Model/Fitting.h"

namespace bounded::kriging
{

/// Kriging of a survey, without bounds, in the user's coordinates and units. Its samples lack the
/// covariates' part, which MappedField adds.
///
/// Each rank holds the whole survey, and answers for any points by itself. No bit of an answer
/// depends on the threads, the ranks or the other points. Points with a NaN get NaN.
class KrigedField : public Field
{
public:
  /// Finds the model. Throws as FitModel does.
  KrigedField(Survey survey, const KrigingSettings& settings, Executor& executor);

  Buffer<Sample> At(const Buffer<Vector2>& points, Executor& executor) const override;
  std::size_t SiteCount() const override { return this->Data.Sites.size(); }
  FieldSite Site(std::size_t number) const override;
  FieldScales Scales() const override;
  bool HasMoreWithin(Vector2 point, double distance, int count) const override;

  /// Unless the sill was set, they are scaled by how well the nearby sites predict each other.
  /// `covariates` has a row for each point, as the survey's, or none.
  Buffer<StandardError> StandardErrors(const Buffer<Vector2>& points,
    const Buffer<CovariateRow>& covariates, Executor& executor) const;

  /// At positions of the survey, the field without the site there, or without its whole block. The
  /// model is not found again.
  Buffer<double> PredictWithoutEach(const Buffer<Vector2>& positions, Executor& executor) const;

  /// For each trial of gap validation, a site's number and its prediction. The model is not found
  /// again.
  std::vector<std::pair<std::size_t, double>> PredictAcrossGaps(Executor& executor) const;

  /// See KrigingPatches::Jitter.
  double Jitter() const { return this->Patches.Jitter(); }

  /// The heaviest component.
  KrigingModel Model() const;
  /// By the survey's covariates.
  CovariateRow CovariateSlopes() const;
  /// The standard errors of those.
  CovariateRow SlopeErrors() const;
  std::vector<VariogramLag> Variogram() const;

  const Survey Data;
  const KrigingSettings Settings;

private:
  Buffer<Vector2> ToLocal(const Buffer<Vector2>& points, Executor& executor) const;
  double TypicalError() const;
  void PrepareErrors(Executor& executor) const;

  const FittedModel Fit;
  const KrigingPatches Patches;
  /// For each site of the survey, whether it is the first of its block.
  std::vector<bool> FirstInBlock;

  /// These two are made when standard errors are first asked for. A variance takes far longer than
  /// a value, and depends less on far sites, so it has smaller patches.
  mutable std::optional<KrigingPatches> ErrorPatches;
  mutable std::optional<VarianceScaling> Scaling;
};

}

#endif
