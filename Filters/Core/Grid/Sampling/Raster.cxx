#include "Core/Grid/Sampling/Raster.h"

#include "Core/Common/Bernstein/Algebra.h"
#include "Core/Common/Rounding.h"
#include "Core/Common/Simd.h"
#include "Core/Grid/Sampling/Sampler.h"

#include <numeric>
#include <utility>

namespace bounded::grid
{
namespace
{

/// A sample of a cell as a weighted sum of ordinates.
struct SampleWeights
{
  explicit SampleWeights(Vector2 at)
  {
    static constexpr Cubic multinomials = Multinomials<3>();
    const PiecePoint point(at);
    std::array<std::array<double, 4>, 3> powers{};
    for (int corner = 0; corner < 3; ++corner)
    {
      const double w = point.Weights[corner];
      powers[corner] = { 1, w, w * w, w * w * w };
    }
#pragma GCC unroll 4
    for (int j = 0; j <= 3; ++j)
    {
#pragma GCC unroll 4
      for (int k = 0; j + k <= 3; ++k)
      {
        const auto [a, b] = Patch::Sixths(point.Piece, j, k);
        this->Places[Cubic::Place(j, k)] = Patch::Place(a, b);
        this->Weights[Cubic::Place(j, k)] =
          multinomials.At(j, k) * powers[0][3 - j - k] * powers[1][j] * powers[2][k];
      }
    }
  }

  std::array<int, Cubic::Size> Places;
  std::array<double, Cubic::Size> Weights;
};

/// Up to this refinement, the stencils are tabulated and samples are written in order.
constexpr int MostTabulated = 16;

/// Writes the samples of each cell in turn. With a constant count, this is done by shuffles.
template <int Count>
void Interleave(const Strip::Lanes* samples, int count, int begin, int end, double* out)
{
  const int r = Count > 0 ? Count : count;
#pragma GCC ivdep
  for (int lane = begin; lane < end; ++lane)
  {
#pragma GCC unroll 8
    for (int a = 0; a < r; ++a)
    {
      out[(lane - begin) * r + a] = samples[a][lane];
    }
  }
}

class Rasterizer
{
public:
  Rasterizer(const CertifiedSurface& surface, int refinement, const Extent& pixels, double* values,
    char* valid)
    : Subject(*surface)
    , Refinement(refinement)
    , Pixels(pixels)
    , Values(values)
    , Valid(valid)
    , Rims(surface)
  {

    for (int b = 0; refinement <= MostTabulated && b < refinement; ++b)
    {
      for (int a = 0; a < refinement; ++a)
      {
        this->Table.push_back(this->WeightsAt(a, b));
      }
    }
  }

  /// Rows of pixels that lie in one row of cells.
  void PaintBand(int firstRow, int endRow)
  {
    const int r = this->Refinement;
    const int end = (this->Pixels.I1 - 1) / r + 1;
    for (int i = this->Pixels.I0 / r; i < end; i += Strip::Length)
    {
      const int count = std::min(Strip::Length, end - i);
      const std::size_t first = this->Subject.Window.Place(i, firstRow / r);
      this->Subject.Fill(this->Patches, first, count);
      if (this->HasLimits)
      {
        this->Subject.FillLimits(this->Limits, first, count);
      }
      const std::uint8_t* marks = &this->Subject.Marks[first];
      const bool holes = std::accumulate(marks, marks + count, std::uint8_t{ HasCell },
                           std::bit_and<std::uint8_t>()) == 0;
      for (int row = firstRow; row < endRow; ++row)
      {
        Vectorized([&] { this->PaintStrip(i, count, row); });
        if (holes)
        {
          this->PaintRims(i, count, row);
        }
        if (this->Valid)
        {
          this->Validate(i, count, row, holes);
        }
      }
      this->RejectLongSnaps(this->HasLimits ? count : 0);
    }
  }

private:
  SampleWeights WeightsAt(int a, int b) const
  {
    return SampleWeights({ LatticeStation(a, this->Refinement).Fraction,
      LatticeStation(b, this->Refinement).Fraction });
  }

  void Apply(const SampleWeights& sample, int count, Strip::Lanes& samples)
  {
    // A copy, which the stores cannot alias, stays in registers.
    const std::array<double, Cubic::Size> weights = sample.Weights;
#pragma GCC ivdep
    for (int lane = 0; lane < count; ++lane)
    {
      double sum = 0;
#pragma GCC unroll 10
      for (int term = 0; term < Cubic::Size; ++term)
      {
        sum += weights[term] * this->Patches.Ordinates[sample.Places[term]][lane];
      }
      samples[lane] = this->Patches.Bases[lane] + sum;
    }
    if (this->HasLimits)
    {
      this->Snap(count, samples);
    }
  }

