#include "Core/Kriging/Model/Cholesky.h"

#include "Core/Common/Errors.h"

#include <cassert>
#include <cstring>

namespace bounded::kriging
{
namespace
{

/// The rounding of a system of n sites is below n^2 Epsilon, which is 4e-9 for the largest. The
/// last jitter is a noise of 1e-4 of the field's deviation.
constexpr std::array<double, 3> Jitters{ LeastJitter, 1e-10, 1e-8 };
/// The nugget of the rows that fill the last panel, which leaves them no influence.
constexpr double PaddingNugget = 1e40;

template <typename Lanes>
Lanes LoadLanes(const Octet& octet, int first)
{
  Lanes lanes;
  std::memcpy(&lanes, &octet.Lanes[first], sizeof(Lanes));
  return lanes;
}

template <typename Lanes>
void StoreLanes(const Lanes& lanes, Octet& octet, int first)
{
  std::memcpy(&octet.Lanes[first], &lanes, sizeof(Lanes));
}

}

template <typename Lanes, int D>
void CovarianceFactor::Correlate(const Octet* points, std::size_t panels, Octet* row) const
{
  const Matern correlation = *this->Correlation;
  for (int first = 0; first < Octet::Size; first += LaneCount<Lanes>)
  {
    Lanes at[D];
    for (int axis = 0; axis < D; ++axis)
    {
      at[axis] = LoadLanes<Lanes>(points[axis], first);
    }
    // Two short loops keep more in flight than a long one.
    for (std::size_t j = 0; j < panels * Octet::Size; ++j)
    {
      const auto lane = static_cast<int>(j % Octet::Size);
      const Octet* site = &this->Coordinates[D * (j / Octet::Size)];
      Lanes squared = Square(at[0] - site[0][lane]) + Square(at[1] - site[1][lane]);
      if constexpr (D == 3)
      {
        squared += Square(at[2] - site[2][lane]);
      }
      StoreLanes(Sqrt(squared), row[j], first);
    }
    for (std::size_t j = 0; j < panels * Octet::Size; ++j)
    {
      StoreLanes(correlation.Value(LoadLanes<Lanes>(row[j], first)), row[j], first);
    }
  }
}

/// Forward substitution for the eight entries of `row` that belong to a panel.
template <typename Lanes>
void CovarianceFactor::Substitute(Octet* row, std::size_t panel, bool withDiagonal) const
{
  const Octet* lower = &this->Panels[PanelStart(panel)];
  const std::size_t start = panel * Octet::Size;
  for (int first = 0; first < Octet::Size; first += LaneCount<Lanes>)
  {
    Lanes sums[Octet::Size];
#pragma GCC unroll 8
    for (int i = 0; i < Octet::Size; ++i)
    {
      sums[i] = LoadLanes<Lanes>(row[start + i], first);
    }
    for (std::size_t j = 0; j < start; ++j)
    {
      const auto solved = LoadLanes<Lanes>(row[j], first);
#pragma GCC unroll 8
      for (int i = 0; i < Octet::Size; ++i)
      {
        sums[i] -= lower[j][i] * solved;
      }
    }
#pragma GCC unroll 8
    for (int i = 0; i < Octet::Size; ++i)
    {
      if (withDiagonal)
      {
        sums[i] *= this->Pivots[panel][i];
#pragma GCC unroll 8
        for (int later = i + 1; later < Octet::Size; ++later)
        {
          sums[later] -= lower[start + i][later] * sums[i];
        }
      }
      StoreLanes(sums[i], row[start + i], first);
    }
  }
}

/// Returns false if rounding has made the matrix indefinite.
bool CovarianceFactor::FactorDiagonal(std::size_t panel, const Octet& nuggets)
{
  Octet* block = &this->Panels[PanelStart(panel) + panel * Octet::Size];
  for (int i = 0; i < Octet::Size; ++i)
  {
    // Without rounding, this variance is at least the nugget.
    const double variance = block[i][i] + nuggets[i];
    if (!(variance >= nuggets[i] / 2))
    {
      return false;
    }
    const double pivot = this->Pivots[panel][i] = 1 / std::sqrt(variance);
    Octet column = block[i];
    for (double& entry : column.Lanes)
    {
      entry *= pivot;
    }
    block[i] = column;
    for (int later = i + 1; later < Octet::Size; ++later)
    {
      for (int k = 0; k < Octet::Size; ++k)
      {
        block[later][k] -= column[later] * column[k];
      }
    }
  }
  return true;
}

template <int D>
double CovarianceFactor::Factor(
  const std::vector<KrigingSite<D>>& sites, const Matern& correlation, double nugget)
{
  const std::size_t panels = (sites.size() + Octet::Size - 1) / Octet::Size;
  this->Correlation = correlation;
  this->Coordinates.assign(D * panels, {});
  this->Pivots.resize(panels);
  this->Panels.resize(std::max(this->Panels.size(), PanelStart(panels)));
  for (std::size_t i = 0; i < sites.size(); ++i)
  {
    for (int axis = 0; axis < D; ++axis)
    {
      this->Coordinates[D * (i / Octet::Size) + axis].Lanes[i % Octet::Size] =
        Coordinate(sites[i].Position, axis);
    }
  }

  for (const double jitter : Jitters)
  {
    bool definite = true;
    WithLanes(
      [&](auto zero)
      {
        using Lanes = decltype(zero);
        for (std::size_t panel = 0; definite && panel < panels; ++panel)
        {
          Octet* row = &this->Panels[PanelStart(panel)];
          this->Correlate<Lanes, D>(&this->Coordinates[D * panel], panel + 1, row);
          for (std::size_t other = 0; other <= panel; ++other)
          {
            this->Substitute<Lanes>(row, other, other < panel);
          }
          Octet nuggets;
          for (int lane = 0; lane < Octet::Size; ++lane)
          {
            const std::size_t i = panel * Octet::Size + lane;
            nuggets[lane] = i < sites.size() ? nugget * sites[i].Variance + jitter : PaddingNugget;
          }
          definite = this->FactorDiagonal(panel, nuggets);
        }
      });
    if (definite)
    {
      return jitter;
    }
  }
  throw InputError(
    Message("The kriging equations of ", sites.size(), " sites are singular to rounding.")
      .Remedy(SetTo("Noise", "Automatic"))
      .Or(Decrease("Smoothness"))
      .Or(Specify("MergeTolerance"), " to merge close sites"));
}

void CovarianceFactor::Whiten(EightColumns& columns) const
{
  assert(columns.size() == this->Rows());
  WithLanes(
    [&](auto zero)
    {
      for (std::size_t panel = 0; panel < this->Pivots.size(); ++panel)
      {
        this->Substitute<decltype(zero)>(columns.data(), panel, true);
      }
    });
}

template <int D>
void CovarianceFactor::WhitenCorrelations(const EightPoints<D>& points, EightColumns& columns) const
{
  columns.resize(this->Rows());
  WithLanes([&](auto zero)
    { this->Correlate<decltype(zero), D>(points.data(), this->Pivots.size(), columns.data()); });
  this->Whiten(columns);
}

void CovarianceFactor::SolveTransposed(std::vector<double>& column) const
{
  assert(column.size() == this->Rows());
  for (std::size_t panel = this->Pivots.size(); panel-- > 0;)
  {
    const Octet* lower = &this->Panels[PanelStart(panel)];
    const std::size_t start = panel * Octet::Size;
    Octet solved;
    const auto remainder = [&](std::size_t j)
    {
      double sum = column[j];
      for (int i = 0; i < Octet::Size; ++i)
      {
        sum -= lower[j][i] * solved[i];
      }
      return sum;
    };
    for (int i = Octet::Size - 1; i >= 0; --i)
    {
      column[start + i] = solved[i] = remainder(start + i) * this->Pivots[panel][i];
    }
    for (std::size_t j = 0; j < start; ++j)
    {
      column[j] = remainder(j);
    }
  }
}

template <int D>
void KernelSum<D>::AddTo(
  const std::vector<PointIn<D>>& points, std::vector<SampleIn<D>>& samples) const
{
  WithLanes(
    [&](auto zero)
    {
      using Lanes = decltype(zero);
      const Matern correlation = this->Correlation;
      for (std::size_t first = 0; first < points.size(); first += LaneCount<Lanes>)
      {
        const auto used =
          static_cast<int>(std::min<std::size_t>(LaneCount<Lanes>, points.size() - first));
        Lanes at[D]{};
        for (int lane = 0; lane < used; ++lane)
        {
          for (int axis = 0; axis < D; ++axis)
          {
            at[axis][lane] = Coordinate(points[first + lane], axis);
          }
        }
        Lanes sum{};
        Lanes gradient[D]{};
        // Again two short loops, over a few terms at a time.
        constexpr std::size_t batch = 16;
        Lanes distances[batch];
        for (std::size_t begin = 0; begin < this->Terms.size(); begin += batch)
        {
          const Term* terms = &this->Terms[begin];
          const std::size_t count = std::min(batch, this->Terms.size() - begin);
          for (std::size_t k = 0; k < count; ++k)
          {
            const auto offset = [&](int axis)
            { return at[axis] - Coordinate(terms[k].Position, axis); };
            const Lanes squared = Square(offset(0)) + Square(offset(1));
            distances[k] = Sqrt(D == 2 ? squared : squared + Square(offset(D - 1)));
          }
          for (std::size_t k = 0; k < count; ++k)
          {
            Lanes value;
            Lanes slope;
            correlation.WithSlope(distances[k], value, slope);
            sum += terms[k].Weight * value;
            for (int axis = 0; axis < D; ++axis)
            {
              gradient[axis] +=
                terms[k].Weight * slope * (at[axis] - Coordinate(terms[k].Position, axis));
            }
          }
        }
        for (int lane = 0; lane < used; ++lane)
        {
          SampleIn<D>& sample = samples[first + lane];
          sample = { sample.Value + sum[lane],
            sample.Gradient +
              FromAxes<PointIn<D>, D>([&](int axis) { return gradient[axis][lane]; }) };
        }
      }
    });
}

template double CovarianceFactor::Factor(const std::vector<KrigingSite<2>>&, const Matern&, double);
template void CovarianceFactor::WhitenCorrelations<2>(const EightPoints<2>&, EightColumns&) const;
template struct KernelSum<2>;
template double CovarianceFactor::Factor(const std::vector<KrigingSite<3>>&, const Matern&, double);
template void CovarianceFactor::WhitenCorrelations<3>(const EightPoints<3>&, EightColumns&) const;
template struct KernelSum<3>;

}
