#include "Core/Curvature/Mesh/CutMesh.h"

#include "Core/Common/DisjointSets.h"
#include "Core/Common/Errors.h"
#include "Core/Scattered/Sites/HilbertCurve.h"

#include <map>

namespace bounded::curvature
{
namespace
{

/// West, and one degree to the south, so that faults along either axis are moved across.
constexpr Vector2 FaultShift{ -1, -0.017455064928217585 };

/// The shift as a share of the network's resolution: 1e-9 of the domain.
constexpr double ShiftOverResolution = 1.0 / 8192;

/// Of the range of values. Lines that differ by less than the first where they meet were rounded
/// when written. Up to the second they differ by the errors of a survey, and beyond it by a
/// mistake.
constexpr double RoundedLineValues = 1e-4;
constexpr double MostJoinedLineValues = 0.05;

Index HalfEdge(const Mesh& mesh, Index from, Index to)
{
  const Mesh::EdgeRange star = mesh.Star(from);
  return *std::find_if(star.begin(), star.end(), [&](Index edge) { return mesh.To(edge) == to; });
}

class Cutter
{
public:
  Cutter(
    RefinedMesh refined, const Network& network, const CutSettings& settings, Executor& executor)
    : Lines(network)
    , Settings(settings)
    , Threads(executor)
  {
    // The locator needs the vertices in the order of the curve.
    Box box;
    for (const Vector2 vertex : refined.Vertices)
    {
      box.Add(vertex);
    }
    Buffer<Index> numbers(refined.Vertices.size());
    Buffer<Vector2> sorted;
    for (const CurveEntry& entry : SortAlong(HilbertCurve(box), refined.Vertices, executor))
    {
      numbers[entry.Item] = static_cast<Index>(sorted.size());
      sorted.push_back(refined.Vertices[entry.Item]);
    }
    for (Triangle& t : refined.Triangles)
    {
      t = { numbers[t[0]], numbers[t[1]], numbers[t[2]] };
    }
    this->Whole = Mesh(std::move(sorted), { refined.Triangles }, executor);
    this->LineOfEdge.assign(this->Whole.Corners.size(), nullptr);
    for (const auto& [ends, segment] : refined.Constrained)
    {
      this->LineOfEdge[HalfEdge(this->Whole, numbers[ends[0]], numbers[ends[1]])] =
        &network.Edges[segment];
    }
  }

  std::pair<Mesh, Cuts> Run()
  {
    const Mesh& whole = this->Whole;
    DisjointSets fans = this->CornersJoined([&](Index edge) { return !this->LineOfEdge[edge]; });
    DisjointSets sides = this->CornersJoined([&](Index edge) { return !this->IsFault(edge); });
    Cuts cuts;
    const Buffer<double> held = this->HeldValuesOfSides(sides, cuts.JoinedValues);
    this->ShiftFaults();

    Buffer<Vector2> vertices;
    Buffer<Index> vertexOfFan(whole.Corners.size(), NoIndex);
    Buffer<Index> vertexOfSide(whole.Corners.size(), NoIndex);
    Buffer<Triangle> triangles(whole.TriangleCount());
    for (const Index corner : whole.StarEdges)
    {
      Index& vertex = vertexOfFan[fans.Find(corner)];
      if (vertex == NoIndex)
      {
        vertex = static_cast<Index>(vertices.size());
        Index& first = vertexOfSide[sides.Find(corner)];
        first = first == NoIndex ? vertex : first;
        vertices.push_back(whole.Sites[whole.From(corner)]);
        cuts.AcrossCreases.push_back(first);
        cuts.HeldValues.push_back(held[sides.Find(corner)]);
      }
      triangles[Mesh::TriangleOf(corner)][Mesh::CornerOf(corner)] = vertex;
    }

    Mesh mesh(std::move(vertices), { triangles }, this->Threads);
    cuts.HeldEdges.assign(mesh.TriangleCount(), 0);
    for (const Index edge : whole.StarEdges)
    {
      if (this->IsHeld(edge))
      {
        const Index own =
          HalfEdge(mesh, vertexOfFan[fans.Find(edge)], vertexOfFan[fans.Find(Mesh::Next(edge))]);
        cuts.HeldEdges[Mesh::TriangleOf(own)] |= 1 << Mesh::CornerOf(own);
      }
    }
    return { std::move(mesh), std::move(cuts) };
  }

private:
  bool OnOutline(Index edge) const { return this->Whole.Twins[edge] == NoIndex; }

  /// A spit of land that is too thin for the network has become a fault too.
  bool IsFault(Index edge) const
  {
    const NetworkEdge* line = this->LineOfEdge[edge];
    return line && !this->OnOutline(edge) && (line->Fault || !line->Held());
  }

  bool IsShore(Index edge) const { return this->Settings.ShoreValue && this->OnOutline(edge); }

  bool IsHeld(Index edge) const
  {
    return this->IsShore(edge) || (this->LineOfEdge[edge] && this->LineOfEdge[edge]->Held());
  }

  /// Joins the corners that meet across an edge for which `open` holds. A corner has the number of
  /// the half-edge that leaves it.
  template <typename Open>
  DisjointSets CornersJoined(const Open& open) const
  {
    DisjointSets corners(this->Whole.Corners.size());
    for (const Index edge : this->Whole.StarEdges)
    {
      if (!this->OnOutline(edge) && open(edge))
      {
        corners.Join(edge, Mesh::Next(this->Whole.Twins[edge]));
      }
    }
    return corners;
  }

