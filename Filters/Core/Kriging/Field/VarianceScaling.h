#ifndef BoundedSurfaces_Core_Kriging_Field_VarianceScaling_h
#define BoundedSurfaces_Core_Kriging_Field_VarianceScaling_h

#include "Core/Kriging/Model/System.h"

namespace bounded::kriging
{

/// One sill makes the errors of skewed data too small where the values are high, and too large
/// where they vary little. This corrects a variance by the errors that are really made when sites
/// are left out: at the sites nearby, and at those with values as high.
template <int D>
class VarianceScaling
{
public:
  /// The tree must outlive it. `predictions` are of its sites, left out.
  VarianceScaling(const SiteTree<D>& tree, const Buffer<Prediction>& predictions);

  struct Factors
  {
    /// For intervals, which must hold also where a value is far off.
    double Conservative;
    /// As likely too small as too large.
    double Calibrated;
  };

  /// At a point in local coordinates, where the field has this scaled value. They are
  /// continuous in both.
  Factors At(PointIn<D> point, double value) const;

private:
  double AtLevel(double value) const;

  const SiteTree<D>& Tree;
  /// For each site, the square of its error when it is left out, over the expected one.
  Buffer<double> SquaredErrors;
  /// Their mean about a few rising levels of the predicted value.
  std::vector<double> Levels;
  std::vector<double> Means;
};

}

#endif
