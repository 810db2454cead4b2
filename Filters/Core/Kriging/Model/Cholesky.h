#ifndef BoundedSurfaces_Core_Kriging_Model_Cholesky_h
#define BoundedSurfaces_Core_Kriging_Model_Cholesky_h

#include "Core/Kriging/Model/Matern.h"
#include "Core/Kriging/Sites/Survey.h"

#include <optional>

namespace bounded::kriging
{

/// Eight numbers, as many as the widest registers hold.
struct alignas(64) Octet
{
  static constexpr int Size = 8;

  double& operator[](int lane) { return this->Lanes[lane]; }
  double operator[](int lane) const { return this->Lanes[lane]; }

  std::array<double, Size> Lanes{};
};

/// A matrix of eight columns, with a row for each site.
using EightColumns = std::vector<Octet>;

/// The coordinates of eight points.
template <int D>
using EightPoints = std::array<Octet, D>;

/// Added to each nugget, as a share of the sill, so that no system is singular. It is a hundred
/// times the rounding of a system of a hundred sites.
constexpr double LeastJitter = 1e-12;

/// Cholesky's factor L of the covariance of some sites, in units of the sill. It is several times
/// as fast as Eigen's, which cannot choose its instruction set at run time.
class CovarianceFactor
{
public:
  /// A site's noise has the variance `nugget` times its Variance. The LeastJitter is added to it,
  /// or more if rounding leaves the matrix indefinite. Returns the jitter, or throws an Error if it
  /// would have to be large enough to show in a map.
  template <int D>
  double Factor(const std::vector<KrigingSite<D>>& sites, const Matern& correlation, double nugget);

  /// The number of rows that the columns below must have: the sites', rounded up to eights.
  std::size_t Rows() const { return this->Pivots.size() * Octet::Size; }

  /// One over L's diagonal: over the standard deviation of a site, given those before it.
  double InverseDiagonal(std::size_t site) const
  {
    return this->Pivots[site / Octet::Size][static_cast<int>(site % Octet::Size)];
  }

  /// Multiplies by the inverse of L, which turns the sites' values into independent ones.
  void Whiten(EightColumns& columns) const;

  /// The whitened correlations of the sites with eight points.
  template <int D>
  void WhitenCorrelations(const EightPoints<D>& points, EightColumns& columns) const;

  /// Multiplies by the inverse of L's transpose.
  void SolveTransposed(std::vector<double>& column) const;

private:
  /// Eight rows of L, column by column.
  static std::size_t PanelStart(std::size_t panel) { return Octet::Size * panel * (panel + 1) / 2; }

  template <typename Lanes, int D>
  void Correlate(const Octet* points, std::size_t panels, Octet* row) const;
  template <typename Lanes>
  void Substitute(Octet* row, std::size_t panel, bool withDiagonal) const;
  bool FactorDiagonal(std::size_t panel, const Octet& nuggets);

  std::optional<Matern> Correlation;
  /// The EightPoints of each panel in turn.
  std::vector<Octet> Coordinates;
  std::vector<Octet> Pivots;
  std::vector<Octet> Panels;
};

/// A weighted sum of the correlations with some sites, and its gradient.
template <int D>
struct KernelSum
{
  struct Term
  {
    PointIn<D> Position;
    double Weight;
  };

  /// Adds it to the samples at these points.
  void AddTo(const std::vector<PointIn<D>>& points, std::vector<SampleIn<D>>& samples) const;

  Matern Correlation;
  std::vector<Term> Terms;
};

}

#endif
