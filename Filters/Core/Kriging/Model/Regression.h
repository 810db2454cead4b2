#ifndef BoundedSurfaces_Core_Kriging_Model_Regression_h
#define BoundedSurfaces_Core_Kriging_Model_Regression_h

#include "Core/Kriging/Model/Cholesky.h"
#include "Core/Kriging/Model/Model.h"

namespace bounded::kriging
{

/// The functions that a trend is made of: 1, x, y, and the covariates or z.
constexpr int PlaneTerms = 3;
constexpr int TrendTerms = PlaneTerms + MostCovariates;
static_assert(TrendTerms < Octet::Size);
using TrendVector = std::array<double, TrendTerms>;

inline TrendVector TrendBasis(Vector2 p, const CovariateRow& covariates)
{
  TrendVector basis{ 1, p.X, p.Y };
  std::copy(covariates.begin(), covariates.end(), basis.begin() + PlaneTerms);
  return basis;
}

inline TrendVector TrendBasis(const Vector3& p, const CovariateRow& /*none*/)
{
  return { 1, p[0], p[1], p[2] };
}

/// The mean and the slopes that underlie a field, by generalised least squares.
struct Trend
{
  /// Without the covariates.
  template <int D>
  SampleIn<D> At(PointIn<D> p) const
  {
    const auto slopes =
      FromAxes<PointIn<D>, D>([this](int axis) { return this->Coefficients[1 + axis]; });
    return { this->Coefficients[0] + Dot(slopes, p), slopes };
  }
  double Of(const TrendVector& basis) const;
  /// Of this combination of the coefficients, over the sill.
  double VarianceOf(const TrendVector& combination) const;

  TrendVector Coefficients{};
  std::array<TrendVector, TrendTerms> Covariance{};
  /// The squared length of the whitened residuals, and of the slopes over their prior deviation.
  double Misfit = 0;
  /// What integrating the coefficients out adds to the covariance's logarithmic determinant.
  double LogDeterminant = 0;
};

/// For each site a row with the trend's basis and then the value, whitened by the sites' factor.
/// `covariates` may be empty.
template <int D>
void WhitenSites(const std::vector<KrigingSite<D>>& sites,
  const std::vector<CovariateRow>& covariates, const CovarianceFactor& factor, EightColumns& rows);

/// Sums whitened rows into the normal equations of the trend.
class Regression
{
public:
  void Add(const Octet& row)
  {
    for (int i = 0; i <= TrendTerms; ++i)
    {
      for (int j = 0; j <= TrendTerms; ++j)
      {
        this->Products[i][j] += row[i] * row[j];
      }
    }
  }

  /// The mean and the covariates' slopes have a flat prior, and those along the axes a normal one;
  /// see Component::SlopeVariance.
  Trend Solve(const Component& component, int axes) const;

private:
  std::array<std::array<double, TrendTerms + 1>, TrendTerms + 1> Products{};
};

}

#endif
