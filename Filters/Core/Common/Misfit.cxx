#include "Core/Common/Misfit.h"

namespace bounded
{

Misfit Compare(const double* predicted, const double* reference, std::size_t count, Team& team)
{
  const auto forEachPair = [&](const auto& visit)
  {
    for (std::size_t i = 0; i < count; ++i)
    {
      if (std::isfinite(predicted[i]) && std::isfinite(reference[i]))
      {
        visit(predicted[i] - reference[i], reference[i]);
      }
    }
  };
  std::int64_t pairs = 0;
  double total = 0;
  double squares = 0;
  double largest = 0;
  forEachPair(
    [&](double error, double value)
    {
      ++pairs;
      total += value;
      squares += error * error;
      largest = std::max(largest, std::abs(error));
    });
  pairs = team.Sum(pairs);
  if (pairs == 0)
  {
    return {};
  }
  const double mean = team.Sum(total) / static_cast<double>(pairs);
  double spread = 0;
  forEachPair([&](double /*error*/, double value) { spread += (value - mean) * (value - mean); });
  spread = team.Sum(spread);
  squares = team.Sum(squares);
  return { pairs, std::sqrt(squares / static_cast<double>(pairs)), team.Max(largest),
    spread > 0 ? 1 - squares / spread : NotANumber };
}

}
