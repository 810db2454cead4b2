#include "Core/Kriging/Mesh/Approximation.h"

#include "Core/Common/Errors.h"
#include "Core/Kriging/Mesh/Border.h"
#include "Core/Kriging/Mesh/Comparison.h"

#include <cassert>
#include <iomanip>

namespace bounded::kriging
{
namespace
{

/// A round shrinks a leaf by up to eight times, so more would go beyond the coordinates' digits.
constexpr int MostRounds = 20;
/// No field that anyone could use needs more sites in its mesh than these.
constexpr std::int64_t MostSupportSites = 6'000'000;
constexpr std::int64_t MostSupportSitesPerVertex = 200;

class AdaptiveRefinement
{
public:
  AdaptiveRefinement(const ApproximationProblem& problem, Executor& executor, Team& team)
    : Problem(problem)
    , Samples(problem.Target)
    , Threads(executor)
    , Ranks(team)
  {
    // A bound from an array passes through each of its numbers.
    for (std::size_t number = 0; number < problem.Target.SiteCount(); ++number)
    {
      const FieldSite site = problem.Target.Site(number);
      if (site.IsVertex || problem.Lower || problem.Upper)
      {
        this->Vertices.push_back(site.Position);
        this->SiteOfVertex.push_back(static_cast<Index>(number));
      }
    }
  }

  Approximation Run(
    FitSettings settings, Interval dataRange, const Quadtree::RoomCheck& requireRoom)
  {
    const FieldScales scales = this->Problem.Target.Scales();
    Comparison found;
    const auto check = [&](std::int64_t sites)
    {
      requireRoom(sites);
      const auto vertices = static_cast<std::int64_t>(this->Vertices.size());
      if (sites > MostSupportSites + MostSupportSitesPerVertex * vertices)
      {
        Refuse(found);
      }
    };
    this->Threads.BeginStage("Placing support sites", 0.4);
    Quadtree tree(this->Vertices, this->Problem.Span, scales, check);
    tree.RefineToField(this->Samples, LimitsOf(settings.Lower, settings.Upper, dataRange).Range,
      this->Threads, this->Ranks);
    for (int round = 0; round < MostRounds && (round == 0 || tree.RefineAt(found.Misses)); ++round)
    {
      const auto cached = this->Triangulate(tree);
      const TriangulatedSites& mesh = cached->Sites;
      for (Bound* bound : { &settings.Lower, &settings.Upper })
      {
        if (bound->Mode == BoundMode::Expression)
        {
          bound->Formula = bound->Typed.Expand(mesh.Axes, mesh.Span);
        }
      }
      this->Threads.BeginStage("Kriging", 0.6);
      CertifiedFit fit = FitAndCertify(mesh.Domain(), mesh.Axes, this->FieldsOn(mesh), dataRange,
        settings, this->Threads, this->Ranks);

      this->Threads.BeginStage("Comparing with the field", 0.88);
      found =
        CompareWithField(fit.Certified, mesh, this->Samples, scales, this->Threads, this->Ranks);
      if (found.Misses.empty())
      {
        return { cached, std::move(fit), found.LargestError };
      }
    }
    Refuse(found);
  }

private:
  [[noreturn]] static void Refuse(const Comparison& found)
  {
    const std::string place = found.Misses.empty()
      ? ""
      : Text(": it still misses it by ", std::setprecision(3), found.WorstMiss,
          std::setprecision(10), " at (", found.WorstPlace.X, ", ", found.WorstPlace.Y, ")");
    throw InputError(
      Message("The kriged field swings too sharply for any mesh to follow", place, ".")
        .Remedy(SetTo("Noise", "Automatic"))
        .Or(Decrease("Smoothness"))
        .Or(Decrease("AnisotropyRatio"))
        .Or(Specify("MergeTolerance"), " to merge close sites"));
  }

  /// Each rank brings a share of the vertices and the nodes.
  std::shared_ptr<CachedTriangulation> Triangulate(const Quadtree& tree)
  {
    TriangulationInput layout;
    Buffer<double> sites;
    {
      ClippedNodes nodes = ClipToBorder(tree, this->Problem.Border, this->Threads);
      const std::size_t vertices = this->Vertices.size();
      const auto [begin, end] = this->Ranks.ShareOf(vertices + nodes.Positions.size());
      layout.Rows.reserve(end - begin);
      sites.reserve(end - begin);
      for (std::size_t i = begin; i < end; ++i)
      {
        layout.Rows.push_back(i < vertices ? this->Vertices[i] : nodes.Positions[i - vertices]);
        sites.push_back(i < vertices ? this->SiteOfVertex[i] : Infinity);
      }
      if (!this->Problem.Convex)
      {
        layout.Domain = DomainKind::Boundary;
        layout.Lines = std::move(nodes.Pieces);
      }
    }
    layout.AxisFactors = tree.AxisFactors();
    // Sites that were put on a slanted border miss it by a few roundings.
    layout.Rounding = { std::max(
                          this->Problem.Rounding.X, 4 * Epsilon * this->Problem.Span.X.Magnitude()),
      std::max(this->Problem.Rounding.Y, 4 * Epsilon * this->Problem.Span.Y.Magnitude()) };
    auto cached =
      std::make_shared<CachedTriangulation>(std::move(layout), 0, this->Threads, this->Ranks);
    this->SiteOfMeshSite =
      cached->Sites.AtSites(std::move(sites), MergeRule::Minimum, this->Threads, this->Ranks);
    return cached;
  }

