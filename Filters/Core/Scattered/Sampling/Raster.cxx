#include "Core/Scattered/Sampling/Raster.h"

#include "Core/Common/Simd.h"

namespace bounded
{
namespace
{

/// One thread draws a whole tile, so that the same triangle always wins a pixel on an edge.
constexpr int TileSide = 128;

/// A triangle within this many pixels each way has them all tested at once.
constexpr int SmallSide = 4;

/// Below this share of its box, a triangle's areas lose three digits, and BarycentricIn takes over.
constexpr double SliverArea = 1e-3;

/// The pixels of one axis in site coordinates, and a few beyond its end.
class Ticks
{
public:
  Ticks(const PixelAxis& axis, double offset, double factor)
    : Positions(axis.Count() + SmallSide)
    , PerUnit(1 / (axis.Spacing * factor))
  {
    for (int i = 0; i < axis.Count() + SmallSide; ++i)
    {
      this->Positions[i] = (axis.Origin + (axis.Begin + i) * axis.Spacing - offset) * factor;
    }
    // Each position is rounded on its own, so it strays from the even steps.
    this->Stray = 8 * Epsilon *
      (std::abs(offset * factor) +
        Interval{ this->Positions.front(), this->Positions.back() }.Magnitude());
  }

  double operator[](int pixel) const { return this->Positions[pixel]; }

  const double* From(int pixel) const { return &this->Positions[pixel]; }

  /// The pixels [first, last) among `within` that may lie in `range`.
  std::pair<int, int> Covering(Interval range, std::pair<int, int> within) const
  {
    const Interval limits{ within.first - 1.0, static_cast<double>(within.second) };
    const auto pixel = [&](double position)
    { return limits.Nearest((position - this->Positions[0]) * this->PerUnit); };
    return { std::max(within.first, static_cast<int>(std::ceil(pixel(range.Low - this->Stray)))),
      std::min(within.second, static_cast<int>(std::floor(pixel(range.High + this->Stray))) + 1) };
  }

private:
  Buffer<double> Positions;
  double PerUnit;
  double Stray;
};

struct ImageTile
{
  std::pair<int, int> Columns;
  std::pair<int, int> Rows;
};

class Rasterizer
{
public:
  Rasterizer(const CertifiedSurface& surface, const PixelBlock& window, Vector2 rounding,
    const Columns& columns)
    : Subject(surface)
    , Width(window.X.Count())
    , X(window.X, columns.Space.Axes.Offset.X, columns.Space.Axes.Factor.X)
    , Y(window.Y, columns.Space.Axes.Offset.Y, columns.Space.Axes.Factor.Y)
    , Rounding(rounding)
    , Target(columns)
  {
  }

  void Paint(const ImageTile& tile, const Locator& locator) const
  {
    for (int row = tile.Rows.first; row < tile.Rows.second; ++row)
    {
      for (int column = tile.Columns.first; column < tile.Columns.second; ++column)
      {
        this->Target.Store(row * this->Width + column, Outside);
      }
    }
    const Box box{
      Interval{ this->X[tile.Columns.first], this->X[tile.Columns.second - 1] }.Widened(
        this->Rounding.X),
      Interval{ this->Y[tile.Rows.first], this->Y[tile.Rows.second - 1] }.Widened(this->Rounding.Y)
    };
    // Runs of triangles, because the recursive search cannot be inlined into a kernel.
    std::array<Index, 256> batch{};
    std::size_t count = 0;
    const auto flush = [&]
    {
      Vectorized(
        [&] {
          std::for_each(
            batch.begin(), batch.begin() + count, [&](Index t) { this->Draw(t, tile); });
        });
      count = 0;
    };
    locator.Search(box,
      [&](Index triangle)
      {
        batch[count++] = triangle;
        if (count == batch.size())
        {
          flush();
        }
        return false;
      });
    flush();
  }

private:
  /// A triangle as three tests: a point is inside if each area is at least minus its margin.
  struct Outline
  {
    Corners V;
    Barycentric Margins;

    /// Twice the area between the point and the edge opposite each corner.
    Barycentric Areas(Vector2 p) const
    {
      const Corners to{ this->V[0] - p, this->V[1] - p, this->V[2] - p };
      return { Cross(to[1], to[2]), Cross(to[2], to[0]), Cross(to[0], to[1]) };
    }

    bool Holds(const Barycentric& areas) const
    {
      return std::min(std::min(areas[0] + this->Margins[0], areas[1] + this->Margins[1]),
               areas[2] + this->Margins[2]) >= 0;
    }

    /// A bit for each of four points in a row that Holds.
    unsigned HitsAlong(const double* xs, double y) const
    {
      using Four = double __attribute__((vector_size(SmallSide * sizeof(double))));
      Four x;
      std::memcpy(&x, xs, sizeof x);
      const auto holds = [&](int k)
      {
        const Vector2 a = this->V[After(k)];
        const Vector2 b = this->V[Before(k)];
        return (a.X - x) * (b.Y - y) - (a.Y - y) * (b.X - x) >= -this->Margins[k];
      };
      const auto bits = holds(0) & holds(1) & holds(2) & decltype(holds(0)){ 1, 2, 4, 8 };
      return static_cast<unsigned>((bits[0] | bits[2]) | (bits[1] | bits[3]));
    }

