#include "Core/Scattered/Kriging/Clipping.h"

#include "Core/Scattered/Kriging/Routing.h"

namespace bounded
{
namespace
{

/// A site within this share of its leaf's side moves onto the border. Every leaf that the border
/// crosses has one.
constexpr double Reach = 0.5;

/// In plane coordinates and in one order, however the ranks divide it.
Buffer<Line> BorderOf(const TriangulatedSites& data, Team& team)
{
  const Region& region = data.Domain();
  const Mesh& mesh = region.Triangulation;
  Buffer<Line> lines;
  for (Index edge = 0; edge < 3 * mesh.TriangleCount(); ++edge)
  {
    if (mesh.Twins[edge] == NoIndex && region.OwnsTriangle(edge / 3))
    {
      lines.push_back({ data.Axes.ToPlane(mesh.Sites[mesh.From(edge)]),
        data.Axes.ToPlane(mesh.Sites[mesh.To(edge)]) });
    }
  }
  lines = Concatenated(team.GatherLists(lines));
  const HilbertCurve curve(data.Span);
  const auto key = [&](const Line& line)
  { return std::pair(curve.Key(data.Axes.ToSite(line[0])), line); };
  std::sort(
    lines.begin(), lines.end(), [&](const Line& a, const Line& b) { return key(a) < key(b); });
  return lines;
}

/// A point of a line, by its share of the way.
struct Crossing
{
  std::size_t Number;
  double Share;

  bool operator<(const Crossing& other) const
  {
    return std::pair(this->Number, this->Share) < std::pair(other.Number, other.Share);
  }
  bool operator==(const Crossing& other) const { return !(*this < other) && !(other < *this); }
};

/// A binary tree of boxes over lines, in which node n has the children 2n and 2n + 1.
class LineTree
{
public:
  explicit LineTree(Buffer<Line> lines)
    : Lines(std::move(lines))
    , Boxes(2 * this->Lines.size())
  {
    for (std::size_t node = this->Boxes.size() - 1; node > 0; --node)
    {
      if (node < this->Lines.size())
      {
        this->Boxes[node] = Union(this->Boxes[2 * node], this->Boxes[2 * node + 1]);
        continue;
      }
      for (const Vector2 end : this->Lines[node - this->Lines.size()])
      {
        this->Boxes[node].Add(end);
      }
    }
  }

  /// The nearest point within reach, rounded to steps of about `side` so that close sites agree.
  std::optional<Crossing> Nearest(Vector2 p, double side) const
  {
    std::optional<Crossing> nearest;
    double least = Reach * side;
    this->Search(1, Box{ { p.X, p.X }, { p.Y, p.Y } }.Widened(least),
      [&](std::size_t number)
      {
        const auto [from, to] = this->Lines[number];
        const double length = Length(to - from);
        const double share = std::clamp(Dot(p - from, to - from) / length / length, 0.0, 1.0);
        if (const double distance = Length(from + share * (to - from) - p); distance <= least)
        {
          least = distance;
          const double steps = std::ldexp(1.0, std::max(0, std::ilogb(2 * length / side)));
          nearest = { number, std::round(share * steps) / steps };
        }
      });
    return nearest;
  }

  /// For a point that is well clear of the lines.
  bool Encloses(Vector2 p) const
  {
    bool inside = false;
    this->Search(1, { { p.X, Infinity }, { p.Y, p.Y } },
      [&](std::size_t number)
      {
        const auto [from, to] = this->Lines[number];
        const bool rises = to.Y > p.Y;
        inside ^= (from.Y > p.Y) != rises && (Cross(to - from, p - from) > 0) == rises;
      });
    return inside;
  }

private:
  template <typename Visit>
  void Search(std::size_t node, const Box& box, const Visit& visit) const
  {
    const Box& own = this->Boxes[node];
    if (Intersection(own.X, box.X).Empty() || Intersection(own.Y, box.Y).Empty())
    {
      return;
    }
    if (node >= this->Lines.size())
    {
      visit(node - this->Lines.size());
      return;
    }
    this->Search(2 * node, box, visit);
    this->Search(2 * node + 1, box, visit);
  }

  Buffer<Line> Lines;
  std::vector<Box> Boxes;
};

}

std::vector<Line> ClipToDomain(SupportSites& support, const TriangulatedSites& data,
  const KrigedField& field, Executor& executor, Team& team)
{
  const Buffer<Line> border = BorderOf(data, team);
  const Scaling square{ { 0, 0 }, support.AxisFactors };
  Buffer<Line> stretched;
  for (const Line& line : border)
  {
    stretched.push_back({ square.ToSite(line[0]), square.ToSite(line[1]) });
  }
  const LineTree tree(std::move(stretched));

  std::vector<std::optional<Crossing>> moves(support.Positions.size());
  Buffer<std::uint8_t> stays(moves.size());
  executor.ForEach(moves.size(),
    [&](std::size_t i)
    {
      const Vector2 p = square.ToSite(support.Positions[i]);
      const bool datum = support.Sides[i] == 0;
      moves[i] = datum ? std::nullopt : tree.Nearest(p, support.Sides[i]);
      stays[i] = datum || (!moves[i] && tree.Encloses(p));
    });

  SupportSites kept;
  kept.AxisFactors = support.AxisFactors;
  Buffer<Crossing> cuts;
  for (std::size_t i = 0; i < moves.size(); ++i)
  {
    if (stays[i] != 0)
    {
      kept.Add(support.Positions[i], { support.Values[i], support.Gradients[i] }, support.Sides[i]);
    }
    else if (moves[i] && moves[i]->Share > 0 && moves[i]->Share < 1)
    {
      cuts.push_back(*moves[i]);
    }
  }
  cuts = Concatenated(team.GatherLists(cuts));
  std::sort(cuts.begin(), cuts.end());
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());

  std::vector<Line> pieces;
  auto cut = cuts.begin();
  for (std::size_t number = 0; number < border.size(); ++number)
  {
    const auto [from, to] = border[number];
    Vector2 last = from;
    for (; cut != cuts.end() && cut->Number == number; ++cut)
    {
      pieces.push_back({ last, from + cut->Share * (to - from) });
      last = pieces.back()[1];
    }
    pieces.push_back({ last, to });
  }
  Buffer<Vector2> ends;
  for (std::size_t i = team.Rank(); i < pieces.size(); i += team.Size())
  {
    ends.push_back(pieces[i][0]);
  }
  const Buffer<Sample> samples = field.At(ends, executor, team);
  for (std::size_t i = 0; i < ends.size(); ++i)
  {
    kept.Add(ends[i], samples[i], 0);
  }
  support = std::move(kept);
  return pieces;
}

}
