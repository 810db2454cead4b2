#include "Core/Scattered/Triangulation/Refinement.h"

#include "Core/Common/Errors.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/property_map.h>
#include <CGAL/spatial_sort.h>

#include <deque>
#include <map>
#include <optional>

namespace bounded
{
namespace
{

/// The circumradius over the shortest edge at an angle of 20 degrees. Refinement is known to end
/// for ratios above the root of 2.
constexpr double LargestRadiusRatio = 1.46;

/// Vertices between two calls of Watch: a few hundredths of a second.
constexpr std::size_t WatchInterval = 8192;

struct VertexLabel
{
  Index Number = NoIndex;
  /// The segment that the vertex divides, if any.
  Index OnSegment = NoIndex;
  bool OnLine = false;
};

struct FaceLabel
{
  bool Inside = false;
  /// The last search that came here.
  std::size_t Visit = 0;
};

using ExactKernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using LabelledTriangulation = CGAL::Constrained_Delaunay_triangulation_2<ExactKernel,
  CGAL::Triangulation_data_structure_2<
    CGAL::Triangulation_vertex_base_with_info_2<VertexLabel, ExactKernel>,
    CGAL::Constrained_triangulation_face_base_2<ExactKernel,
      CGAL::Triangulation_face_base_with_info_2<FaceLabel, ExactKernel>>>,
  CGAL::No_constraint_intersection_requiring_constructions_tag>;

class Refiner
{
public:
  explicit Refiner(const RefinementInput& input)
    : Input(input)
  {
  }

  RefinedMesh Run()
  {
    this->InsertSegments();
    this->MarkInside();
    // From coarse to fine, which keeps the cavities small.
    const Buffer<Vector2>& seeds = this->Input.Seeds;
    constexpr std::size_t coarsest = 4096;
    for (std::size_t stride = coarsest; stride > 0; stride /= 8)
    {
      for (std::size_t seed = 0; seed < seeds.size(); seed += stride)
      {
        if (stride == coarsest || seed % (8 * stride) != 0)
        {
          this->InsertSeed(seeds[seed]);
        }
      }
    }

    this->Refining = true;
    for (const Face face : this->Cells.finite_face_handles())
    {
      this->Enqueue(face);
    }
    for (; !this->Pending.empty(); this->Pending.pop_front())
    {
      const auto [a, b, c] = this->Pending.front();
      if (Face face; this->Cells.is_face(a, b, c, face))
      {
        this->Improve(face);
      }
    }
    return this->Collect();
  }

private:
  using Vertex = LabelledTriangulation::Vertex_handle;
  using Face = LabelledTriangulation::Face_handle;
  /// A face, and the corner opposite the edge. The face lies to the left.
  using Edge = LabelledTriangulation::Edge;

  static ExactKernel::Point_2 PointOf(Vector2 p) { return { p.X, p.Y }; }
  static Vector2 At(Vertex vertex) { return { vertex->point().x(), vertex->point().y() }; }
  static Vertex From(const Edge& edge) { return edge.first->vertex((edge.second + 1) % 3); }
  static Vertex To(const Edge& edge) { return edge.first->vertex((edge.second + 2) % 3); }

  /// Twice the area, the edges' lengths and the circumcircle of a face.
  struct Shape
  {
    explicit Shape(Face face)
    {
      const Vector2 origin = At(face->vertex(0));
      const Vector2 a = At(face->vertex(1)) - origin;
      const Vector2 b = At(face->vertex(2)) - origin;
      this->Area = Cross(a, b);
      for (const Vector2 edge : { a, b, b - a })
      {
        this->Lengths.Add(Length(edge));
      }
      const Vector2 offset = (0.5 / this->Area) * Perpendicular(Dot(b, b) * a - Dot(a, a) * b);
      this->Centre = origin + offset;
      this->Radius = Length(offset);
      this->Centroid = origin + (1.0 / 3) * (a + b);
    }

    double Height() const { return this->Area / this->Lengths.High; }

    double Area;
    Interval Lengths;
    Vector2 Centre;
    double Radius;
    Vector2 Centroid;
  };