  /// Between two cones whose tips are very close lies a steep slope, which the triangles around
  /// them would carry far away. Such sites get the slope across the whole tip.
  void RoundCloseTips(const Field& field, const Buffer<Vector2>& points, Buffer<Sample>& samples)
  {
    const FieldScales scales = field.Scales();
    if (!scales.HasCones)
    {
      return;
    }
    const double radius = scales.TipRadius / 2;
    Buffer<std::uint8_t> crowded(points.size());
    this->Threads.ForEach(points.size(),
      [&](std::size_t i)
      {
        crowded[i] =
          this->SiteOfMeshSite[i] < Infinity && field.HasMoreWithin(points[i], radius / 2, 1);
      });
    const Vector2 x{ radius / Length(scales.Map({ 1, 0 })), 0 };
    const Vector2 y{ 0, radius / Length(scales.Map({ 0, 1 })) };
    Buffer<Vector2> around;
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      if (crowded[i] != 0)
      {
        around.insert(around.end(), { points[i] + x, points[i] - x, points[i] + y, points[i] - y });
      }
    }
    const Buffer<Sample> found = field.At(around, this->Threads);
    for (std::size_t i = 0, k = 0; i < points.size(); ++i)
    {
      if (crowded[i] != 0)
      {
        samples[i].Gradient = { (found[k].Value - found[k + 1].Value) / (2 * x.X),
          (found[k + 2].Value - found[k + 3].Value) / (2 * y.Y) };
        k += 4;
      }
    }
  }

  SiteField FieldsOn(const TriangulatedSites& mesh)
  {
    const Buffer<Vector2>& sites = mesh.Domain().Triangulation.Sites;
    assert(sites.size() == this->SiteOfMeshSite.size() && "the border's ends are rows");
    Buffer<Vector2> points(sites.size());
    this->Threads.ForEach(
      sites.size(), [&](std::size_t i) { points[i] = mesh.Axes.ToPlane(sites[i]); });
    const auto onMesh = [&](const Field& field, Buffer<Sample> samples)
    {
      this->RoundCloseTips(field, points, samples);
      HermiteData data{ Buffer<double>(sites.size()), Buffer<Vector2>(sites.size()) };
      this->Threads.ForEach(sites.size(),
        [&](std::size_t i)
        {
          const double site = this->SiteOfMeshSite[i];
          const double datum =
            site < Infinity ? field.Site(static_cast<std::size_t>(site)).Datum : NotANumber;
          data.Values[i] = std::isnan(datum) ? samples[i].Value : datum;
          data.Gradients[i] = mesh.Axes.Shrunk(samples[i].Gradient);
        });
      return data;
    };
    const auto ofBound = [&](const Field* bound)
    { return bound ? onMesh(*bound, bound->At(points, this->Threads)) : HermiteData{}; };
    return { onMesh(this->Problem.Target, this->Samples.At(points, this->Threads)),
      ofBound(this->Problem.Lower), ofBound(this->Problem.Upper) };
  }

  const ApproximationProblem& Problem;
  SampleCache Samples;
  Executor& Threads;
  Team& Ranks;
  /// The field's sites that the mesh holds, and their numbers in the field.
  Buffer<Vector2> Vertices;
  Buffer<Index> SiteOfVertex;
  /// For each site of the latest mesh its number in the field, or Infinity for a node.
  Buffer<double> SiteOfMeshSite;
};

}

Approximation Approximate(const ApproximationProblem& problem, FitSettings settings,
  Interval dataRange, const Quadtree::RoomCheck& requireRoom, Executor& executor, Team& team)
{
  const Box& box = problem.Span;
  // Further out, the squares of distances would overflow.
  constexpr double farthest = 1e100;
  if (!(box.X.Width() > 0 && box.Y.Width() > 0 && box.Size() <= farthest))
  {
    throw InputError(Text("The map's box, from (", box.X.Low, ", ", box.Y.Low, ") to (", box.X.High,
      ", ", box.Y.High, "), must be finite and have an area."));
  }
  return AdaptiveRefinement(problem, executor, team)
    .Run(std::move(settings), dataRange, requireRoom);
}

}
