#include "Core/Grid/Surface/Surface.h"

#include "Core/Common/Errors.h"
#include "Core/Common/Simd.h"

namespace bounded::grid
{

void Surface::Fill(Strip& strip, std::size_t first, int count) const
{
  Vectorized(
    [this, &strip, first, count]
    {
      // Bytes among the doubles would keep the main loop from being vectorised.
      const std::size_t above = this->Window.Columns();
      Strip::Lanes bottom;
      Strip::Lanes top;
      std::array<double, Strip::Length + 1> sides;
      if (this->Shear == this->FallbackShear)
      {
        bottom.fill(this->Shear);
        top.fill(this->Shear);
        sides.fill(this->Shear);
      }
      for (int lane = 0; this->Shear != this->FallbackShear && lane < count; ++lane)
      {
        const auto [a, b, c, d] = this->Corners(first + lane);
        bottom[lane] = this->ShearBetween(a, b);
        top[lane] = this->ShearBetween(c, d);
        sides[lane] = this->ShearBetween(a, c);
        sides[lane + 1] = this->ShearBetween(b, d);
      }
      this->FillGaps(strip.Bases.data(), first, count);

      const double* z = this->Values.data() + first;
      const Vector2* g = this->Gradients.data() + first;
#pragma GCC ivdep
      for (int k = 0; k < count; ++k)
      {
        const auto at = [g](std::size_t node) { return Vector2{ g[node].X, g[node].Y }; };
        const Patch patch = MakePatch({ { z[k], z[k + 1], z[k + above], z[k + above + 1] },
          { at(k), at(k + 1), at(k + above), at(k + above + 1) },
          { bottom[k], top[k], sides[k], sides[k + 1] } });
        strip.Bases[k] += patch.Base;
#pragma GCC unroll 25
        for (int place = 0; place < Patch::Size; ++place)
        {
          strip.Ordinates[place][k] = patch.Ordinates[place];
        }
      }
    });
}

void Surface::FillLimits(Hulls& limits, std::size_t first, int count) const
{
  Vectorized(
    [&limits, count, bounds = this->Promised.Bounds, corners = this->Promised.WithinCorners(),
      below = this->Values.data() + first, columns = this->Window.Columns()]
    {
      const double* above = below + columns;
#pragma GCC ivdep
      for (int k = 0; k < count; ++k)
      {
        const double low =
          std::min(std::min(below[k], below[k + 1]), std::min(above[k], above[k + 1]));
        const double high =
          std::max(std::max(below[k], below[k + 1]), std::max(above[k], above[k + 1]));
        limits.Set(k, { corners ? low : bounds.Low, corners ? high : bounds.High });
      }
    });
}

Surface Surface::Over(const Extent& window, const Division& division) const
{
  const std::size_t size = window.Size();
  Surface part{ this->Grid, window, this->Promised, this->Shear, this->FallbackShear,
    Buffer<double>(size, NotANumber), Buffer<Vector2>(size, Vector2{ 0, 0 }),
    Buffer<std::uint8_t>(size, 0) };
  const Transfer transfer(division.Own(), window, division);
  transfer.Run(this->Values, this->Window, part.Values);
  transfer.Run(this->Gradients, this->Window, part.Gradients);
  transfer.Run(this->Marks, this->Window, part.Marks);
  return part;
}

std::string Node::Describe(const Axes& grid) const
{
  return Text("(", grid.X.InputNumber(this->I), ", ", grid.Y.InputNumber(this->J), ")");
}

}
