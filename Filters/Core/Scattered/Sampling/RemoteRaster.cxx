#include "Core/Scattered/Sampling/RemoteRaster.h"

namespace bounded
{
namespace
{

/// The part of a window that may meet `box`, which is in the plane.
PixelBlock Cropped(PixelBlock window, const Box& box)
{
  for (const auto& [axis, range] : { std::pair(&window.X, box.X), std::pair(&window.Y, box.Y) })
  {
    const Interval pixels{ static_cast<double>(axis->Begin), static_cast<double>(axis->End) };
    axis->Begin = static_cast<int>(pixels.Nearest((range.Low - axis->Origin) / axis->Spacing - 1));
    axis->End = static_cast<int>(pixels.Nearest((range.High - axis->Origin) / axis->Spacing + 2));
  }
  return window;
}

/// The arrays of `columns` that are in use, with their component counts.
std::vector<std::pair<double**, int>> ArraysOf(Columns& columns)
{
  std::vector<std::pair<double**, int>> arrays;
  for (const auto& array : { std::pair(&columns.Values, 1), std::pair(&columns.Gradients, 3),
         std::pair(&columns.Lower, 1), std::pair(&columns.Upper, 1) })
  {
    if (*array.first)
    {
      arrays.push_back(array);
    }
  }
  return arrays;
}

}

void RasterizeAcross(const CertifiedSurface& surface, const Locator& locator,
  const PixelBlock& window, Vector2 rounding, const Columns& columns, Executor& executor,
  Team& team)
{
  Rasterize(surface, locator, window, rounding, columns, executor);
  if (!team.Distributed())
  {
    return;
  }

  // Each rank also draws its triangles into the others' windows, and sends those parts over.
  const Scaling& axes = columns.Space.Axes;
  const Box& own = locator.Extent();
  Box reach;
  if (!own.Empty())
  {
    reach.Add(axes.ToPlane(Vector2{ own.X.Low, own.Y.Low } - rounding));
    reach.Add(axes.ToPlane(Vector2{ own.X.High, own.Y.High } + rounding));
  }
  const std::vector<PixelBlock> windows = team.Gather(window);
  const std::vector<Box> reaches = team.Gather(reach);
  Columns target = columns;
  int width = 0;
  for (const auto& array : ArraysOf(target))
  {
    width += array.second;
  }

  std::vector<Buffer<double>> parts(team.Size());
  for (int rank = 0; rank < team.Size(); ++rank)
  {
    const PixelBlock part = Cropped(windows[rank], reach);
    if (rank != team.Rank() && part.Count() > 0)
    {
      parts[rank].resize(part.Count() * width);
      Columns packed = columns;
      double* next = parts[rank].data();
      for (const auto& [array, components] : ArraysOf(packed))
      {
        *array = std::exchange(next, next + part.Count() * components);
      }
      Rasterize(surface, locator, part, rounding, packed, executor);
    }
  }
  parts = team.Exchange(std::move(parts));

  for (int rank = 0; rank < team.Size(); ++rank)
  {
    const PixelBlock part = Cropped(window, reaches[rank]);
    const double* next = parts[rank].data();
    for (const auto& [array, components] : ArraysOf(target))
    {
      for (std::size_t pixel = 0; !parts[rank].empty() && pixel < part.Count(); ++pixel)
      {
        const std::size_t row = pixel / part.X.Count() + part.Y.Begin - window.Y.Begin;
        const std::size_t column = pixel % part.X.Count() + part.X.Begin - window.X.Begin;
        double* tuple = *array + (row * window.X.Count() + column) * components;
        if (std::isnan(*tuple))
        {
          std::copy_n(next, components, tuple);
        }
        next += components;
      }
    }
  }
}

}
