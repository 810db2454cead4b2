#include "Common/ThreadedExecutor.h"
#include "Core/Common/Polygons/Polygons.h"
#include "Core/Common/Volumes/Volumes.h"

#include <gtest/gtest.h>

namespace bounded::volume_tests
{
namespace
{

using Height = std::function<double(Vector2)>;
using Zones = std::vector<std::optional<ZoneShape>>;

/// Over the unit square, in n x n cells of two triangles that turn opposite ways.
Integrand OverUnitSquare(std::size_t n, const Height& height, Interval range)
{
  const auto boxOf = [n](std::size_t cell)
  {
    const auto side = [n](std::size_t k) { return Interval{ 1.0 * k / n, (k + 1.0) / n }; };
    return Box{ side(cell % n), side(cell / n) };
  };
  const auto forEachPiece =
    [=](std::size_t cell, const std::function<void(const SmoothPiece&)>& visit)
  {
    const Box box = boxOf(cell);
    const Vector2 low{ box.X.Low, box.Y.Low };
    const Vector2 high{ box.X.High, box.Y.High };
    for (const Vector2 apex : { Vector2{ low.X, high.Y }, Vector2{ high.X, low.Y } })
    {
      visit({ { low, high, apex },
        [&](const Barycentric& at) { return height(at[0] * low + at[1] * high + at[2] * apex); } });
    }
  };
  return { n * n, boxOf, forEachPiece, range };
}

std::vector<Volumes> Integrate(const Integrand& surface, const Zones& zones, double level)
{
  Executor serial;
  Team alone;
  return VolumesOf(surface, zones, level, serial, alone);
}

Ring RingAround(const Box& box)
{
  return { { box.X.Low, box.Y.Low }, { box.X.High, box.Y.Low }, { box.X.High, box.Y.High },
    { box.X.Low, box.Y.High } };
}

double CubicHeight(Vector2 p)
{
  return 1 + 4 * p.X * p.X * p.X + 6 * p.X * p.Y * p.Y;
}

double UnderCubic(const Box& box)
{
  const auto primitive = [](double x, double y)
  { return x * y + x * x * x * x * y + x * x * y * y * y; };
  return primitive(box.X.High, box.Y.High) - primitive(box.X.Low, box.Y.High) -
    primitive(box.X.High, box.Y.Low) + primitive(box.X.Low, box.Y.Low);
}

TEST(Volumes, ACubicIsIntegratedExactlyInAnyZone)
{
  const Box a{ { 0.11, 0.63 }, { 0.07, 0.58 } };
  const Box b{ { 0.42, 0.93 }, { 0.35, 0.81 } };
  const Box both{ { 0.42, 0.63 }, { 0.35, 0.58 } };
  const Box hole{ { 0.2, 0.3 }, { 0.15, 0.5 } };
  const Zones zones{ std::nullopt, UnionOfRings({ RingAround(a), RingAround(hole) }),
    UnionOfRings({ RingAround(a), RingAround(b) }),
    ZoneShape{ RingAround({ { 0.5, 3 }, { -1, 0.25 } }) },
    ZoneShape{ RingAround({ { 2, 3 }, { 0, 1 } }) },
    ZoneShape{ { { 0, 0 }, { 1, 0 }, { 0, 1 } } } };
  // Over the last, a triangle, x^i y^j has the integral i! j! / (i + j + 2)!.
  const std::vector<double> expected{ 3, UnderCubic(a) - UnderCubic(hole),
    UnderCubic(a) + UnderCubic(b) - UnderCubic(both), UnderCubic({ { 0.5, 1 }, { 0, 0.25 } }), 0,
    0.5 + 4.0 / 20 + 6.0 / 60 };
  for (const std::size_t n : { 1, 7, 40 })
  {
    const std::vector<Volumes> found =
      Integrate(OverUnitSquare(n, CubicHeight, { 1, 11 }), zones, 0);
    for (std::size_t k = 0; k < zones.size(); ++k)
    {
      EXPECT_NEAR(found[k].Above, expected[k], 1e-12) << n << " cells, zone " << k;
      EXPECT_EQ(found[k].Below, 0);
      EXPECT_EQ(found[k].AreaAbove, found[k].Area);
    }
    EXPECT_NEAR(found[2].Area, 0.52 * 0.51 + 0.51 * 0.46 - 0.21 * 0.23, 1e-13);
  }
}

TEST(Volumes, ALevelCutsAParaboloidInACircle)
{
  const double pi = std::acos(-1.0);
  const Vector2 centre{ 0.5, 0.5 };
  const Integrand bowl =
    OverUnitSquare(5, [&](Vector2 p) { return Dot(p - centre, p - centre); }, { 0, 0.5 });
  constexpr double level = 0.13;
  const std::vector<Volumes> found =
    Integrate(bowl, { std::nullopt, ZoneShape{ RingAround({ { 0.5, 1 }, { 0.5, 1 } }) } }, level);
  const double below = pi * level * level / 2;
  for (const auto& [volumes, share] : { std::pair(found[0], 1.0), std::pair(found[1], 0.25) })
  {
    EXPECT_NEAR(volumes.Below / share, below, 1e-4 * below);
    EXPECT_NEAR(volumes.AreaAbove / share, 1 - pi * level, 1e-4);
    EXPECT_NEAR((volumes.Above - volumes.Below) / share, 1.0 / 6 - level, 1e-12);
  }
}

TEST(Volumes, OtherSurfacesAreDividedUntilCubicsFit)
{
  const Integrand surface =
    OverUnitSquare(1, [](Vector2 p) { return std::exp(3 * p.X + p.Y); }, { 1, std::exp(4) });
  const double expected = std::expm1(3) / 3 * std::expm1(1);
  EXPECT_NEAR(Integrate(surface, { std::nullopt }, 0)[0].Above, expected, 1e-4 * expected);
}

TEST(Volumes, GroundAtTheLevelIsNotAboveIt)
{
  const Integrand ramp =
    OverUnitSquare(4, [](Vector2 p) { return 2 + std::max(p.X - 0.75, 0.0); }, { 2, 2.25 });
  const Volumes found = Integrate(ramp, { std::nullopt }, 2)[0];
  EXPECT_NEAR(found.AreaAbove, 0.25, 1e-13);
  EXPECT_NEAR(found.Above, 1.0 / 32, 1e-13);
}

TEST(Volumes, TheThreadCountChangesNoBit)
{
  const Integrand surface = OverUnitSquare(70, CubicHeight, { 1, 11 });
  const Zones zones{ ZoneShape{ { { 0.1, 0 }, { 1, 0.3 }, { 0.4, 0.9 } } } };
  ThreadedExecutor threads(3);
  Team alone;
  const Volumes threaded = VolumesOf(surface, zones, 2, threads, alone)[0];
  const Volumes serial = Integrate(surface, zones, 2)[0];
  EXPECT_GT(serial.Below, 0);
  EXPECT_EQ(threaded.Above, serial.Above);
  EXPECT_EQ(threaded.Below, serial.Below);
}

}
}
