#include "Core/Scattered/Kriging/Field.h"

#include "Core/Scattered/Kriging/Routing.h"

namespace bounded
{
namespace
{

/// Distances from the hull, over the data's extent. By the first, a smooth model's swings are
/// tamed. By the second, which is inside the quadtree's root, the field is level.
constexpr double TamingDistance = 0.15;
constexpr double FadingDistance = 1.2;
/// How far a tamed field can go beyond the data's range, in scaled values: a fifth of that range.
constexpr double Headroom = 0.4;

/// `near` at the hull and `far` from `reach` on. The weight is (1 - u^2)^3 of the squared distance
/// u, so flat at the hull that no band shows along it.
Sample Blended(const Sample& near, const Sample& far, const Sample& squaredDistance, double reach)
{
  const double u = std::min(squaredDistance.Value / (reach * reach), 1.0);
  const double rest = 1 - u * u;
  const double weight = rest * rest * rest;
  const double difference = near.Value - far.Value;
  return { far.Value + weight * difference,
    far.Gradient + weight * (near.Gradient - far.Gradient) -
      6 * u * rest * rest / (reach * reach) * difference * squaredDistance.Gradient };
}

/// Unchanged within the data's range, and C2.
Sample Tamed(const Sample& sample)
{
  if (std::abs(sample.Value) <= 1)
  {
    return sample;
  }
  const double share = std::tanh((std::abs(sample.Value) - 1) / Headroom);
  return { std::copysign(1 + Headroom * share, sample.Value),
    (1 - share * share) * sample.Gradient };
}

LocalModel LocalModelOf(const KrigingModel& model, const KrigingSites& sites)
{
  // Beyond this nothing changes but the risk of overflow.
  constexpr double loudest = 1e12;
  const double noise = sites.NoisePerSite ? sites.ValueUnit : model.Noise;
  return { Matern(model.Smoothness, sites.LocalRange(model.Range, model.Stretch),
             model.TipRadius / sites.Unit),
    noise > 0 ? Square(std::min(noise / model.Deviation, loudest)) : 0 };
}

/// The mean of the means in a few hundred cells, so that a dense cluster counts as one site.
double DeclusteredMean(const KrigingSites& sites, Team& team)
{
  // Sums of integers do not depend on how the ranks divide a cell.
  constexpr double unit = 0x1p-24;
  constexpr int level = 6;
  struct Total
  {
    std::uint64_t Cell;
    std::int64_t Sum;
    std::int64_t Count;
  };
  const auto add = [](Buffer<Total>& totals, const Total& more)
  {
    if (totals.empty() || totals.back().Cell != more.Cell)
    {
      totals.push_back({ more.Cell, 0, 0 });
    }
    totals.back().Sum += more.Sum;
    totals.back().Count += more.Count;
  };
  Buffer<Total> own;
  for (const KrigingSite& site : sites.Own)
  {
    add(own,
      { site.Key >> 2 * (HilbertCurve::Levels - level),
        std::llround(sites.Scaled(site.Value) / unit), 1 });
  }
  Buffer<Total> all;
  for (const Total& total : Concatenated(team.GatherLists(own)))
  {
    add(all, total);
  }
  double sum = 0;
  for (const Total& total : all)
  {
    sum += static_cast<double>(total.Sum) / static_cast<double>(total.Count);
  }
  return sum * unit / static_cast<double>(all.size());
}

bool HasNaN(Vector2 point)
{
  return std::isnan(point.X) || std::isnan(point.Y);
}

}

KrigedField::KrigedField(
  const KrigingData& data, const KrigingModel& model, Executor& executor, Team& team)
  : Chosen(model)
  , Data(data, model.Stretch, model.Noise > 0 ? model.BlockSize : 0, executor, team)
  , Local(LocalModelOf(model, this->Data))
  , Tree(this->Data, team)
  , Border(this->Data, executor, team)
  , Level(DeclusteredMean(this->Data, team))
  , Patches(this->Data, this->Tree, this->Local, executor, team)
{
  if (this->Data.Count <= MostDenseSites)
  {
    this->Dense.emplace(this->Data, this->Local, executor, team);
  }
}

template <typename Answer>
auto KrigedField::Ask(const Buffer<Vector2>& points, const Answer& answer, Team& team) const
{
  return AskOwners(
    points, [&](Vector2 p) { return this->Data.OwnerOf(this->Data.LocalInRoot(p)); }, answer, team);
}

Buffer<Vector2> KrigedField::InRoot(const Buffer<Vector2>& points, Executor& executor) const
{
  Buffer<Vector2> locals(points.size());
  executor.ForEach(
    points.size(), [&](std::size_t i) { locals[i] = this->Data.LocalInRoot(points[i]); });
  return locals;
}

Sample KrigedField::Calmed(const Sample& kriged, Vector2 local) const
{
  const Sample distance = this->Border.SquaredDistance(local);
  if (distance.Value == 0)
  {
    return kriged;
  }
  const double span = this->Data.Span;
  return Blended(Blended(kriged, Tamed(kriged), distance, TamingDistance * span),
    { this->Level, { 0, 0 } }, distance, FadingDistance * span);
}

Buffer<Sample> KrigedField::AtOwn(const Buffer<Vector2>& points, Executor& executor) const
{
  const Buffer<Vector2> locals = this->InRoot(points, executor);
  Buffer<Sample> samples =
    this->Dense ? this->Dense->At(locals, executor) : this->Patches.At(locals, executor);
  const bool anyExact = this->Local.Nugget == 0 || this->Data.NoisePerSite;
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      const Sample scaled = this->Calmed(samples[i], locals[i]);
      samples[i] = { this->Data.ValueCentre + this->Data.ValueUnit * scaled.Value,
        this->Data.ValueUnit * this->Data.Map.Transposed(scaled.Gradient) };
      if (HasNaN(points[i]))
      {
        samples[i] = { NotANumber, { NotANumber, NotANumber } };
      }
      // The least nugget is a part of the field, with a range of 0.
      else if (const Index site = anyExact ? this->Data.Find(points[i]) : NoIndex;
               site != NoIndex && this->Interpolates(this->Data.Own[site]))
      {
        samples[i].Value = this->Data.Own[site].Value;
      }
    });
  return samples;
}