  /// For the first corner of each side of a vertex.
  Buffer<double> HeldValuesOfSides(DisjointSets& sides, Offenders<Vector2>& joined) const
  {
    struct Meeting
    {
      Interval Values;
      double Rounding = 0;
      bool Shore = false;
    };
    std::map<Index, Meeting> meetings;
    for (const Index edge : this->Whole.StarEdges)
    {
      if (!this->IsHeld(edge))
      {
        continue;
      }
      const NetworkEdge& line = *this->LineOfEdge[edge];
      for (const Index corner : { edge, Mesh::Next(edge) })
      {
        Meeting& meeting = meetings[sides.Find(corner)];
        if (line.Held())
        {
          DrawnSegment least{ this->Lines.LineOf(line), LineKind::BreakLine,
            { line.Values[0].Low, line.Values[1].Low } };
          DrawnSegment most{ least.Ends, least.Kind, { line.Values[0].High, line.Values[1].High } };
          const Vector2 position = this->Whole.Sites[this->Whole.From(corner)];
          meeting.Values.Add(Interval{ least.ValueAt(position), most.ValueAt(position) });
          meeting.Rounding = std::max(meeting.Rounding, line.ValueRounding);
        }
        if (this->IsShore(edge))
        {
          meeting.Values.Add(*this->Settings.ShoreValue);
          meeting.Shore = true;
        }
      }
    }

    Buffer<double> held(this->Whole.Corners.size(), NotANumber);
    for (const auto& [side, meeting] : meetings)
    {
      const Interval values = meeting.Values;
      const Vector2 position = this->Whole.Sites[this->Whole.From(side)];
      const double difference = values.Width() - 2 * meeting.Rounding;
      if (difference > MostJoinedLineValues * this->Settings.ValueRange)
      {
        throw InputError(
          Message(meeting.Shore ? Message("A break line meets the ", Property("Boundary"))
                                : Message("Break lines meet"),
            " at ", this->Settings.Axes.Describe(position), " with the different values ",
            values.Low, " and ", values.High, ".")
            .Remedy("give them one value there")
            .Or("end one of them short of the other"));
      }
      if (difference > RoundedLineValues * this->Settings.ValueRange)
      {
        joined.Add({ 1, this->Settings.Axes.ToPlane(position), values.Width() });
      }
      held[side] = meeting.Shore ? *this->Settings.ShoreValue : values.Low + values.Width() / 2;
    }
    return held;
  }

  /// How a vertex is to move: not at all unless it is on a fault, and never off the outline.
  Vector2 ShiftOf(Index vertex) const
  {
    const Mesh& mesh = this->Whole;
    std::optional<Vector2> fault;
    std::vector<Vector2> outline;
    for (const Index edge : mesh.Star(vertex))
    {
      const Vector2 along = mesh.Sites[mesh.To(edge)] - mesh.Sites[vertex];
      fault = this->IsFault(edge) ? along : fault;
      if (this->OnOutline(edge))
      {
        outline.push_back(along);
      }
      if (const Index before = Mesh::Previous(edge); this->OnOutline(before))
      {
        outline.push_back(mesh.Sites[mesh.From(before)] - mesh.Sites[vertex]);
      }
    }
    if (!fault || outline.empty())
    {
      return fault ? FaultShift : Vector2{ 0, 0 };
    }
    // It slides along a straight outline that the fault meets at more than half a degree.
    constexpr double leastSine = 0.01;
    const Vector2 along = outline.front();
    const bool straight = outline.size() == 2 &&
      std::abs(Cross(along, outline[1])) <=
        4 * this->Settings.Rounding * Length(along - outline[1]);
    const double rate = Cross(*fault, along);
    return straight && std::abs(rate) > leastSine * Length(*fault) * Length(along)
      ? (Cross(*fault, FaultShift) / rate) * along
      : Vector2{ 0, 0 };
  }

  void ShiftFaults()
  {
    Mesh& mesh = this->Whole;
    // The samplers stretch each side by the rounding, so the shift must be larger than that.
    const double resolution = this->Lines.Resolution;
    const double distance =
      std::clamp(4 * this->Settings.Rounding, ShiftOverResolution * resolution, resolution);
    const auto areaOf = [&](Index edge)
    {
      const Corners v = mesh.PositionsOf(Mesh::TriangleOf(edge));
      return Cross(v[1] - v[0], v[2] - v[0]);
    };
    for (Index vertex = 0; vertex < mesh.SiteCount(); ++vertex)
    {
      const Vector2 shift = distance * this->ShiftOf(vertex);
      if (shift == Vector2{ 0, 0 })
      {
        continue;
      }
      // A vertex stays where its move would take half of a sliver's area.
      const Mesh::EdgeRange star = mesh.Star(vertex);
      const auto hasRoom = [&](Index edge)
      {
        const Vector2 opposite =
          mesh.Sites[mesh.From(Mesh::Previous(edge))] - mesh.Sites[mesh.To(edge)];
        return Cross(opposite, shift) > -areaOf(edge) / 2;
      };
      if (std::all_of(star.begin(), star.end(), hasRoom))
      {
        mesh.Sites[vertex] = mesh.Sites[vertex] + shift;
      }
    }
  }

  const Network& Lines;
  const CutSettings& Settings;
  Executor& Threads;
  /// Before it is cut.
  Mesh Whole;
  /// For each half-edge of Whole; null if it is on no line.
  std::vector<const NetworkEdge*> LineOfEdge;
};

}

std::pair<Mesh, Cuts> CutAlongLines(
  RefinedMesh refined, const Network& network, const CutSettings& settings, Executor& executor)
{
  return Cutter(std::move(refined), network, settings, executor).Run();
}

}
