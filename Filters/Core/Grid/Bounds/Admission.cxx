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

}