    /// Encloses the x at which the row at `y` is inside.
    Interval Span(double y) const
    {
      const Barycentric areas = this->Areas({ this->V[0].X, y });
      Interval span = Interval::Everything();
      for (int k = 0; k < 3; ++k)
      {
        const double rate = this->V[After(k)].Y - this->V[Before(k)].Y;
        const double limit = this->V[0].X - (areas[k] + 2 * this->Margins[k]) / rate;
        span = Intersection(span, { rate > 0 ? limit : -Infinity, rate < 0 ? limit : Infinity });
      }
      return span;
    }
  };

  void Draw(Index triangle, const ImageTile& tile) const
  {
    const Mesh& mesh = *this->Subject->Domain;
    const Corners v = mesh.PositionsOf(triangle);
    Box box;
    std::for_each(v.begin(), v.end(), [&](Vector2 p) { box.Add(p); });
    const auto rows = this->Y.Covering(box.Y.Widened(this->Rounding.Y), tile.Rows);
    const auto columns = this->X.Covering(box.X.Widened(this->Rounding.X), tile.Columns);
    if (rows.first >= rows.second || columns.first >= columns.second)
    {
      return;
    }

    // Between triangles only the arithmetic needs a margin; the border gets the sites' rounding.
    const double arithmetic = 8 * Epsilon * box.X.Width() * box.Y.Width();
    Outline outline{ v, { arithmetic, arithmetic, arithmetic } };
    for (int k = 0; k < 3; ++k)
    {
      if (mesh.Twin(triangle, k) == NoIndex)
      {
        const Vector2 edge = v[After(k)] - v[k];
        outline.Margins[Before(k)] +=
          std::abs(edge.Y) * this->Rounding.X + std::abs(edge.X) * this->Rounding.Y;
      }
    }
    const bool sliver =
      Cross(v[1] - v[0], v[2] - v[0]) < SliverArea * box.X.Width() * box.Y.Width();
    const TriangleSampler sampler(this->Subject.Triangle(triangle));
    const auto paint = [&](int column, int row)
    {
      const Vector2 p{ this->X[column], this->Y[row] };
      const Barycentric areas = outline.Areas(p);
      const double total = areas[0] + areas[1] + areas[2];
      const Barycentric at = sliver || std::min(std::min(areas[0], areas[1]), areas[2]) < 0
        ? BarycentricIn(v, p)
        : Barycentric{ areas[0] / total, areas[1] / total, areas[2] / total };
      this->Target.Store(
        row * this->Width + column, sampler.Read(at, this->Target.Gradients != nullptr));
    };

    // Which pixels of a small triangle are hit is unpredictable, so list them without a branch.
    if (columns.second - columns.first <= SmallSide && rows.second - rows.first <= SmallSide)
    {
      unsigned hits = 0;
      for (int row = 0; row < SmallSide; ++row)
      {
        hits |= outline.HitsAlong(this->X.From(columns.first), this->Y[rows.first + row])
          << row * SmallSide;
      }
      hits &= ((1U << (columns.second - columns.first)) - 1) * 0x1111U &
        ((1U << (rows.second - rows.first) * SmallSide) - 1);
      for (; hits != 0; hits &= hits - 1)
      {
        const int i = __builtin_ctz(hits);
        paint(columns.first + i % SmallSide, rows.first + i / SmallSide);
      }
      return;
    }
    for (int row = rows.first; row < rows.second; ++row)
    {
      const auto span = this->X.Covering(outline.Span(this->Y[row]), columns);
      for (int column = span.first; column < span.second; ++column)
      {
        if (outline.Holds(outline.Areas({ this->X[column], this->Y[row] })))
        {
          paint(column, row);
        }
      }
    }
  }

  const CertifiedSurface& Subject;
  std::size_t Width;
  Ticks X;
  Ticks Y;
  Vector2 Rounding;
  const Columns& Target;
};

}

void Rasterize(const CertifiedSurface& surface, const Locator& locator, const PixelBlock& window,
  Vector2 rounding, const Columns& columns, Executor& executor)
{
  const Rasterizer rasterizer(surface, window, rounding, columns);
  const auto tilesAlong = [](const PixelAxis& axis)
  { return static_cast<std::size_t>((axis.Count() + TileSide - 1) / TileSide); };
  const auto span = [](const PixelAxis& axis, std::size_t tile)
  {
    const auto first = static_cast<int>(tile) * TileSide;
    return std::pair(first, std::min(first + TileSide, axis.Count()));
  };
  const std::size_t across = tilesAlong(window.X);
  executor.For(across * tilesAlong(window.Y), 1,
    [&](std::size_t tile, std::size_t /*end*/) {
      rasterizer.Paint({ span(window.X, tile % across), span(window.Y, tile / across) }, locator);
    });
}

}
