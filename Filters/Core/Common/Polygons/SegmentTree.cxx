#include "Core/Common/Polygons/SegmentTree.h"

#include <numeric>

namespace bounded
{
namespace
{

/// So few are tested faster than they are divided.
constexpr std::size_t SegmentsPerLeaf = 4;

}

double ShareAlong(const Line& line, Vector2 point)
{
  const Vector2 along = line[1] - line[0];
  const double square = Dot(along, along);
  return square > 0 ? std::clamp(Dot(point - line[0], along) / square, 0.0, 1.0) : 0;
}

Vector2 NearestOn(const Line& line, Vector2 point)
{
  return line[0] + ShareAlong(line, point) * (line[1] - line[0]);
}

SegmentTree::SegmentTree(std::vector<Line> segments)
  : Segments(std::move(segments))
  , Order(this->Segments.size())
{
  std::iota(this->Order.begin(), this->Order.end(), 0);
  this->Build(1, 0, this->Order.size());
}

void SegmentTree::Build(std::size_t node, std::size_t begin, std::size_t end)
{
  Box box;
  for (std::size_t i = begin; i < end; ++i)
  {
    box.Add(this->Segments[this->Order[i]][0]);
    box.Add(this->Segments[this->Order[i]][1]);
  }
  this->Boxes.resize(std::max(this->Boxes.size(), node + 1));
  this->Boxes[node] = box;
  if (end - begin <= SegmentsPerLeaf)
  {
    return;
  }
  const Vector2 axis = box.X.Width() > box.Y.Width() ? Vector2{ 1, 0 } : Vector2{ 0, 1 };
  const auto place = [&](std::size_t number)
  { return Dot(this->Segments[number][0] + this->Segments[number][1], axis); };
  const std::size_t middle = (begin + end) / 2;
  std::size_t* order = this->Order.data();
  std::nth_element(order + begin, order + middle, order + end,
    [&](std::size_t a, std::size_t b) { return place(a) < place(b); });
  this->Build(2 * node, begin, middle);
  this->Build(2 * node + 1, middle, end);
}

void SegmentTree::Search(std::size_t node, std::size_t begin, std::size_t end, const Box& box,
  const std::function<void(std::size_t)>& visit) const
{
  const Box& own = this->Boxes[node];
  if (Intersection(own.X, box.X).Empty() || Intersection(own.Y, box.Y).Empty())
  {
    return;
  }
  if (end - begin <= SegmentsPerLeaf)
  {
    for (std::size_t i = begin; i < end; ++i)
    {
      visit(this->Order[i]);
    }
    return;
  }
  const std::size_t middle = (begin + end) / 2;
  this->Search(2 * node, begin, middle, box, visit);
  this->Search(2 * node + 1, middle, end, box, visit);
}

void SegmentTree::ForEachNear(
  Vector2 point, double reach, const std::function<void(std::size_t)>& visit) const
{
  Box box;
  box.Add(point);
  this->Search(1, 0, this->Order.size(), box.Widened(reach), visit);
}

void SegmentTree::ForEachCrossing(
  Vector2 point, const std::function<void(std::size_t, int)>& visit) const
{
  this->Search(1, 0, this->Order.size(), { { point.X, Infinity }, { point.Y, point.Y } },
    [&](std::size_t number)
    {
      const auto& [from, to] = this->Segments[number];
      const bool rises = to.Y > point.Y;
      if ((from.Y > point.Y) != rises && (Cross(to - from, point - from) > 0) == rises)
      {
        visit(number, rises ? 1 : -1);
      }
    });
}

bool SegmentTree::Encloses(Vector2 point) const
{
  bool inside = false;
  this->ForEachCrossing(point, [&](std::size_t /*number*/, int /*sign*/) { inside = !inside; });
  return inside;
}

}