Buffer<Sample> KrigedField::At(const Buffer<Vector2>& points, Executor& executor, Team& team) const
{
  return this->Ask(
    points, [&](const Buffer<Vector2>& own) { return this->AtOwn(own, executor); }, team);
}

Buffer<double> KrigedField::StandardErrors(
  const Buffer<Vector2>& points, Executor& executor, Team& team) const
{
  const auto answer = [&](const Buffer<Vector2>& own)
  {
    Buffer<double> errors = this->Patches.Variances(this->InRoot(own, executor), executor);
    executor.ForEach(own.size(),
      [&](std::size_t i)
      { errors[i] = HasNaN(own[i]) ? NotANumber : this->Chosen.Deviation * std::sqrt(errors[i]); });
    return errors;
  };
  return this->Ask(points, answer, team);
}

Buffer<double> KrigedField::PredictWithoutEach(
  const Buffer<Vector2>& positions, Executor& executor, Team& team) const
{
  const auto answer = [&](const Buffer<Vector2>& own)
  {
    const Buffer<double> errors = this->Dense ? this->Dense->ErrorsWithoutEach(executor)
                                              : this->Patches.ErrorsWithoutEach(executor);
    // Within a block, the field moves as it does at the block's centroid.
    Buffer<Vector2> centroids(this->Data.Own.size());
    executor.ForEach(
      centroids.size(), [&](std::size_t i) { centroids[i] = this->Data.Own[i].Position; });
    const bool blocks = this->Chosen.BlockSize > 0;
    const Buffer<Sample> atSites = blocks ? this->AtOwn(centroids, executor) : Buffer<Sample>();
    const Buffer<Sample> atRows = blocks ? this->AtOwn(own, executor) : Buffer<Sample>();

    Buffer<double> predictions(own.size(), NotANumber);
    executor.ForEach(own.size(),
      [&](std::size_t i)
      {
        const Index site =
          HasNaN(own[i]) || this->Data.Count < 2 ? NoIndex : this->Data.Find(own[i]);
        if (site != NoIndex)
        {
          predictions[i] = this->Data.Own[site].Value - this->Data.ValueUnit * errors[site] +
            (blocks ? atRows[i].Value - atSites[site].Value : 0);
        }
      });
    return predictions;
  };
  return this->Ask(positions, answer, team);
}

}