  Vertex Numbered(Vertex vertex, Index segment, bool onLine)
  {
    if (vertex->info().Number == NoIndex)
    {
      vertex->info() = { static_cast<Index>(this->Vertices.size()), segment, onLine };
      this->Vertices.push_back(At(vertex));
      if (this->Vertices.size() % WatchInterval == 0)
      {
        this->Input.Watch(this->Vertices.size());
      }
    }
    this->Last = vertex;
    return vertex;
  }

  Face Hint() const { return this->Last == Vertex() ? Face() : this->Last->face(); }

  Vertex Insert(Vector2 p, Index segment, bool onLine)
  {
    return this->Numbered(this->Cells.insert(PointOf(p), this->Hint()), segment, onLine);
  }

  void InsertSegments()
  {
    const Buffer<Vector2>& nodes = this->Input.Nodes;
    // Four far corners keep CGAL's infinite faces away from the segments.
    Box frame;
    std::for_each(nodes.begin(), nodes.end(), [&](Vector2 p) { frame.Add(p); });
    frame = frame.Widened(frame.Size());
    for (const double x : { frame.X.Low, frame.X.High })
    {
      this->Insert({ x, frame.Y.Low }, NoIndex, false);
      this->Insert({ x, frame.Y.High }, NoIndex, false);
    }
    std::vector<std::size_t> order(nodes.size());
    std::vector<ExactKernel::Point_2> points(nodes.size());
    for (std::size_t node = 0; node < nodes.size(); ++node)
    {
      order[node] = node;
      points[node] = PointOf(nodes[node]);
    }
    using SortTraits = CGAL::Spatial_sort_traits_adapter_2<ExactKernel,
      CGAL::Pointer_property_map<ExactKernel::Point_2>::type>;
    CGAL::spatial_sort(order.begin(), order.end(), SortTraits(CGAL::make_property_map(points)));
    std::vector<Vertex> ends(nodes.size());
    for (const std::size_t node : order)
    {
      ends[node] = this->Insert(nodes[node], NoIndex, true);
    }

    std::vector<int> degrees(nodes.size(), 0);
    for (const auto& [from, to] : this->Input.Segments)
    {
      ++degrees[from];
      ++degrees[to];
    }
    for (Index segment = 0; segment < static_cast<Index>(this->Input.Segments.size()); ++segment)
    {
      const auto [from, to] = this->Input.Segments[segment];
      this->Undivided[std::minmax(ends[from]->info().Number, ends[to]->info().Number)] = segment;
      const Vector2 along = nodes[to] - nodes[from];
      // A segment on its own needs a vertex between its ends, or no cut along it could open.
      const int pieces = std::max(degrees[from] + degrees[to] == 2 ? 2 : 1,
        static_cast<int>(std::ceil(Length(along) / this->Input.LongestEdge)));
      Vertex previous = this->Last = ends[from];
      for (int piece = 1; piece <= pieces; ++piece)
      {
        const Vector2 p = nodes[from] + (static_cast<double>(piece) / pieces) * along;
        const Vertex next = piece == pieces ? ends[to] : this->Insert(p, segment, true);
        this->Cells.insert_constraint(previous, next);
        previous = next;
      }
    }
  }

  /// The faces that `start` reaches over edges that are on no segment, through faces that `admit`
  /// accepts. Sets Walls to the edges on segments around them.
  template <typename Admit>
  const std::vector<Face>& Flood(Face start, const Admit& admit)
  {
    start->info().Visit = ++this->Searches;
    this->Flooded.assign(1, start);
    this->Walls.clear();
    for (std::size_t next = 0; next < this->Flooded.size(); ++next)
    {
      const Face face = this->Flooded[next];
      for (int k = 0; k < 3; ++k)
      {
        const Face other = face->neighbor(k);
        if (face->is_constrained(k))
        {
          this->Walls.emplace_back(face, k);
        }
        else if (other->info().Visit != this->Searches && !this->Cells.is_infinite(other) &&
          admit(other))
        {
          other->info().Visit = this->Searches;
          this->Flooded.push_back(other);
        }
      }
    }
    return this->Flooded;
  }

