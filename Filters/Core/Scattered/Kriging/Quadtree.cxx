#include "Core/Scattered/Kriging/Quadtree.h"

#include "Core/Scattered/Kriging/Routing.h"

namespace bounded
{
namespace
{

/// The spacing at a point is its distance from this nearest site.
constexpr int SpacingNeighbours = 8;
/// A leaf is at most this many spacings wide, so that no feature hides between its samples.
constexpr double WidestLeaf = 1.5;
/// The error of the slope that is allowed before the centre is added, over the slope. Hill shading
/// shows no less.
constexpr double SlopeTolerance = 0.03;
/// The error of the value that is allowed then, over the model's own.
constexpr double ValueTolerance = 0.1;

/// A small input may have this many sites, which take a fraction of a second. A large one gets a
/// few more for each datum.
constexpr double FreeSites = 4e5;
constexpr double SitesPerDatum = 1.5;
/// Separating the tips of close cones takes some twenty sites for each.
constexpr std::int64_t MostSeparatedTips = FreeSites / 20;

/// How many times smaller than the spacing a leaf can be and still be split.
double Fineness(std::int64_t sites)
{
  // If all leaves are that small, evenly spread data get 1.7 times its square for each.
  constexpr double finest = 24;
  return std::min(
    std::sqrt((FreeSites / static_cast<double>(sites) + SitesPerDatum) / 1.7), finest);
}

/// Corner k is high in x if k is odd, and high in y from 2 on.
struct Leaf
{
  /// In the lattice's coordinates, where they are exact.
  Vector2 Centre;
  std::array<Sample, 4> Corners;
};

Vector2 CornerDirection(int k)
{
  return { k % 2 == 1 ? 1.0 : -1.0, k >= 2 ? 1.0 : -1.0 };
}

class Refiner
{
public:
  Refiner(
    const KrigedField& field, const Box& box, Interval allowed, Executor& executor, Team& team)
    : Field(field)
    , Data(field.Sites())
    , Domain(box)
    , Allowed(allowed)
    , Threads(executor)
    , Ranks(team)
  {
    // Cells are about square in the model's metric, unless squares in the plane will do.
    const Metric& map = this->Data.Map;
    const Vector2 stretch{ std::hypot(map.U.X, map.V.X), std::hypot(map.U.Y, map.V.Y) };
    const auto power = static_cast<int>(std::lround(std::log2(stretch.Y / stretch.X)));
    this->Factors = { 1, std::abs(power) < 2 ? 1 : std::ldexp(1.0, power) };
    const double step =
      std::ldexp(1.0, -std::ilogb(std::max(stretch.X, stretch.Y / this->Factors.Y)));
    this->Step = { step, step / this->Factors.Y };
    this->LocalSide = std::sqrt(this->Step.X * stretch.X * this->Step.Y * stretch.Y);

    // Nodes stay some hundred roundings apart.
    const Box reach = Union(box, this->Data.Extent);
    this->SmallestSide = 1024 * Epsilon *
      std::max(reach.X.Magnitude() / this->Step.X, reach.Y.Magnitude() / this->Step.Y);
  }

  Quadtree Run()
  {
    const Vector2 origin = this->Data.Centre;
    const double reach = std::max(
      Interval{ this->Domain.X.Low - origin.X, this->Domain.X.High - origin.X }.Magnitude() /
        this->Step.X,
      Interval{ this->Domain.Y.Low - origin.Y, this->Domain.Y.High - origin.Y }.Magnitude() /
        this->Step.Y);
    double side = std::ldexp(4.0, std::max(0, std::ilogb(reach)));

    // The root is split at once, since its centre is the lattice's origin whatever its size.
    Buffer<Leaf> leaves;
    Buffer<Vector2> corners;
    for (int k = 0; k < 4 && this->Ranks.Rank() == 0; ++k)
    {
      corners.push_back(this->ToPlane(side / 2 * CornerDirection(k)));
    }
    const Buffer<Sample> samples = this->Field.At(corners, this->Threads, this->Ranks);
    if (!samples.empty())
    {
      leaves.push_back({ { 0, 0 }, { samples[0], samples[1], samples[2], samples[3] } });
    }
    for (bool root = true; this->Ranks.Any(!leaves.empty()); side /= 2, root = false)
    {
      leaves = this->Refine(std::move(leaves), side, root);
    }
    return { std::move(this->Nodes), this->Factors, this->Step, this->LocalSide };
  }

private:
  Vector2 ToPlane(Vector2 lattice) const
  {
    return this->Data.Centre + Vector2{ lattice.X * this->Step.X, lattice.Y * this->Step.Y };
  }

