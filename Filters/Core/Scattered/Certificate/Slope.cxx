#include "Core/Scattered/Certificate/Slope.h"

#include "Core/Common/Errors.h"
#include "Core/Common/Rounding.h"
#include "Core/Scattered/Surface/CommonRefinement.h"
#include "Core/Scattered/Surface/Derivative.h"

namespace bounded
{
namespace
{

/// NaN if the slope cannot be proven to be at least 0.
double LeastSlopeIn(const Surface& surface, Index triangle, Vector2 direction)
{
  const Patch shape = surface.Shape.PatchOf(*surface.Domain, triangle);
  const std::optional<Patch> base = PatchOf(surface.Base, *surface.Domain, triangle);
  if (Present(surface.Width) || !IsSplit(shape.Kind) ||
    (base && (!IsPolynomial(*base) || (IsSplit(base->Kind) && base->Kind != shape.Kind))))
  {
    return NotANumber;
  }
  const double rounding = RoundingAllowance(shape.Magnitude() + (base ? base->Magnitude() : 0));
  const std::array<Cubic, 3> pieces = shape.Pieces();
  double least = Infinity;
  for (int k = 0; k < 3; ++k)
  {
    const Barycentric rates =
      RatesAlong(PieceCorners(surface.Domain->PositionsOf(triangle), shape.Split, k), direction);
    const Net<2> slope =
      Derivative(base ? Sum(pieces[k], CubicOn(*base, PieceOf(shape.Split, k))) : pieces[k], rates);
    const double allowance =
      rounding * (std::abs(rates[0]) + std::abs(rates[1]) + std::abs(rates[2]));
    if (!slope.Finite() || !(slope.Range().Low >= -allowance))
    {
      return NotANumber;
    }
    least = std::min(least, std::max(slope.Range().Low - allowance, 0.0));
  }
  return least;
}

}

double CertifySlope(
  const CertifiedSurface& surface, Vector2 direction, const Scaling& axes, Executor& executor)
{
  const auto leastOf = [&](std::size_t begin, std::size_t end)
  {
    double least = Infinity;
    for (auto triangle = static_cast<Index>(begin); triangle < static_cast<Index>(end); ++triangle)
    {
      const double slope = LeastSlopeIn(*surface, triangle, direction);
      if (std::isnan(slope))
      {
        throw CertificateError(Message("The surface could not be proven monotone near ",
          axes.Describe(surface->Domain->PositionsOf(triangle)[0]), ", so there is no output.")
                                 .Remedy("check that the lines and the bounds there allow it")
                                 .Or(SetTo(direction.X != 0 ? "MonotoneX" : "MonotoneY", "None")));
      }
      least = std::min(least, slope);
    }
    return least;
  };
  return executor.Reduce(surface->Domain->TriangleCount(), Executor::Grain, Infinity, leastOf,
    [](double a, double b) { return std::min(a, b); });
}

}
