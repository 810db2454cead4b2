#include "Core/Curvature/Weights/Posterior.h"

#include "Core/Common/Geometry.h"

#include <deque>
#include <vector>

namespace bounded::curvature
{
namespace
{

/// A node whose log likelihood is this far below the best has a four-hundredth of its weight.
constexpr double NegligibleDrop = 6;

/// Between two nodes. Finer steps would change a weight by less than a twentieth.
constexpr int StepsPerInterval = 64;

/// The slope at a node, from the parabola through it and its neighbours. It is limited as in a
/// monotone cubic, or a cliff beside a plateau would raise a false peak.
double SlopeAt(const std::deque<Evidence>& nodes, std::size_t node)
{
  const auto rise = [&](std::size_t to)
  { return nodes[to].LogLikelihood - nodes[to - 1].LogLikelihood; };
  if (nodes.size() == 2)
  {
    return rise(1);
  }
  const std::size_t middle = std::clamp<std::size_t>(node, 1, nodes.size() - 2);
  const double before = rise(middle);
  const double after = rise(middle + 1);
  const double slope = (before + after) / 2 +
    (static_cast<double>(node) - static_cast<double>(middle)) * (after - before);
  const double gentlest = node == middle ? std::min(std::abs(before), std::abs(after))
                                         : std::abs(node < middle ? before : after);
  // At a peak the slope is left free, since the top lies between two nodes.
  const bool peak = node == middle && before > 0 && after < 0;
  return peak ? slope : std::clamp(slope, -3 * gentlest, 3 * gentlest);
}

}

Posterior Integrate(int first, int last, int start, const std::function<Evidence(int)>& evidenceAt,
  const std::function<double(double)>& transform)
{
  int low = std::clamp(start, first, last);
  std::deque<Evidence> nodes{ evidenceAt(low) };
  const auto best = [&]
  {
    return std::max_element(nodes.begin(), nodes.end(),
      [](const Evidence& a, const Evidence& b) { return a.LogLikelihood < b.LogLikelihood; });
  };
  const auto matters = [&](const Evidence& node)
  { return node.LogLikelihood >= best()->LogLikelihood - NegligibleDrop; };
  while (low > first && matters(nodes.front()))
  {
    nodes.push_front(evidenceAt(--low));
  }
  while (low + static_cast<int>(nodes.size()) <= last && matters(nodes.back()))
  {
    nodes.push_back(evidenceAt(low + static_cast<int>(nodes.size())));
  }
  const int mode = low + static_cast<int>(best() - nodes.begin());

  std::vector<Evidence> steps{ nodes.front() };
  double peak = nodes.front().LogLikelihood;
  for (std::size_t node = 1; node < nodes.size(); ++node)
  {
    const Evidence& from = nodes[node - 1];
    const Evidence& to = nodes[node];
    const double rise = to.LogLikelihood - from.LogLikelihood;
    const double early = SlopeAt(nodes, node - 1) - rise;
    const double late = SlopeAt(nodes, node) - rise;
    for (int step = 1; step <= StepsPerInterval; ++step)
    {
      const double t = static_cast<double>(step) / StepsPerInterval;
      steps.push_back({ from.LogLikelihood + t * (rise + (1 - t) * ((1 - t) * early - t * late)),
        from.Companion + t * (to.Companion - from.Companion) });
      peak = std::max(peak, steps.back().LogLikelihood);
    }
  }

  double total = 0;
  double mean = 0;
  double companion = 0;
  for (std::size_t step = 0; step < steps.size(); ++step)
  {
    const double weight = std::exp(steps[step].LogLikelihood - peak);
    total += weight;
    mean += weight * transform(low + static_cast<double>(step) / StepsPerInterval);
    companion += weight * steps[step].Companion;
  }
  const double allSteps = 1 + StepsPerInterval * (last - first);
  return { { peak + std::log(total / allSteps), companion / total }, mean / total, mode };
}

}
