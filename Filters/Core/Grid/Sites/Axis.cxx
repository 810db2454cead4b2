#include "Core/Grid/Sites/Axis.h"

#include "Core/Common/Errors.h"

namespace bounded::grid
{

Axis::Axis(int first, int count, double spacing)
  : First(first)
  , Widths(count - 1, spacing)
  , Rates(count, spacing)
{
  for (int node = 0; node < count; ++node)
  {
    this->Coordinates.push_back((first + node) * spacing);
  }
  if (spacing == 0 || !std::isfinite(this->Coordinates.back() - this->Coordinates.front()))
  {
    throw InputError(Message("The image has a spacing of ", spacing, " between its nodes.")
                       .Remedy("give it a finite spacing other than 0"));
  }
}

Axis::Axis(int first, std::vector<double> coordinates)
  : First(first)
  , Coordinates(std::move(coordinates))
{
  const std::vector<double>& x = this->Coordinates;
  const double spacing = (x.back() - x.front()) / (this->Count() - 1);
  const double rounding = this->Rounding();
  for (int node = 0; node + 1 < this->Count(); ++node)
  {
    const double width = x[node + 1] - x[node];
    if (!std::isfinite(width) || width == 0 || (width > 0) != (x[1] > x[0]))
    {
      throw InputError(Text("The grid's coordinates must be finite, and all rise or all fall ",
        "along an axis, but ", x[node], " is followed by ", x[node + 1], " at index ", first + node,
        "."));
    }
    this->Widths.push_back(width);
    this->EvenlySpaced &= std::abs(x[node] - x.front() - node * spacing) <= rounding;
  }
  this->Rates.assign(x.size(), spacing);
  if (this->EvenlySpaced)
  {
    this->Widths.assign(x.size() - 1, spacing);
  }
  else
  {
    this->ChooseRates();
  }
}

void Axis::ChooseRates()
{
  const int last = this->Count() - 1;
  for (int node = 1; node < last; ++node)
  {
    // The harmonic mean, but below 1.5 times either width, which keeps MiddleRate's sign.
    const double before = std::abs(this->Widths[node - 1]);
    const double after = std::abs(this->Widths[node]);
    const double least = std::min(before, after);
    const double gain = std::min(2 / (1 + least / std::max(before, after)), 1.4);
    this->Rates[node] = std::copysign(gain * least, this->Widths[node]);
  }
  // The end pieces are parabolas.
  this->Rates[0] = 2 * this->Widths[0] - this->Rates[1];
  this->Rates[last] = 2 * this->Widths[last - 1] - this->Rates[last - 1];
}

/// The middle Bernstein coefficient of Rate.
double Axis::MiddleRate(int node) const
{
  return 3 * this->Widths[node] - this->Rates[node] - this->Rates[node + 1];
}

double Axis::Offset(Station at) const
{
  const double t = at.Fraction;
  const double width = this->Widths[at.Node];
  const double bend =
    (1 - t) * (this->Rates[at.Node] - width) - t * (this->Rates[at.Node + 1] - width);
  return t * (width + (1 - t) * bend);
}

double Axis::Coordinate(Station at) const
{
  return this->Coordinates[at.Node] + (at.Fraction > 0 ? this->Offset(at) : 0);
}

double Axis::Rate(Station at) const
{
  if (this->EvenlySpaced)
  {
    return this->Rates.front();
  }
  const double t = at.Fraction;
  const double s = 1 - t;
  return s * s * this->Rates[at.Node] + 2 * s * t * this->MiddleRate(at.Node) +
    t * t * this->Rates[at.Node + 1];
}

Interval Axis::Speed(int node) const
{
  Interval speed;
  for (const double rate : { this->Rates[node], this->MiddleRate(node), this->Rates[node + 1] })
  {
    speed.Add(std::abs(rate));
  }
  return speed;
}

Station Axis::Locate(double coordinate, double error) const
{
  const std::vector<double>& x = this->Coordinates;
  const int sign = this->Sign();
  if (!(sign * (coordinate - x.front()) >= -error && sign * (x.back() - coordinate) >= -error))
  {
    return { std::numeric_limits<int>::min() / 2, 0 };
  }
  const auto next = std::upper_bound(x.begin() + 1, x.end() - 1, coordinate,
    [sign](double a, double b) { return sign * a < sign * b; });
  const int node = static_cast<int>(next - x.begin()) - 1;
  const double offset = coordinate - x[node];
  Station at{ node, std::clamp(offset / (*next - x[node]), 0.0, 1.0),
    error / this->Speed(node).Low };
  if (this->EvenlySpaced || at.Fraction == 0 || at.Fraction == 1)
  {
    return at;
  }
  // Newton's method, kept in a bracket. Bisection alone would end within the limit.
  Interval bracket{ 0, 1 };
  for (int step = 0; step < 100; ++step)
  {
    const double change = (offset - this->Offset(at)) / this->Rate(at);
    if (std::abs(change) <= 2 * Epsilon * at.Fraction)
    {
      break;
    }
    (change > 0 ? bracket.Low : bracket.High) = at.Fraction;
    const double better = at.Fraction + change;
    at.Fraction = bracket.Contains(better) ? better : 0.5 * (bracket.Low + bracket.High);
  }
  return at;
}

}