  int OwnerOf(Vector2 position) const
  {
    return this->Data.OwnerOf(this->Data.LocalInRoot(position));
  }

  bool MeetsDomain(Vector2 centre, double side) const
  {
    const Vector2 low = this->ToPlane(centre + side / 2 * CornerDirection(0));
    const Vector2 high = this->ToPlane(centre + side / 2 * CornerDirection(3));
    return low.X <= this->Domain.X.High && high.X >= this->Domain.X.Low &&
      low.Y <= this->Domain.Y.High && high.Y >= this->Domain.Y.Low;
  }

  /// As the surface will have it, in scaled values and in steps of half the leaf's side.
  Sample Bounded(const Sample& sample, double side) const
  {
    const double value = this->Allowed.Nearest(sample.Value);
    const double scale = value == sample.Value ? side / 2 : 0;
    return { this->Data.Scaled(value),
      { sample.Gradient.X * this->Step.X / this->Data.ValueUnit * scale,
        sample.Gradient.Y * this->Step.Y / this->Data.ValueUnit * scale } };
  }

  /// Whether the cubic along each diagonal meets the field at the centre.
  bool Follows(const Leaf& leaf, const Sample& middle, double side) const
  {
    const Sample centre = this->Bounded(middle, side);
    double error = 0;
    double slope = Length(centre.Gradient);
    for (int k = 0; k < 2; ++k)
    {
      const Vector2 along = CornerDirection(3 - k);
      const Sample a = this->Bounded(leaf.Corners[k], side);
      const Sample b = this->Bounded(leaf.Corners[3 - k], side);
      const double value = (a.Value + b.Value) / 2 + Dot(a.Gradient - b.Gradient, along) / 4;
      const double rise = 0.75 * (b.Value - a.Value) - Dot(a.Gradient + b.Gradient, along) / 4;
      error = std::max({ error, std::abs(value - centre.Value),
        std::abs(rise - Dot(centre.Gradient, along)) / 3 });
    }
    // On a plain, errors show against the slope that would cross the values in the data's extent.
    slope = std::max(slope, side * this->LocalSide / this->Data.Span);
    const double allowed = std::min(SlopeTolerance * slope,
      ValueTolerance * this->Field.Model().TrialError / this->Data.ValueUnit);
    // The field is no better than this, for its least nugget.
    constexpr double negligible = 1e-8;
    return error <= std::max(allowed, negligible);
  }

  /// `near` has the sites nearest to the leaf's centre under `number`.
  bool TooCoarse(const Leaf& leaf, const Sample& middle, double side, const NeighbourLists& near,
    std::size_t number) const
  {
    if (near.Stride < 2)
    {
      return false;
    }
    const Vector2 centre = this->Data.ToLocal(this->ToPlane(leaf.Centre));
    const auto site = [&](std::size_t k) -> const KrigingSite&
    { return near.Site(near.Of(number)[k], this->Data); };
    const auto distance = [&](std::size_t k) { return Length(site(k).Local - centre); };
    const double spacing = distance(near.Stride - 1);
    const double width = side * this->LocalSide;

    // The tip of a cone can hide between the samples, and between two tips lies a steep slope that
    // no long edge must carry away.
    const KrigingModel& model = this->Field.Model();
    const bool tip =
      model.Smoothness < 1 && this->Field.Interpolates(site(0)) && distance(0) < width;
    const bool twoTips = tip && distance(1) < width && this->Data.Count <= MostSeparatedTips;
    return width > WidestLeaf * spacing || twoTips ||
      (width * Fineness(this->Data.Count) > spacing && (tip || !this->Follows(leaf, middle, side)));
  }

