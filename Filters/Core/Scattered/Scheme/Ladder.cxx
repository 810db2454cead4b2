#include "Core/Scattered/Scheme/Ladder.h"

#include "Core/Common/Bernstein/Bisection.h"
#include "Core/Scattered/Scheme/CloughTocher/Conditions.h"
#include "Core/Scattered/Scheme/ConvexCombination/Conditions.h"
#include "Core/Scattered/Surface/Blend.h"

namespace bounded
{
namespace
{

/// The share of a depth that is used. At the full depth a patch may touch its bound, where
/// rounding would decide and a proof would be long.
constexpr double Reserve = 63.0 / 64;

/// A valley that clears the bound by the share g of a patch's range takes a few times 1 / sqrt(g)
/// cells, so this follows one down to 1e-7, in about a millisecond. Both limits are within the
/// certificate's.
constexpr int MostCells = 1 << 14;
constexpr int MostBisections = 100;

template <int N>
bool Clears(const Net<N>& net, double floor, const CellShape& shape, int level, int& cells)
{
  if (net.Range().Low >= floor)
  {
    return true;
  }
  if (std::min({ net.Corner(0), net.Corner(1), net.Corner(2) }) < floor || level > MostBisections ||
    --cells < 0)
  {
    return false;
  }
  const int edge = EdgeToBisect(net, shape);
  const auto halves = Bisected(net, edge);
  const auto shapes = shape.Bisected(edge);
  return Clears(halves[0], floor, shapes[0], level + 1, cells) &&
    Clears(halves[1], floor, shapes[1], level + 1, cells);
}

template <int N>
bool Clears(const Net<N>& net, double floor)
{
  int cells = MostCells;
  return Clears(net, floor, CellShape{}, 0, cells);
}

/// An edge that sets out downwards from a corner on the bound: the commonest failure, and a slow
/// one to find by bisection.
bool LeavesAtCorner(const Patch& patch, double slack)
{
  bool leaves = false;
  for (int k = 0; k < 3; ++k)
  {
    leaves |= patch.Corner[k] <= 0 && std::min(patch.Near[k], patch.Far[Before(k)]) < -slack;
  }
  return leaves;
}

bool BlendClearsEdgeByEdge(const Patch& patch)
{
  bool clears = true;
  for (int k = 0; k < 3; ++k)
  {
    clears &= std::min(patch.Near[k], patch.Far[k]) >= 0 &&
      -patch.Inner[k] <= Reserve * convexcombination::BlendedDepth(patch.Near[k], patch.Far[k]);
  }
  return clears;
}

bool SplitStaysClear(const Patch& clearance, double slack)
{
  const auto pieces = clearance.Pieces();
  return Clears(pieces[0], -slack) && Clears(pieces[1], -slack) && Clears(pieces[2], -slack);
}

bool BlendStaysClear(const Patch& clearance, double slack)
{
  if (BlendClearsEdgeByEdge(clearance))
  {
    return true;
  }
  // The blend lies between its lowest cubic and its highest.
  const auto [lowest, highest] =
    std::minmax_element(clearance.Inner.begin(), clearance.Inner.end());
  return Clears(clearance.Whole(*lowest), -slack) ||
    (Clears(clearance.Whole(*highest), -slack) &&
      WithBlendNumerator(
        clearance.Clearance(-slack, 1), [](const auto& net) { return Clears(net, 0); }));
}

std::array<double, 3> SplitInnerDepths(const Patch& clearance)
{
  const std::array<double, 3> depths = cloughtocher::InnerDepths(clearance);
  return { Reserve * depths[0], Reserve * depths[1], Reserve * depths[2] };
}

std::array<double, 3> BlendInnerDepths(const Patch& clearance, Rung rung, double slack)
{
  double depth = 0;
  if (rung == Rung::Relaxed)
  {
    Patch tidied = clearance; // no inner ordinate can make up for an edge that rounding has sunk
    for (auto* ordinates : { &tidied.Near, &tidied.Far })
    {
      for (double& ordinate : *ordinates)
      {
        ordinate = ordinate < 0 && ordinate >= -2 * slack ? 0 : ordinate;
      }
    }
    depth = convexcombination::InnerDepth(tidied);
    depth *= depth > 0 ? Reserve : 1 / Reserve;
  }
  else
  {
    depth = Reserve * convexcombination::UniformDepth(clearance.Corner);
  }
  return { depth, depth, depth };
}

}

bool StaysClear(const Patch& clearance, double slack)
{
  return !LeavesAtCorner(clearance, slack) &&
    ByFamily(
      clearance.Kind, [&] { return SplitStaysClear(clearance, slack); },
      [&] { return BlendStaysClear(clearance, slack); });
}

double EdgeDepth(const Patch& clearance, Rung rung, int k)
{
  const bool relaxed = rung == Rung::Relaxed;
  const auto ofSplit = [&]
  {
    return relaxed ? cloughtocher::RelaxedEdgeDepth(clearance)
                   : cloughtocher::UniformDepth(clearance);
  };
  const auto ofBlend = [&]
  {
    return relaxed ? convexcombination::EdgeDepth(clearance.Corner[k], clearance.Corner[After(k)])
                   : convexcombination::UniformDepth(clearance.Corner);
  };
  return Reserve * ByFamily(clearance.Kind, ofSplit, ofBlend);
}

std::array<double, 3> InnerDepths(const Patch& clearance, Rung rung, double slack)
{
  return ByFamily(
    clearance.Kind, [&] { return SplitInnerDepths(clearance); },
    [&] { return BlendInnerDepths(clearance, rung, slack); });
}

}
