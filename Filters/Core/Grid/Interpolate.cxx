#include "Core/Grid/Interpolate.h"

#include "Core/Grid/Scheme/Fit.h"

namespace bounded::grid
{

Interpolation Interpolate(const Axes& grid, NodeData data, const Options& options,
  const Division& division, Interval progress)
{
  // The proof takes about a third of the time.
  Fit fit = FitSurface(grid, std::move(data), options, division,
    { progress.Low, progress.High - progress.Width() / 3 });
  division.Threads.BeginStage("Certificate", progress.High);
  return { Certify(std::move(fit.Result), fit.Data.Range, division), fit.Data, fit.ClampedSites,
    fit.LimitedSites };
}

}