  /// The faces that a vertex at `p` would replace.
  const std::vector<Face>& Cavity(Face start, Vector2 p)
  {
    return this->Flood(start,
      [&](Face face)
      { return this->Cells.side_of_oriented_circle(face, PointOf(p)) == CGAL::ON_POSITIVE_SIDE; });
  }

  /// Tests each face of the segments at the centroid of its highest triangle, which is well clear
  /// of them.
  void MarkInside()
  {
    for (const Face start : this->Cells.finite_face_handles())
    {
      if (start->info().Visit == 0)
      {
        const std::vector<Face>& faces = this->Flood(start, [](Face /*face*/) { return true; });
        const Face roomiest = *std::max_element(faces.begin(), faces.end(),
          [](Face a, Face b) { return Shape(a).Height() < Shape(b).Height(); });
        const bool inside = this->Input.Inside(Shape(roomiest).Centroid);
        std::for_each(faces.begin(), faces.end(), [&](Face face) { face->info().Inside = inside; });
      }
    }
  }

  Index SegmentOf(const Edge& edge) const
  {
    const VertexLabel& a = From(edge)->info();
    const VertexLabel& b = To(edge)->info();
    if (a.OnSegment != NoIndex || b.OnSegment != NoIndex)
    {
      return std::max(a.OnSegment, b.OnSegment);
    }
    const auto found = this->Undivided.find(std::minmax(a.Number, b.Number));
    return found == this->Undivided.end() ? NoIndex : found->second;
  }

  /// Divides an edge on a segment at `p`, which rounding may have put beside it. False if that
  /// would turn a sliver over.
  bool Split(const Edge& edge, Vector2 p)
  {
    const Edge mirror = this->Cells.mirror_edge(edge);
    for (const Edge& side : { edge, mirror })
    {
      const Vector2 apex = At(side.first->vertex(side.second));
      if (Orientation(At(From(side)), p, apex) <= 0 || Orientation(p, At(To(side)), apex) <= 0)
      {
        return false;
      }
    }
    const Vertex from = From(edge);
    const Vertex to = To(edge);
    const bool left = edge.first->info().Inside;
    const bool right = mirror.first->info().Inside;
    const Index segment = this->SegmentOf(edge);
    const Vertex added = this->Numbered(
      this->Cells.insert(PointOf(p), LabelledTriangulation::EDGE, edge.first, edge.second), segment,
      true);

    // Counter-clockwise, the left side begins at the edge's end. The first turn finds that.
    bool inside = false;
    auto face = this->Cells.incident_faces(added);
    const auto degree = static_cast<int>(this->Cells.degree(added));
    for (int step = 0; step < 2 * degree; ++step, ++face)
    {
      const Vertex first = face->vertex((face->index(added) + 1) % 3);
      inside = first == to ? left : (first == from ? right : inside);
      face->info().Inside = inside;
      if (step >= degree)
      {
        this->Enqueue(face);
      }
    }
    return true;
  }

  void InsertInside(Vector2 p)
  {
    const Vertex added = this->Insert(p, NoIndex, false);
    const auto first = this->Cells.incident_faces(added);
    auto face = first;
    do
    {
      face->info().Inside = true;
      this->Enqueue(face);
    } while (++face != first);
  }

  void InsertSeed(Vector2 seed)
  {
    const Face start = this->Cells.locate(PointOf(seed), this->Hint());
    if (this->Cells.is_infinite(start))
    {
      return;
    }
    const std::vector<Face>& cavity = this->Cavity(start, seed);
    std::optional<Edge> nearest;
    Vector2 position = seed;
    double gap = this->Input.SegmentClearance;
    for (const Edge& wall : this->Walls)
    {
      const Vector2 from = At(From(wall));
      const Vector2 along = At(To(wall)) - from;
      const Vector2 foot =
        from + std::clamp(Dot(seed - from, along) / Dot(along, along), 0.0, 1.0) * along;
      if (Length(foot - seed) < gap)
      {
        gap = Length(foot - seed);
        nearest = wall;
        position = foot;
      }
    }
    for (const Face face : cavity)
    {
      for (int k = 0; k < 3; ++k)
      {
        if (Length(At(face->vertex(k)) - position) < this->Input.VertexClearance)
        {
          return;
        }
      }
    }
    if (nearest)
    {
      this->Split(*nearest, position);
    }
    else if (start->info().Inside)
    {
      this->InsertInside(seed);
    }
  }

