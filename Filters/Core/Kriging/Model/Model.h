#ifndef BoundedSurfaces_Core_Kriging_Model_Model_h
#define BoundedSurfaces_Core_Kriging_Model_Model_h

#include "Core/Kriging/Model/Matern.h"
#include "Core/Kriging/Sites/Metric.h"

#include <optional>
#include <vector>

namespace bounded::kriging
{

enum class TrendMode
{
  Automatic,
  None,
  Plane
};

/// An exponential covariance that is added to the Matern one, for data that vary on two scales.
struct RegionalStructure
{
  double Sill = 0;
  double Range = 0;
};

/// In the user's units. What is left empty is found from the data.
template <int D>
struct SettingsIn
{
  /// Matern's nu: 0.5, 1.5, 2.5, 3.5 or 4.5.
  std::optional<double> Smoothness;
  /// The longest range, or in space the first. The covariance is a function of sqrt(2 nu) distance
  /// / range.
  std::optional<double> Range;
  /// The standard deviation of a reading. With 0, the field passes through the data.
  std::optional<double> Noise;
  std::optional<std::conditional_t<D == 2, Anisotropy, Anisotropy3>> Stretch;
  /// The variance of the field, without the noise.
  std::optional<double> Sill{};
  /// Where the range is set, Automatic is None. In space it looks only along z, since a few holes
  /// can
  /// feign a steep trend across them, and so not at all under a typed anisotropy.
  TrendMode Trend = TrendMode::Automatic;
  /// Where the range or the sill is set, none is found.
  std::optional<RegionalStructure> Regional{};

  /// Whoever types the covariance expects textbook kriging.
  bool IsTyped() const { return this->Range && this->Sill; }
};
using KrigingSettings = SettingsIn<2>;

/// A stretch beyond this would leave the shorter axis no digits once the axes are turned.
constexpr double LargestRatio = 1e12;

/// Throws InputError for settings that mean nothing.
template <int D>
void RequireSensible(const SettingsIn<D>& settings);

/// The model as it is reported, in the user's units: an unknown mean and perhaps a planar trend,
/// plus a field with a Matern covariance, plus independent noise.
struct KrigingModel
{
  double Smoothness = 1.5;
  double Range = 1;
  double Sill = 0;
  RegionalStructure Regional;
  /// Of one reading. If the readings have their own, this is the median.
  double Noise = 0;
  Anisotropy Stretch;
  /// The trend's slopes along x and y.
  Vector2 Trend{ 0, 0 };
};

/// The pairs of sites that are about one distance apart.
struct VariogramLag
{
  double Distance;
  std::int64_t Pairs;
  /// Half the mean of their squared differences, and what the model expects of that.
  double Semivariance;
  double Model;
};

/// The standard errors at a point.
struct StandardError
{
  /// The probability that the truth exceeds the field by more than `margin`.
  double ChanceOfMoreThan(double margin) const
  {
    return this->Calibrated == 0 ? static_cast<double>(margin < 0)
                                 : std::erfc(margin / this->Calibrated / std::sqrt(2.0)) / 2;
  }

  /// Of the field.
  double OfField;
  /// Of a new reading, whose noise adds to that.
  double OfReading;
  /// Of the field, without the margin that intervals need. Probabilities are calibrated with this.
  double Calibrated;
};

/// The model for one smoothness, in local coordinates and scaled values (see Frame). The map is the
/// weighted mean of the fields of up to four.
struct Component
{
  Matern Correlation() const
  {
    return { this->Smoothness, this->Range, this->RegionalShare, this->RegionalRange };
  }
  /// Whether its field has a cone at each site.
  bool HasCones() const { return this->Smoothness < 1 || this->RegionalShare > 0; }

  double Weight = 1;
  double Smoothness = 1.5;
  double Range = 1;
  double RegionalShare = 0;
  double RegionalRange = 1;
  /// Of both structures together.
  double Sill = 0;
  /// The variance of the noise over the sill, at a site whose Variance is 1.
  double Nugget = 0;
  /// The variance of further noise that few sites cannot rule out. It adds to the field's error.
  double UnresolvedNoise = 0;
  /// The prior variance of the trend's slopes, over the sill. With 0 there is no trend.
  double SlopeVariance = 0;
  /// For each axis, a factor on the root of that.
  Vector3 SlopeFactors{ 1, 1, 1 };
};

using Mixture = std::vector<Component>;

/// Heaviest first.
inline void SortByWeight(Mixture& components)
{
  std::stable_sort(components.begin(), components.end(),
    [](const Component& a, const Component& b) { return a.Weight > b.Weight; });
}

}

#endif
