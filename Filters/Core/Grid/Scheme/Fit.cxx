#include "Core/Grid/Scheme/Fit.h"

#include "Core/Common/Errors.h"
#include "Core/Grid/Gradients/Gradients.h"
#include "Core/Grid/Scheme/AxisLimiter.h"
#include "Core/Grid/Scheme/Limiter.h"

namespace bounded::grid
{
namespace
{

/// Values go up to 1e300: the conditions add up a few dozen times them.
constexpr int LargestDecade = 300;

void CheckOptions(const Options& options)
{
  const auto unless = [](double bound, double none)
  { return bound == none ? std::nullopt : std::optional(bound); };
  RequireConstantBounds(
    unless(options.Bounds.Low, -Infinity), unless(options.Bounds.High, Infinity));
  if (options.Admissible && !(options.Lambda > 0 && options.Lambda < 1))
  {
    throw InputError(Message(
      Property("Lambda"), " is ", options.Lambda, ", but must be between 0 and 1, both excluded."));
  }
}

void CheckData(const ValueStatistics& statistics)
{
  if (statistics.Cells == 0)
  {
    throw InputError(
      Message("No cell has four corners that are finite and not blanked, so there is "
              "nothing to interpolate.")
        .Remedy(Change("Scalars")));
  }
  RequireMagnitude(statistics.Range, LargestDecade);
}

/// Moves the values beyond the constant bounds onto them and counts them, or throws InputError, as
/// `options` says. Collective.
std::int64_t ClampOrReject(Surface& surface, const Options& options, const Division& division)
{
  const Interval bounds = options.Bounds;
  if (std::isinf(bounds.Low) && std::isinf(bounds.High))
  {
    return 0;
  }
  const auto beyond = TallyRows<Offenders<Node>>(division,
    [&](int j, Offenders<Node>& found)
    {
      for (int i = division.Own().I0; i < division.Own().I1; ++i)
      {
        const double value = surface.Values[surface.Window.Place(i, j)];
        if (!bounds.Contains(value) && std::isfinite(value))
        {
          found.Add(
            { 1, { i, j }, std::abs(value - bounds.Nearest(value)), value, bounds.Nearest(value) });
        }
      }
    });
  if (beyond.Count > 0 && !options.ClampData)
  {
    throw OutOfRangeError(beyond, "node " + beyond.Worst.Describe(*surface.Grid));
  }
  division.Threads.ForEach(beyond.Count > 0 ? surface.Values.size() : 0,
    [&](std::size_t node)
    {
      double& value = surface.Values[node];
      value = std::isfinite(value) ? bounds.Nearest(value) : value;
    });
  return beyond.Count;
}

/// Zero gradients are monotone only with the modified split, and keep clear of a bound best with
/// Sibson's own. On uneven axes only Sibson's reproduces planes, so there it is tried first.
void ChooseSplit(Surface& surface, bool admissible)
{
  const Promise& promise = surface.Promised;
  const double modified = promise.Along.X * promise.Along.Y;
  const bool modifiedFirst = admissible || (!promise.WithinCorners() && surface.Grid->Even());
  surface.Shear = modifiedFirst ? modified : 0;
  surface.FallbackShear = promise.Kind == Monotonicity::AlongDiagonal ? modified : 0;
}

}

Fit FitSurface(const Axes& grid, NodeData data, const Options& options, const Division& division,
  Interval progress)
{
  const auto beginStage = [&](const char* name, double share)
  { division.Threads.BeginStage(name, progress.Low + share * progress.Width()); };
  CheckOptions(options);
  Fit fit;
  Surface& surface = fit.Result;
  surface.Grid = &grid;
  surface.Window = division.Window();
  surface.Values = std::move(data.Values);

  beginStage("Checking the values", 0.2);
  fit.ClampedSites = ClampOrReject(surface, options, division);
  fit.Data = FindCells(surface, data.HiddenCells, division);
  CheckData(fit.Data);
  surface.Promised = ChoosePromise(surface, fit.Data, options, division);
  ChooseSplit(surface, options.Admissible);

  beginStage("Gradients", 0.4);
  if (options.Admissible)
  {
    AdmissibleGradients(surface, options.Lambda, division);
  }
  else
  {
    EstimateGradients(surface, data.Gradients, division);
  }
  data = {};

  beginStage("Limiting", 1);
  const Promise& promise = surface.Promised;
  if (promise.Kind == Monotonicity::AlongAxes)
  {
    fit.LimitedSites = LimitAlongAxes(surface, division);
  }
  else if (!promise.Bounded() && (options.Admissible || promise.Kind == Monotonicity::Free))
  {
    RefreshHalo(surface, division);
  }
  else
  {
    fit.LimitedSites = LimitGradients(surface, options.Admissible ? options.Lambda : 0, division);
  }
  return fit;
}

}