  void Enqueue(Face face)
  {
    if (!this->Refining || !face->info().Inside)
    {
      return;
    }
    const Shape shape(face);
    const std::array<Vertex, 3> corners{ face->vertex(0), face->vertex(1), face->vertex(2) };
    const bool betweenLines = shape.Height() < this->Input.SmallestRadius / 4 &&
      std::all_of(corners.begin(), corners.end(), [](Vertex v) { return v->info().OnLine; });
    const bool skinny = !betweenLines &&
      shape.Radius > std::max(this->Input.SmallestRadius, LargestRadiusRatio * shape.Lengths.Low);
    if (skinny || shape.Lengths.High > this->Input.LongestEdge)
    {
      this->Pending.push_back(corners);
    }
  }

  /// Inserts the circumcentre, unless a segment hides it or is too near: that is then halved.
  void Improve(Face face)
  {
    const Shape shape(face);
    if (!std::isfinite(shape.Radius))
    {
      return;
    }
    this->Cavity(face, shape.Centre);
    std::optional<Edge> obstacle;
    double longest = 0;
    for (const Edge& wall : this->Walls)
    {
      const Vector2 from = At(From(wall));
      const Vector2 to = At(To(wall));
      if (Length(to - from) > longest &&
        (Orientation(from, to, shape.Centre) <= 0 ||
          Dot(from - shape.Centre, to - shape.Centre) < 0))
      {
        longest = Length(to - from);
        obstacle = wall;
      }
    }
    if (!obstacle)
    {
      this->Last = face->vertex(0);
      this->InsertInside(shape.Centre);
      return;
    }
    const std::array<Vertex, 3> corners{ face->vertex(0), face->vertex(1), face->vertex(2) };
    if (longest > this->Input.SmallestRadius &&
      this->Split(*obstacle, 0.5 * (At(From(*obstacle)) + At(To(*obstacle)))))
    {
      this->Pending.push_back(corners);
    }
  }

  RefinedMesh Collect()
  {
    RefinedMesh mesh;
    for (const Face face : this->Cells.finite_face_handles())
    {
      if (!face->info().Inside)
      {
        continue;
      }
      mesh.Triangles.push_back({ face->vertex(0)->info().Number, face->vertex(1)->info().Number,
        face->vertex(2)->info().Number });
      for (int k = 0; k < 3; ++k)
      {
        if (const Edge edge(face, k); face->is_constrained(k))
        {
          mesh.Constrained.push_back(
            { { From(edge)->info().Number, To(edge)->info().Number }, this->SegmentOf(edge) });
        }
      }
    }
    mesh.Vertices = std::move(this->Vertices);
    return mesh;
  }

  const RefinementInput& Input;
  LabelledTriangulation Cells;
  Buffer<Vector2> Vertices;
  Vertex Last;
  /// The segment between two nodes, by their vertices' numbers.
  std::map<std::pair<Index, Index>, Index> Undivided;
  bool Refining = false;
  std::deque<std::array<Vertex, 3>> Pending;
  std::size_t Searches = 0;
  std::vector<Face> Flooded;
  std::vector<Edge> Walls;
};

}

RefinedMesh Refine(const RefinementInput& input)
{
  const Message tangled = Message("The lines are too tangled to be meshed.")
                            .Remedy("simplify the ", Property("Faults"), ", ",
                              Property("BreakLines"), " and ", Property("Boundary"))
                            .Remedy("please report this with the data");
  try
  {
    RefinedMesh mesh = Refiner(input).Run();
    if (std::any_of(mesh.Constrained.begin(), mesh.Constrained.end(),
          [](const EdgeOnSegment& edge) { return edge.SegmentNumber == NoIndex; }))
    {
      throw InputError(tangled); // a node lies on a segment
    }
    return mesh;
  }
  catch (const LabelledTriangulation::Intersection_of_constraints_exception&)
  {
    throw InputError(tangled);
  }
}

}
