#include "Core/Common/Volumes/Piece.h"

#include <numeric>
#include <optional>

namespace bounded
{
namespace
{

/// A cubic fits if it is within this share of the height over the level. Only the corners of
/// rational patches need the last halving.
constexpr double FitTolerance = 3e-5;
constexpr int MostFitHalvings = 5;

/// A contour is straight if the cubic is within this share of its rise from a plane. The volumes
/// are then off by the square of that. Only peaks and saddles at the level need the last halving.
constexpr double StraightTolerance = 2e-3;
constexpr int MostContourHalvings = 10;

/// Of a cubic that is found from ten rounded values, as a share of their size.
constexpr double FitRounding = 256 * Epsilon;

/// In the barycentric coordinates of a larger triangle.
using SubTriangle = std::array<Barycentric, 3>;

constexpr SubTriangle WholeTriangle{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
constexpr std::array<SubTriangle, 4> Quarters{ {
  { { { 1, 0, 0 }, { 0.5, 0.5, 0 }, { 0.5, 0, 0.5 } } },
  { { { 0.5, 0.5, 0 }, { 0, 1, 0 }, { 0, 0.5, 0.5 } } },
  { { { 0.5, 0, 0.5 }, { 0, 0.5, 0.5 }, { 0, 0, 1 } } },
  { { { 0, 0.5, 0.5 }, { 0.5, 0, 0.5 }, { 0.5, 0.5, 0 } } },
} };

Barycentric PointOfPart(const SubTriangle& part, const Barycentric& at)
{
  const auto mix = [&](int k)
  { return at[0] * part[0][k] + at[1] * part[1][k] + at[2] * part[2][k]; };
  return { mix(0), mix(1), mix(2) };
}

/// A zone's part in a triangle, where the triangle is (0, 0), (1, 0), (0, 1). Without, it is all.
using LocalZone = std::optional<ZoneShape>;

LocalZone Localised(ZoneShape shape, const std::array<Vector2, 3>& corners)
{
  const Vector2 a = corners[1] - corners[0];
  const Vector2 b = corners[2] - corners[0];
  for (Ring& ring : shape)
  {
    for (Vector2& p : ring)
    {
      p = 1 / Cross(a, b) * Vector2{ Cross(p - corners[0], b), Cross(a, p - corners[0]) };
    }
    if (Cross(a, b) < 0)
    {
      std::reverse(ring.begin(), ring.end());
    }
  }
  return Clipped(Clipped(Clipped(shape, { 1, 0 }, 0), { 0, 1 }, 0), { -1, -1 }, 1);
}

LocalZone Localised(const LocalZone& zone, const SubTriangle& part)
{
  const auto corner = [&part](int k) { return Vector2{ part[k][1], part[k][2] }; };
  return zone ? Localised(*zone, { corner(0), corner(1), corner(2) }) : std::nullopt;
}

/// Through the function's values at the places of the ordinates.
template <typename Function>
Cubic CubicThrough(const Function& function)
{
  Cubic values{};
  for (int j = 0; j <= 3; ++j)
  {
    for (int k = 0; j + k <= 3; ++k)
    {
      values.At(j, k) = function({ (3 - j - k) / 3.0, j / 3.0, k / 3.0 });
    }
  }
  Cubic cubic = values;
  double rim = 0;
  for (int corner = 0; corner < 3; ++corner)
  {
    const auto place = [corner](int step) { return Cubic::PlaceFrom(corner, step, 0); };
    const auto value = [&](int step) { return values.Ordinates[place(step)]; };
    cubic.Ordinates[place(1)] = (-5 * value(0) + 18 * value(1) - 9 * value(2) + 2 * value(3)) / 6;
    cubic.Ordinates[place(2)] = (-5 * value(3) + 18 * value(2) - 9 * value(1) + 2 * value(0)) / 6;
    rim += value(0) + 3 * (cubic.Ordinates[place(1)] + cubic.Ordinates[place(2)]);
  }
  cubic.At(1, 1) = (27 * values.At(1, 1) - rim) / 6;
  return cubic;
}

/// The area and the cubic's integral, with the triangle's area as the unit.
std::pair<double, double> AreaAndIntegral(const Cubic& cubic, const LocalZone& zone)
{
  if (!zone)
  {
    return { 1,
      std::accumulate(cubic.Ordinates.begin(), cubic.Ordinates.end(), 0.0) / Cubic::Size };
  }
  const auto at = [&cubic](Vector2 p) { return Evaluate(cubic, { 1 - p.X - p.Y, p.X, p.Y }); };
  double area = 0;
  double integral = 0;
  for (const Ring& ring : *zone)
  {
    for (std::size_t i = 2; i < ring.size(); ++i)
    {
      // Hammer, Marlowe and Stroud's (1956) four points, which are exact for cubics.
      const double share = Cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
      const Vector2 sum = ring[0] + ring[i - 1] + ring[i];
      const auto towards = [&](Vector2 corner) { return at(0.2 * sum + 0.4 * corner); };
      area += share;
      integral += share *
        (25 * (towards(ring[0]) + towards(ring[i - 1]) + towards(ring[i])) -
          27 * at(1.0 / 3 * sum)) /
        48;
    }
  }
  return { area, integral };
}

Volumes OnOneSide(const Cubic& height, const LocalZone& zone, bool above)
{
  const auto [area, integral] = AreaAndIntegral(height, zone);
  return above ? Volumes{ area, area, integral, 0 } : Volumes{ area, 0, 0, -integral };
}

Volumes Times(double factor, const Volumes& v)
{
  return { factor * v.Area, factor * v.AreaAbove, factor * v.Above, factor * v.Below };
}

/// `height` is over the level, and known to within `rounding`.
Volumes AcrossLevel(const Cubic& height, const LocalZone& zone, double rounding, int halvings)
{
  if (zone && zone->empty())
  {
    return {};
  }
  const Interval range = height.Range();
  if (range.High <= rounding || range.Low >= -rounding)
  {
    return OnOneSide(height, zone, range.High > rounding);
  }
  const Vector2 slope{ height.Corner(1) - height.Corner(0), height.Corner(2) - height.Corner(0) };
  Interval bend;
  for (int j = 0; j <= 3; ++j)
  {
    for (int k = 0; j + k <= 3; ++k)
    {
      bend.Add(height.At(j, k) - height.Corner(0) - (j * slope.X + k * slope.Y) / 3);
    }
  }
  if (bend.Width() <= StraightTolerance * range.Width() || halvings == MostContourHalvings)
  {
    // The plane that has the cubic's mean.
    const double offset = AreaAndIntegral(height, {}).second - (slope.X + slope.Y) / 3;
    const ZoneShape shape = zone.value_or(ZoneShape{ { { 0, 0 }, { 1, 0 }, { 0, 1 } } });
    return Length(slope) == 0 ? OnOneSide(height, zone, offset > 0)
                              : OnOneSide(height, Clipped(shape, slope, offset), true) +
        OnOneSide(height, Clipped(shape, -1 * slope, -offset), false);
  }
  Volumes sum;
  for (const SubTriangle& quarter : Quarters)
  {
    const Cubic part = CubicThrough(
      [&](const Barycentric& at) { return Evaluate(height, PointOfPart(quarter, at)); });
    sum = sum + AcrossLevel(part, Localised(zone, quarter), rounding, halvings + 1);
  }
  return Times(0.25, sum);
}

struct PieceIntegrator
{
  Volumes Over(const SubTriangle& part, const LocalZone& zone, int halvings) const
  {
    if (zone && zone->empty())
    {
      return {};
    }
    const auto height = [&](const Barycentric& at)
    { return this->Piece.Value(PointOfPart(part, at)) - this->Level; };
    const Cubic cubic = CubicThrough(height);
    const double size = cubic.Range().Magnitude();
    const double rounding = FitRounding * (size + std::abs(this->Level));
    const auto fits = [&](const Barycentric& at)
    { return std::abs(height(at) - Evaluate(cubic, at)) <= FitTolerance * size + rounding; };
    if (halvings == MostFitHalvings ||
      (fits({ 0.7, 0.2, 0.1 }) && fits({ 0.1, 0.7, 0.2 }) && fits({ 0.2, 0.1, 0.7 })))
    {
      // A surface that only touches the level, as rain does 0, has no contour to look for.
      if (this->Level <= this->Range.Low || this->Level >= this->Range.High)
      {
        return OnOneSide(cubic, zone, this->Level < this->Range.High && size > rounding);
      }
      return AcrossLevel(cubic, zone, rounding, 0);
    }
    Volumes sum;
    for (const SubTriangle& quarter : Quarters)
    {
      const SubTriangle smaller{ PointOfPart(part, quarter[0]), PointOfPart(part, quarter[1]),
        PointOfPart(part, quarter[2]) };
      sum = sum + this->Over(smaller, Localised(zone, quarter), halvings + 1);
    }
    return Times(0.25, sum);
  }

  const SmoothPiece& Piece;
  double Level;
  Interval Range;
};

}

Volumes VolumesOf(const SmoothPiece& piece, const ZoneShape* zone, double level, Interval range)
{
  const auto& [a, b, c] = piece.Corners;
  const double area = std::abs(Cross(b - a, c - a)) / 2;
  if (!std::isnormal(area))
  {
    return {};
  }
  const LocalZone local = zone ? Localised(*zone, piece.Corners) : std::nullopt;
  return Times(area, PieceIntegrator{ piece, level, range }.Over(WholeTriangle, local, 0));
}

}
