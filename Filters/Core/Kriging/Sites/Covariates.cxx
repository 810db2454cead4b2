#include "Core/Kriging/Sites/Covariates.h"

#include "Core/Common/Errors.h"

#include <cassert>
#include <set>

namespace bounded::kriging
{
namespace
{

/// The usual legends of land cover have fewer classes.
constexpr std::size_t MostClasses = 32;

/// Gives each NaN a value from a grid half as fine, which is filled in turn (Gortler et al. 1996).
/// Some value must be there.
void FillHoles(Buffer<double>& values, int columns, int rows)
{
  if (std::none_of(values.begin(), values.end(), [](double value) { return std::isnan(value); }))
  {
    return;
  }
  const int across = (columns + 1) / 2;
  const int up = (rows + 1) / 2;
  Buffer<double> coarse(static_cast<std::size_t>(across) * up, 0.0);
  Buffer<double> counts = coarse;
  for (int i = 0; i < columns * rows; ++i)
  {
    if (const int parent = i / columns / 2 * across + i % columns / 2; !std::isnan(values[i]))
    {
      coarse[parent] += values[i];
      counts[parent] += 1;
    }
  }
  std::transform(coarse.begin(), coarse.end(), counts.begin(), coarse.begin(),
    [](double sum, double count) { return count > 0 ? sum / count : NotANumber; });
  FillHoles(coarse, across, up);
  const auto beside = [](int fine, int count)
  { return std::clamp(fine / 2 + (fine % 2 == 0 ? -1 : 1), 0, count - 1); };
  for (int i = 0; i < columns * rows; ++i)
  {
    const int column = i % columns;
    const auto along = [&](int row)
    {
      return (3 * coarse[row * across + column / 2] +
               coarse[row * across + beside(column, across)]) /
        4;
    };
    if (std::isnan(values[i]))
    {
      values[i] = (3 * along(i / columns / 2) + along(beside(i / columns, up))) / 4;
    }
  }
}

/// Of the four nodes from `First` on, and their derivatives.
struct SplineWeights
{
  SplineWeights(double place, int nodes, bool levelAtNodes)
    : First(std::min(static_cast<int>(place), nodes - 3) - 1)
  {
    const double t = place - (this->First + 1);
    if (levelAtNodes)
    {
      this->Value = { 0, 1 - t * t * (3 - 2 * t), t * t * (3 - 2 * t), 0 };
      this->Slope = { 0, -6 * t * (1 - t), 6 * t * (1 - t), 0 };
      return;
    }
    this->Value = { t * (-0.5 + t * (1 - 0.5 * t)), 1 + t * t * (-2.5 + 1.5 * t),
      t * (0.5 + t * (2 - 1.5 * t)), t * t * (-0.5 + 0.5 * t) };
    this->Slope = { -0.5 + t * (2 - 1.5 * t), t * (-5 + 4.5 * t), 0.5 + t * (4 - 4.5 * t),
      t * (-1 + 1.5 * t) };
  }

  int First;
  std::array<double, 4> Value{};
  std::array<double, 4> Slope{};
};

}

bool HoldsClasses(const Buffer<double>& values, std::size_t columns)
{
  // A small ramp has few values too, but along it no node has that of the next.
  std::set<double> distinct;
  std::array<std::int64_t, 2> balance{};
  for (std::size_t i = 0; i < values.size() && distinct.size() <= MostClasses; ++i)
  {
    if (std::isnan(values[i]))
    {
      continue;
    }
    distinct.insert(values[i]);
    const std::array<double, 2> before{ i % columns > 0 ? values[i - 1] : NotANumber,
      i >= columns ? values[i - columns] : NotANumber };
    for (int axis = 0; axis < 2; ++axis)
    {
      if (!std::isnan(before[axis]))
      {
        balance[axis] += before[axis] == values[i] ? 1 : -1;
      }
    }
  }
  return distinct.size() <= MostClasses && balance[0] > 0 && balance[1] > 0;
}

CovariateSurfaces::CovariateSurfaces(CovariateGrid grid, const std::vector<std::string>& names)
  : Grid(std::move(grid))
{
  assert(this->Grid.Columns >= 4 && this->Grid.Rows >= 4);
  for (std::size_t k = 0; k < names.size(); ++k)
  {
    Buffer<double>& values = this->Grid.Values[k];
    std::vector<bool>& filled = this->Filled.emplace_back(values.size());
    std::transform(
      values.begin(), values.end(), filled.begin(), [](double value) { return std::isnan(value); });
    if (std::find(filled.begin(), filled.end(), false) == filled.end())
    {
      throw InputError(Message("The covariate '", names[k],
        "' has no value anywhere on the map, which begins near (", this->Grid.Origin.X, ", ",
        this->Grid.Origin.Y, ").")
                         .Remedy("if the grid and the sites are in different coordinates, ",
                           Specify("CRS"), " in both readers"));
    }
    this->Classes.push_back(HoldsClasses(values, this->Grid.Columns));
    FillHoles(values, this->Grid.Columns, this->Grid.Rows);
  }
}

Vector2 CovariateSurfaces::PlaceOf(Vector2 point) const
{
  const Vector2 offset = point - this->Grid.Origin;
  return { std::clamp(offset.X / this->Grid.Spacing.X, 1.0, this->Grid.Columns - 2.0),
    std::clamp(offset.Y / this->Grid.Spacing.Y, 1.0, this->Grid.Rows - 2.0) };
}

Sample CovariateSurfaces::At(std::size_t covariate, Vector2 point) const
{
  if (std::isnan(point.X + point.Y))
  {
    return { NotANumber, { NotANumber, NotANumber } };
  }
  const Vector2 place = this->PlaceOf(point);
  const SplineWeights x(place.X, this->Grid.Columns, this->Classes[covariate]);
  const SplineWeights y(place.Y, this->Grid.Rows, this->Classes[covariate]);
  Sample sample{ 0, { 0, 0 } };
  for (int j = 0; j < 4; ++j)
  {
    for (int i = 0; i < 4; ++i)
    {
      const double value =
        this->Grid.Values[covariate][(y.First + j) * this->Grid.Columns + x.First + i];
      sample.Value += value * x.Value[i] * y.Value[j];
      sample.Gradient =
        sample.Gradient + value * Vector2{ x.Slope[i] * y.Value[j], x.Value[i] * y.Slope[j] };
    }
  }
  return { sample.Value,
    { sample.Gradient.X / this->Grid.Spacing.X, sample.Gradient.Y / this->Grid.Spacing.Y } };
}

std::size_t CovariateSurfaces::NearestNode(Vector2 point) const
{
  const Vector2 place = this->PlaceOf(point);
  return std::lround(place.Y) * this->Grid.Columns + std::lround(place.X);
}

double CovariateSurfaces::AtSite(std::size_t covariate, Vector2 point) const
{
  return this->Classes[covariate] ? this->Grid.Values[covariate][this->NearestNode(point)]
                                  : this->At(covariate, point).Value;
}

bool CovariateSurfaces::IsFilled(std::size_t covariate, Vector2 point) const
{
  return this->Filled[covariate][this->NearestNode(point)];
}

}
