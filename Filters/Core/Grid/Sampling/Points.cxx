#include "Core/Grid/Sampling/Points.h"

#include "Core/Common/RemoteSampling.h"

#include <numeric>

namespace bounded::grid
{
namespace
{

/// The coordinates that some cells cover.
Box BoxOf(const Axes& grid, const Extent& cells)
{
  Box region;
  if (!cells.Empty())
  {
    region.Add({ grid.X.Coordinate(cells.I0), grid.Y.Coordinate(cells.J0) });
    region.Add({ grid.X.Coordinate(cells.I1), grid.Y.Coordinate(cells.J1) });
  }
  return region;
}

/// The value and the two derivatives at each position.
Buffer<double> SamplePositions(const CertifiedSurface& surface, const Buffer<Vector2>& positions,
  bool withGradients, Executor& threads)
{
  const Axes& grid = *surface->Grid;
  Buffer<double> samples(3 * positions.size());
  threads.For(positions.size(), Executor::Grain,
    [&](std::size_t begin, std::size_t end)
    {
      Sampler sampler(surface);
      for (std::size_t point = begin; point < end; ++point)
      {
        const auto [value, gradient] = sampler.At(grid.X.Locate(positions[point].X, 0),
          grid.Y.Locate(positions[point].Y, 0), withGradients);
        samples[3 * point] = value;
        samples[3 * point + 1] = gradient.X;
        samples[3 * point + 2] = gradient.Y;
      }
    });
  return samples;
}

}

void SamplePixels(const CertifiedSurface& surface, StationRule stationOf, int refinement,
  const Extent& pixels, const Sink& sink, Executor& threads)
{
  const Axes& grid = *surface->Grid;
  std::vector<Station> columns;
  for (int column = pixels.I0; column < pixels.I1; ++column)
  {
    columns.push_back(stationOf(grid.X, refinement, column));
  }
  ForRows(threads, pixels,
    [&](int row)
    {
      Sampler sampler(surface);
      const Station y = stationOf(grid.Y, refinement, row);
      std::size_t point = pixels.Place(pixels.I0, row);
      for (const Station x : columns)
      {
        sink.Store(point++, sampler.At(x, y, sink.WithGradients));
      }
    });
}

void SampleProbe(const CertifiedSurface& surface, const Extent& cells, std::size_t count,
  const std::function<RoundedPosition(std::size_t)>& positionOf, const Sink& sink,
  Executor& threads, Team& team)
{
  const Axes& grid = *surface->Grid;
  Buffer<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  for (const bool holes : { false, true })
  {
    Buffer<Vector2> positions(open.size());
    threads.ForEach(open.size(),
      [&](std::size_t k)
      {
        const auto [position, error] = positionOf(open[k]);
        positions[k] = { SnapToGridLine(grid.X, position.X, error.X, holes),
          SnapToGridLine(grid.Y, position.Y, error.Y, holes) };
      });
    const Buffer<double> samples = SampleAcross(team, BoxOf(grid, cells), positions, 3,
      [&](const Buffer<Vector2>& asked)
      { return SamplePositions(surface, asked, sink.WithGradients, threads); });
    threads.ForEach(open.size(),
      [&](std::size_t k) {
        sink.Store(open[k], { samples[3 * k], { samples[3 * k + 1], samples[3 * k + 2] } });
      });
    std::size_t missed = 0;
    for (std::size_t k = 0; k < open.size(); ++k)
    {
      if (std::isnan(samples[3 * k]))
      {
        open[missed++] = open[k];
      }
    }
    open.resize(missed);
  }
}

}