  void Snap(int count, Strip::Lanes& samples)
  {
#pragma GCC ivdep
    for (int lane = 0; lane < count; ++lane)
    {
      const double value = samples[lane];
      samples[lane] = this->Limits[lane].Nearest(value);
      this->Snaps[lane] = std::max(this->Snaps[lane], std::abs(samples[lane] - value));
    }
  }

  /// SnapOrReject's test, once for all samples of each cell of the strip.
  void RejectLongSnaps(int count)
  {
    for (int lane = 0; lane < count; ++lane)
    {
      const double snap = std::exchange(this->Snaps[lane], 0.0);
      if (snap > 0 && snap > SampleAllowance(this->Patches[lane].Magnitude()))
      {
        RejectSample(snap);
      }
    }
  }

  void PaintStrip(int i, int count, int row)
  {
    const int r = this->Refinement;
    double* out = this->Values + this->Pixels.Place(this->Pixels.I0, row);
    // Of the strip's first pixel within the row. Only its end cells can reach beyond the row.
    const std::int64_t offset = std::int64_t{ i } * r - this->Pixels.I0;
    const auto width = static_cast<std::int64_t>(this->Pixels.Columns());
    const auto write = [&](const Strip::Lanes& samples, int a, int lane)
    {
      const std::int64_t column = offset + std::int64_t{ lane } * r + a;
      if (column >= 0 && column < width)
      {
        out[column] = samples[lane];
      }
    };
    if (this->Table.empty())
    {
      for (int a = 0; a < r; ++a)
      {
        this->Apply(this->WeightsAt(a, row % r), count, this->Samples[0]);
        for (int lane = 0; lane < count; ++lane)
        {
          write(this->Samples[0], a, lane);
        }
      }
      return;
    }
    const int begin = offset < 0;
    const int end = count - (offset + std::int64_t{ count } * r > width);
    for (int a = 0; a < r; ++a)
    {
      this->Apply(this->Table[row % r * r + a], count, this->Samples[a]);
      if (end - begin < count)
      {
        write(this->Samples[a], a, 0);
        write(this->Samples[a], a, count - 1);
      }
    }
    double* to = out + std::min(offset + std::int64_t{ begin } * r, width);
    switch (r)
    {
      case 2:
        return Interleave<2>(this->Samples.data(), r, begin, end, to);
      case 4:
        return Interleave<4>(this->Samples.data(), r, begin, end, to);
      default:
        return Interleave<0>(this->Samples.data(), r, begin, end, to);
    }
  }

  void Validate(int i, int count, int row, bool holes) const
  {
    const std::int64_t r = this->Refinement;
    const std::size_t begin =
      this->Pixels.Place(std::max<std::int64_t>(i * r, this->Pixels.I0), row);
    const std::size_t end =
      this->Pixels.Place(std::min<std::int64_t>((i + count) * r, this->Pixels.I1), row);
    if (holes)
    {
      std::transform(this->Values + begin, this->Values + end, this->Valid + begin,
        [](double value) { return !std::isnan(value); });
    }
    else
    {
      std::fill(this->Valid + begin, this->Valid + end, 1);
    }
  }

  /// The pixels on the lower and left edge of a missing cell may belong to its neighbours.
  void PaintRims(int first, int count, int row)
  {
    const int r = this->Refinement;
    const Station y = LatticeStation(row, r);
    for (int i = first; i < first + count; ++i)
    {
      const int reach = this->Subject.Exists(i, y.Node) ? 0 : (y.Fraction == 0 ? r : 1);
      for (int a = 0; a < reach && a < this->Pixels.I1 - i * r; ++a)
      {
        if (i * r + a >= this->Pixels.I0)
        {
          this->Values[this->Pixels.Place(i * r + a, row)] =
            this->Rims.At(LatticeStation(i * r + a, r), y, false).Value;
        }
      }
    }
  }

  Strip Patches;
  Hulls Limits;
  /// The furthest that a sample of each cell was moved onto its limits.
  Strip::Lanes Snaps{};
  std::array<Strip::Lanes, MostTabulated> Samples;
  std::vector<SampleWeights> Table;
  const Surface& Subject;
  int Refinement;
  Extent Pixels;
  double* Values;
  char* Valid;
  Sampler Rims;
  bool HasLimits = this->Subject.Promised.Bounded() || this->Subject.Promised.WithinCorners();
};

}

void Rasterize(const CertifiedSurface& surface, int refinement, const Extent& pixels,
  double* values, char* valid, Executor& threads)
{
  // Chunks of a few huge pages each, so that threads seldom wait for the same page fault.
  threads.For(pixels.Rows(), 16 * RowGrain(pixels),
    [&](std::size_t begin, std::size_t end)
    {
      Rasterizer rasterizer(surface, refinement, pixels, values, valid);
      const int endRow = pixels.J0 + static_cast<int>(end);
      for (int row = pixels.J0 + static_cast<int>(begin); row < endRow;)
      {
        const int rows = std::min(endRow - row, refinement - row % refinement);
        rasterizer.PaintBand(row, row + rows);
        row += rows;
      }
    });
}

}
