#include "Core/Kriging/Mesh/Quadtree.h"

#include "Core/Scattered/Sites/HilbertCurve.h"

#include <numeric>

namespace bounded::kriging
{
namespace
{

/// A leaf holds this many vertices at most. Very many data need no nodes between them, and the
/// number grows with them, so that the tree stays near this many leaves.
constexpr Index FewestPerLeaf = 2;
constexpr Index MostPerLeaf = 24;
constexpr Index UsualLeaves = 8000;
/// Nor is a leaf with a vertex wider than this share of the data's extent.
constexpr double WidestLeaf = 0.25;
/// A node gives way to a vertex within this share of its leaf's side.
constexpr double Clearance = 0.25;

/// The error that a leaf may have before its centre is added. Hill shading shows no smaller error
/// of the slope than this share of it.
constexpr double SlopeTolerance = 0.03;
/// The value's error is small against the field's own, and against the data's deviation.
constexpr double ErrorTolerance = 0.1;
constexpr double DeviationTolerance = 0.01;
/// RefineToField stops after so many halvings, or so many new cells. They take a fraction of
/// a second, and from there on the comparison with the finished surface decides.
constexpr int MostHalvings = 6;
constexpr std::size_t MostAddedCells = 40'000;
/// A tree that has this many cells from its data or its grid is finer than a picture already.
constexpr std::size_t MostCellsToRefine = 400'000;

/// Corner k is high in x if k is odd, and high in y from 2 on.
Vector2 CornerDirection(int k)
{
  return { k % 2 == 1 ? 1.0 : -1.0, k >= 2 ? 1.0 : -1.0 };
}

double RoundedTo(double number, int exponent)
{
  return std::ldexp(std::round(std::ldexp(number, -exponent)), exponent);
}

}

Quadtree::Quadtree(
  const Buffer<Vector2>& vertices, const Box& box, const FieldScales& scales, RoomCheck requireRoom)
  : Sites(vertices)
  , Cover(box)
  , Scales(scales)
  , CheckRoom(std::move(requireRoom))
  , Held(vertices.size())
{
  Box extent;
  std::for_each(vertices.begin(), vertices.end(), [&](Vector2 p) { extent.Add(p); });
  const Metric& map = scales.Map;
  const Vector2 stretch{ std::hypot(map.U.X, map.V.X), std::hypot(map.U.Y, map.V.Y) };
  const auto power = static_cast<int>(std::lround(std::log2(stretch.Y / stretch.X)));
  const double factor = std::abs(power) < 2 ? 1 : std::ldexp(1.0, power);

  // With few bits in the step and the origin, nodes have exact positions, and their many ties in
  // the triangulation are broken alike in all units. The odd shares keep them off a lattice of
  // data.
  constexpr int stepBits = 24;
  const double size = 1.0141421 * std::max(extent.X.Width(), factor * extent.Y.Width());
  const int lastBit = std::ilogb(size > 0 ? size : 1) - stepBits;
  this->Step.X = size > 0 ? RoundedTo(size, lastBit) : 1;
  this->Step.Y = this->Step.X / factor;
  this->Origin = { RoundedTo(extent.X.Low + 0.4931415 * this->Step.X, lastBit),
    RoundedTo(factor * extent.Y.Low + 0.4927182 * this->Step.X, lastBit) / factor };
  if (scales.Detail)
  {
    // The leaves of one size are then the grid's cells.
    this->Origin = scales.Detail->Origin;
    this->Step = scales.Detail->Spacing;
  }
  this->Extent = size / this->Step.X;
  this->MappedStep = std::sqrt(this->Step.X * stretch.X * this->Step.Y * stretch.Y);

  // Nodes stay some hundred roundings apart.
  this->Cover = Union(box, extent);
  this->SmallestSide = 1024 * Epsilon *
    std::max(this->Cover.X.Magnitude() / this->Step.X, this->Cover.Y.Magnitude() / this->Step.Y);
  Box reach;
  reach.Add(this->ToLattice({ this->Cover.X.Low, this->Cover.Y.Low }));
  reach.Add(this->ToLattice({ this->Cover.X.High, this->Cover.Y.High }));
  std::iota(this->Held.begin(), this->Held.end(), 0);
  const auto count = static_cast<Index>(vertices.size());
  this->Cells.push_back(
    { { 0, 0 }, std::ldexp(4.0, std::max(0, std::ilogb(reach.Magnitude()))), NoIndex, 0, count });

  const Index perLeaf = std::clamp(count / UsualLeaves, FewestPerLeaf, MostPerLeaf);
  for (Index number = 0; number < static_cast<Index>(this->Cells.size()); ++number)
  {
    const Cell& cell = this->Cells[number];
    const Index held = cell.End - cell.Begin;
    const double width = cell.Side * this->MappedStep;
    const bool wide = width > scales.Range || cell.Side > WidestLeaf * this->Extent;
    if (((held > perLeaf || (held > 0 && wide)) && width > scales.TipRadius) ||
      (scales.Detail && cell.Side > 1 && this->MeetsBox(cell)))
    {
      this->Split(number);
    }
  }
  this->RequireRoom();
}

Vector2 Quadtree::ToPlane(Vector2 lattice) const
{
  return this->Origin + Vector2{ lattice.X * this->Step.X, lattice.Y * this->Step.Y };
}

Vector2 Quadtree::ToLattice(Vector2 position) const
{
  const Vector2 offset = position - this->Origin;
  return { offset.X / this->Step.X, offset.Y / this->Step.Y };
}

bool Quadtree::MeetsBox(const Cell& cell) const
{
  const Vector2 low = this->ToPlane(cell.Centre + cell.Side / 2 * CornerDirection(0));
  const Vector2 high = this->ToPlane(cell.Centre + cell.Side / 2 * CornerDirection(3));
  return !Intersection({ low.X, high.X }, this->Cover.X).Empty() &&
    !Intersection({ low.Y, high.Y }, this->Cover.Y).Empty();
}

Index Quadtree::LeafAt(Vector2 lattice) const
{
  Index number = 0;
  while (this->Cells[number].Children != NoIndex)
  {
    const Cell& cell = this->Cells[number];
    number =
      cell.Children + (lattice.X >= cell.Centre.X ? 1 : 0) + (lattice.Y >= cell.Centre.Y ? 2 : 0);
  }
  return number;
}

void Quadtree::RequireRoom()
{
  // Three of four cells are leaves, and a leaf has about two nodes.
  this->CheckedCells = this->Cells.size();
  this->CheckRoom(static_cast<std::int64_t>(this->Sites.size() + 3 * this->Cells.size() / 2));
}

/// First splits the larger leaves around it. Returns false if it is no leaf, or too small.
bool Quadtree::Split(Index number)
{
  const Cell cell = this->Cells[number];
  if (cell.Children != NoIndex || cell.Side <= this->SmallestSide)
  {
    return false;
  }
  for (const double across : { -1.0, 0.0, 1.0 })
  {
    for (const double up : { -1.0, 0.0, 1.0 })
    {
      const Vector2 beside = cell.Centre + cell.Side * Vector2{ across, up };
      const Index neighbour = this->LeafAt(beside);
      if (this->Cells[neighbour].Side > cell.Side && this->MeetsBox(this->Cells[neighbour]))
      {
        this->Split(neighbour);
      }
    }
  }

  const auto divide = [&](Index begin, Index end, double Vector2::*axis)
  {
    const auto isLow = [&](Index vertex)
    { return this->ToLattice(this->Sites[vertex]).*axis < cell.Centre.*axis; };
    Index* held = this->Held.data();
    return static_cast<Index>(std::partition(held + begin, held + end, isLow) - held);
  };
  const Index middle = divide(cell.Begin, cell.End, &Vector2::Y);
  const std::array<Index, 5> ends{ cell.Begin, divide(cell.Begin, middle, &Vector2::X), middle,
    divide(middle, cell.End, &Vector2::X), cell.End };
  this->Cells[number].Children = static_cast<Index>(this->Cells.size());
  for (int k = 0; k < 4; ++k)
  {
    this->Cells.push_back({ cell.Centre + cell.Side / 4 * CornerDirection(k), cell.Side / 2,
      NoIndex, ends[k], ends[k + 1] });
  }
  // A cell takes a twentieth of the memory of its part of the mesh, so doubling is safe.
  if (this->Cells.size() > 2 * this->CheckedCells + UsualLeaves)
  {
    this->RequireRoom();
  }
  return true;
}

/// By how many times its tolerance the cubic along a diagonal misses the field at the centre.
/// `samples` are those at the four corners and the centre.
double Quadtree::Excess(const Sample* samples, double side, Interval allowed) const
{
  // Held to the bounds, as the surface will be. Gradients are per half of the side.
  const auto bounded = [&](const Sample& sample) -> Sample
  {
    const double value = allowed.Nearest(sample.Value);
    const double scale = value == sample.Value ? side / 2 : 0;
    return { value,
      { sample.Gradient.X * this->Step.X * scale, sample.Gradient.Y * this->Step.Y * scale } };
  };
  const Sample centre = bounded(samples[4]);
  const double unit = this->Scales.UnitAt(centre.Value);
  double error = 0;
  for (int k = 0; k < 2; ++k)
  {
    const Vector2 along = CornerDirection(3 - k);
    const Sample a = bounded(samples[k]);
    const Sample b = bounded(samples[3 - k]);
    const double value = (a.Value + b.Value) / 2 + Dot(a.Gradient - b.Gradient, along) / 4;
    const double rise = 0.75 * (b.Value - a.Value) - Dot(a.Gradient + b.Gradient, along) / 4;
    error = std::max(
      { error, std::abs(value - centre.Value), std::abs(rise - Dot(centre.Gradient, along)) / 3 });
  }
  // On a plain, errors show against the slope that would cross the values in the data's extent.
  const Interval values = this->Scales.Values;
  const double slope = std::max(std::hypot(centre.Gradient.X, centre.Gradient.Y) / unit,
    side / 2 / this->Extent * values.Width());
  const double tolerance = std::min({ SlopeTolerance * slope,
    ErrorTolerance * this->Scales.TypicalError, DeviationTolerance * this->Scales.Deviation });
  // A kriged field has no more digits than this.
  const double rounding = 1e-8 * values.Width() + 16 * Epsilon * values.Magnitude();
  return error > 0 ? error / unit / std::max(tolerance, rounding) : 0;
}

Buffer<double> Quadtree::Excesses(
  const std::vector<Index>& leaves, SampleCache& field, Interval allowed, Executor& executor) const
{
  Buffer<Vector2> points;
  for (const Index leaf : leaves)
  {
    const Cell& cell = this->Cells[leaf];
    for (int k = 0; k < 4; ++k)
    {
      points.push_back(this->ToPlane(cell.Centre + cell.Side / 2 * CornerDirection(k)));
    }
    points.push_back(this->ToPlane(cell.Centre));
  }
  const Buffer<Sample> samples = field.At(points, executor);
  Buffer<double> excesses(leaves.size());
  executor.ForEach(leaves.size(),
    [&](std::size_t i)
    { excesses[i] = this->Excess(&samples[5 * i], this->Cells[leaves[i]].Side, allowed); });
  return excesses;
}

void Quadtree::RefineToField(SampleCache& field, Interval allowed, Executor& executor, Team& team)
{
  const std::size_t mostCells = std::min(this->Cells.size() + MostAddedCells, MostCellsToRefine);
  std::size_t tested = 0;
  for (int round = 0; round < MostHalvings && this->Cells.size() < mostCells; ++round)
  {
    // In a leaf with more vertices the surface rests on those, so a test of its nodes tells
    // nothing.
    std::vector<Index> leaves;
    for (; tested < this->Cells.size(); ++tested)
    {
      const Cell& cell = this->Cells[tested];
      if (cell.Children == NoIndex && cell.End - cell.Begin <= FewestPerLeaf &&
        this->MeetsBox(cell))
      {
        leaves.push_back(static_cast<Index>(tested));
      }
    }
    const auto [begin, end] = team.ShareOf(leaves.size());
    const Buffer<double> excesses = team.GatherJoined(
      this->Excesses({ leaves.begin() + begin, leaves.begin() + end }, field, allowed, executor));

    std::vector<std::pair<float, Index>> worstFirst;
    for (std::size_t i = 0; i < leaves.size(); ++i)
    {
      if (excesses[i] > 1)
      {
        // Weighted by size: no refinement removes the error at a cone's tip, which hardly shows.
        const double side = this->Cells[leaves[i]].Side;
        worstFirst.emplace_back(static_cast<float>(-excesses[i] * side), leaves[i]);
      }
    }
    std::sort(worstFirst.begin(), worstFirst.end());
    for (std::size_t i = 0; i < worstFirst.size() && this->Cells.size() < mostCells; ++i)
    {
      this->Split(worstFirst[i].second);
    }
  }
  this->RequireRoom();
}

bool Quadtree::RefineAt(const Buffer<Miss>& misses)
{
  // Each leaf with a miss is split once at least. All sides are settled before any leaf changes, so
  // that the order of the misses does not matter.
  std::vector<double> sides;
  for (const Miss& miss : misses)
  {
    const double leaf = this->Cells[this->LeafAt(this->ToLattice(miss.Position))].Side;
    sides.push_back(std::min(miss.Side / this->Step.X, leaf / 2));
  }
  const std::size_t before = this->Cells.size();
  for (std::size_t i = 0; i < misses.size(); ++i)
  {
    const Vector2 place = this->ToLattice(misses[i].Position);
    for (Index leaf = this->LeafAt(place); this->Cells[leaf].Side > sides[i] && this->Split(leaf);)
    {
      leaf = this->LeafAt(place);
    }
  }
  this->RequireRoom();
  return this->Cells.size() > before;
}

Buffer<SupportSite> Quadtree::Nodes(Executor& executor) const
{
  // A node that gives way has a side of 0.
  Buffer<Vector2> positions;
  Buffer<double> sides;
  for (const Cell& cell : this->Cells)
  {
    for (int k = 0; k < 5 && cell.Children == NoIndex && this->MeetsBox(cell); ++k)
    {
      const Vector2 node = k < 4 ? cell.Centre + cell.Side / 2 * CornerDirection(k) : cell.Centre;
      const auto crowds = [&](Index vertex)
      { return Length(this->ToLattice(this->Sites[vertex]) - node) < Clearance * cell.Side; };
      const bool givesWay =
        std::any_of(this->Held.begin() + cell.Begin, this->Held.begin() + cell.End, crowds);
      positions.push_back(this->ToPlane(node));
      sides.push_back(givesWay ? 0 : cell.Side * this->Step.X);
    }
  }
  Buffer<SupportSite> nodes;
  for (const CurveEntry& entry : SortAlong(HilbertCurve(this->Cover), positions, executor))
  {
    if (nodes.empty() || nodes.back().Position != positions[entry.Item])
    {
      nodes.push_back({ positions[entry.Item], Infinity });
    }
    nodes.back().Side = std::min(nodes.back().Side, sides[entry.Item]);
  }
  const auto gaveWay = [](const SupportSite& node) { return node.Side == 0; };
  nodes.erase(std::remove_if(nodes.begin(), nodes.end(), gaveWay), nodes.end());
  return nodes;
}

Buffer<SupportSite> Quadtree::Vertices() const
{
  Buffer<SupportSite> vertices(this->Sites.size());
  for (const Cell& cell : this->Cells)
  {
    for (Index i = cell.Begin; i < cell.End && cell.Children == NoIndex; ++i)
    {
      vertices[this->Held[i]] = { this->Sites[this->Held[i]], cell.Side * this->Step.X };
    }
  }
  return vertices;
}

}
