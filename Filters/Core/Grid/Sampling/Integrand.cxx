#include "Core/Grid/Sampling/Integrand.h"

#include "Core/Grid/Sampling/Sampler.h"

namespace bounded::grid
{

Integrand IntegrandOf(const CertifiedSurface& surface, const Extent& cells)
{
  const Axes& grid = *surface->Grid;
  const auto nodeOf = [cells](std::size_t cell) -> Node
  {
    return { cells.I0 + static_cast<int>(cell % cells.Columns()),
      cells.J0 + static_cast<int>(cell / cells.Columns()) };
  };
  const auto pointOf = [&grid](Node node, Vector2 share) -> Vector2
  {
    return { grid.X.Coordinate(node.I) + share.X * grid.X.Width(node.I),
      grid.Y.Coordinate(node.J) + share.Y * grid.Y.Width(node.J) };
  };
  const auto boxOf = [&surface, nodeOf, pointOf](std::size_t cell)
  {
    const Node node = nodeOf(cell);
    Box box;
    box.Add(pointOf(node, { 0, 0 }));
    box.Add(pointOf(node, { 1, 1 }));
    return surface->Exists(node.I, node.J) ? box : Box{};
  };
  const auto forEachPiece = [&surface, &grid, nodeOf, pointOf](std::size_t cell,
                              const std::function<void(const SmoothPiece&)>& visit)
  {
    // On uneven axes the cubics' borders are not quite these diagonals, but the surface is C1.
    const Node node = nodeOf(cell);
    const auto stationOf = [](const Axis& axis, int first, double share) -> Station
    {
      share = std::clamp(share, 0.0, 1.0);
      if (axis.Even())
      {
        return { first, share };
      }
      const Station found = axis.Locate(axis.Coordinate(first) + share * axis.Width(first), 0);
      return { first, found.Node == first ? found.Fraction : std::round(share) };
    };
    Sampler sampler(surface);
    constexpr std::array<Vector2, 5> around{ { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { 0, 0 } } };
    constexpr Vector2 centre{ 0.5, 0.5 };
    for (int k = 0; k < 4; ++k)
    {
      const auto value = [&](const Barycentric& at)
      {
        const Vector2 share = at[0] * around[k] + at[1] * around[k + 1] + at[2] * centre;
        return sampler
          .At(stationOf(grid.X, node.I, share.X), stationOf(grid.Y, node.J, share.Y), false)
          .Value;
      };
      visit({ { pointOf(node, around[k]), pointOf(node, around[k + 1]), pointOf(node, centre) },
        std::cref(value) });
    }
  };
  return { cells.Size(), boxOf, forEachPiece, surface.Proof().Nominal };
}

}
