#ifndef BoundedSurfaces_Core_Kriging_Field_KrigedField_h
#define BoundedSurfaces_Core_Kriging_Field_KrigedField_h

#include "Core/Kriging/Field/Patches.h"
#include "Core/Kriging/Field/VarianceScaling.h"
#include "Core/Kriging/Model/Fitting.h"

namespace bounded::kriging
{

/// Kriging of a survey, without bounds, in the user's coordinates and units. Its samples lack the
/// covariates' part, which MappedField adds.
///
/// Each rank holds the whole survey, and answers for any points by itself. No bit of an answer
/// depends on the threads, the ranks or the other points. Points with a NaN get NaN.
template <int D>
class KrigedField
{
public:
  /// Finds the model. Throws as FitModel does.
  KrigedField(Survey<D> survey, const SettingsIn<D>& settings, Executor& executor);

  Buffer<SampleIn<D>> At(const Buffer<PointIn<D>>& points, Executor& executor) const;
  /// Unless the sill was set, they are scaled by how well the nearby sites predict each other.
  /// `covariates` has a row for each point, as the survey's, or none.
  Buffer<StandardError> StandardErrors(const Buffer<PointIn<D>>& points,
    const Buffer<CovariateRow>& covariates, Executor& executor) const;

  /// At positions of the survey, the field without the site there, or without its whole block or
  /// hole. The model is not found again.
  Buffer<double> PredictWithoutEach(const Buffer<PointIn<D>>& positions, Executor& executor) const;

  const std::vector<Trend>& Trends() const { return this->Patches.Trends(); }
  /// See KrigingPatches::Jitter.
  double Jitter() const { return this->Patches.Jitter(); }

  /// The heaviest component, but for its anisotropy and its trend.
  KrigingModel IsotropicModel() const;
  PointIn<D> TrendSlopes() const;
  /// By the survey's covariates.
  CovariateRow CovariateSlopes() const;
  /// The standard errors of those.
  CovariateRow SlopeErrors() const;
  const Survey<D> Data;
  const SettingsIn<D> Settings;
  const FittedModel<D> Fit;

private:
  Buffer<PointIn<D>> ToLocal(const Buffer<PointIn<D>>& points, Executor& executor) const;
  void PrepareErrors(Executor& executor) const;
  Buffer<Prediction> PredictWithout(
    const KrigingPatches<D>& patches, const Buffer<Index>& blocks, Executor& executor) const;

  const KrigingPatches<D> Patches;
  /// These two are made when standard errors are first asked for. A variance takes far longer than
  /// a value, and depends less on far sites, so it has smaller patches.
  mutable std::optional<KrigingPatches<D>> ErrorPatches;
  mutable std::optional<VarianceScaling<D>> Scaling;
};

}

#endif
