#include "Core/Grid/Bounds/Admission.h"

#include "Core/Common/Errors.h"

namespace bounded::grid
{

std::int64_t ClampOrReject(Surface& surface, const Options& options, const Division& division)
{
  const Interval bounds = options.Bounds;
  if (std::isinf(bounds.Low) && std::isinf(bounds.High))
  {
    return 0;
  }
  const auto beyond = TallyRows<Offenders>(division,
    [&](int j, Offenders& found)
    {
      for (int i = division.Own().I0; i < division.Own().I1; ++i)
      {
        const double value = surface.Values[surface.Window.Place(i, j)];
        if (!bounds.Contains(value) && std::isfinite(value))
        {
          found.Add({ 1, i, j, std::abs(value - bounds.Nearest(value)), value });
        }
      }
    });
  if (beyond.Count > 0 && !options.ClampData)
  {
    throw InputError(Text(beyond.Count, beyond.Count == 1 ? " value is" : " values are",
      " beyond the bounds. The worst is ", beyond.Value, " at node ", beyond.Where(*surface.Grid),
      beyond.Value < bounds.Low ? ", below the lower bound " : ", above the upper bound ",
      bounds.Nearest(beyond.Value), ". Change the bound, or set OutOfRange to Clamp Data."));
  }
  division.Threads.ForEach(beyond.Count > 0 ? surface.Values.size() : 0,
    [&](std::size_t node)
    {
      double& value = surface.Values[node];
      value = std::isfinite(value) ? bounds.Nearest(value) : value;
    });
  return beyond.Count;
}

}