  /// Keeps the nodes of the leaves that are fine enough, and returns the children of the others.
  Buffer<Leaf> Refine(Buffer<Leaf> leaves, double side, bool root)
  {
    leaves = SendToOwners(
      std::move(leaves),
      [&](const Leaf& leaf) { return this->OwnerOf(this->ToPlane(leaf.Centre)); }, this->Ranks);
    Buffer<Vector2> centres(leaves.size());
    Buffer<NeighbourQuery> queries(leaves.size());
    this->Threads.ForEach(leaves.size(),
      [&](std::size_t i)
      {
        centres[i] = this->ToPlane(leaves[i].Centre);
        queries[i] = { this->Data.ToLocal(centres[i]) };
      });
    const Buffer<Sample> middles = this->Field.At(centres, this->Threads, this->Ranks);
    const auto count =
      static_cast<int>(std::min<std::int64_t>(SpacingNeighbours, this->Data.Count));
    const NeighbourLists near =
      this->Field.Search().Nearest(queries, { count }, this->Threads, this->Ranks);

    std::vector<std::size_t> split;
    Buffer<Vector2> midpoints;
    for (std::size_t i = 0; i < leaves.size(); ++i)
    {
      const Leaf& leaf = leaves[i];
      if (root || (side > this->SmallestSide && this->TooCoarse(leaf, middles[i], side, near, i)))
      {
        split.push_back(i);
        for (const Vector2 direction : { Vector2{ 0, -1 }, { -1, 0 }, { 1, 0 }, { 0, 1 } })
        {
          midpoints.push_back(this->ToPlane(leaf.Centre + side / 2 * direction));
        }
        continue;
      }
      this->Keep({ centres[i], middles[i], side }, false);
      for (int k = 0; k < 4; ++k)
      {
        this->Keep(
          { this->ToPlane(leaf.Centre + side / 2 * CornerDirection(k)), leaf.Corners[k], side },
          true);
      }
    }

    const Buffer<Sample> sides = this->Field.At(midpoints, this->Threads, this->Ranks);
    Buffer<Leaf> children;
    for (std::size_t n = 0; n < split.size(); ++n)
    {
      const Leaf& leaf = leaves[split[n]];
      const std::array<Sample, 9> rows{ leaf.Corners[0], sides[4 * n], leaf.Corners[1],
        sides[4 * n + 1], middles[split[n]], sides[4 * n + 2], leaf.Corners[2], sides[4 * n + 3],
        leaf.Corners[3] };
      for (int k = 0; k < 4; ++k)
      {
        const Vector2 centre = leaf.Centre + side / 4 * CornerDirection(k);
        const int low = k % 2 + 3 * (k / 2);
        if (this->MeetsDomain(centre, side / 2))
        {
          children.push_back(
            { centre, { rows[low], rows[low + 1], rows[low + 3], rows[low + 4] } });
        }
      }
    }
    return children;
  }

  /// A corner beyond the border or just inside it moves onto it. Such a centre is left out.
  void Keep(Quadtree::Node node, bool corner)
  {
    const auto moved = [&](double x, Interval range, double step)
    {
      const double room = std::min(Quadtree::Clearance * node.Side * step, range.Width() / 2);
      return x < range.Low + room ? range.Low : (x > range.High - room ? range.High : x);
    };
    const Vector2 position{ moved(node.Position.X, this->Domain.X, this->Step.X),
      moved(node.Position.Y, this->Domain.Y, this->Step.Y) };
    if (position == node.Position)
    {
      this->Nodes.push_back(node);
    }
    else if (corner)
    {
      this->Nodes.push_back({ position, { NotANumber, { 0, 0 } }, node.Side });
    }
  }

  const KrigedField& Field;
  const KrigingSites& Data;
  Box Domain;
  Interval Allowed;
  Executor& Threads;
  Team& Ranks;
  Vector2 Factors{ 1, 1 };
  /// The lattice's unit: in the plane along each axis, and in local coordinates.
  Vector2 Step{ 1, 1 };
  double LocalSide = 1;
  double SmallestSide = 0;
  Buffer<Quadtree::Node> Nodes;
};

}

Quadtree RefineQuadtree(
  const KrigedField& field, const Box& box, Interval allowed, Executor& executor, Team& team)
{
  return Refiner(field, box, allowed, executor, team).Run();
}

std::int64_t MostSupportSites(std::int64_t sites)
{
  // Leaves halve, so they can end up twice as many as on average; clusters add their surroundings.
  const double perSite = 2.5 * 1.7 * Square(Fineness(std::max<std::int64_t>(sites, 1))) + 1;
  return static_cast<std::int64_t>(perSite * static_cast<double>(sites) + FreeSites / 8);
}

}
