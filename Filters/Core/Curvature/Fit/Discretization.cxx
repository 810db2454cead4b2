#include "Core/Curvature/Fit/Discretization.h"

#include "Core/Curvature/Energy/Element.h"

namespace bounded::curvature
{

Discretization::Discretization(
  DomainMesh mesh, const Measurements& measured, Creases creases, Executor& executor)
  : Cut(std::move(mesh))
  , Placed(this->Cut, measured, creases, executor)
  , Data(measured)
  , Lines(creases)
  , Threads(executor)
  , System(this->Placed.Posed, executor)
{
}

Choice Discretization::Choose(std::optional<double> tensionLength, const Mesher& mesher)
{
  std::optional<double> tension;
  if (tensionLength)
  {
    // Beyond this, bending is lost in the rounding of the membrane's energy.
    constexpr double greatest = 1e8;
    tension = std::clamp(this->Placed.Scale.Extent / *tensionLength, LeastTension, greatest);
  }
  const auto coarsened = [&]
  {
    return Placement(mesher.Following(MostDataForChoice), this->Data, this->Lines, this->Threads,
      this->Placed.Scale)
      .Posed;
  };
  return ChooseWeights(this->System, tension, coarsened, this->Threads);
}

HermiteData Discretization::Solve(Weights weights, const Restrictions& restrictions)
{
  const Units& units = this->Placed.Scale;
  const Buffer<Vector2>& vertices = this->Cut.Triangulation().Sites;
  // Holding two equal values would force a slope of exactly 0 between them, and an interior point
  // method needs slopes above 0. So a monotone surface meets exact data by a large weight instead.
  HermiteData held =
    restrictions.Rising.empty() ? this->Placed.WithExactData(this->Data) : this->Placed.OnLines;
  HoldSlopesOnBounds(held, this->Cut, units, restrictions);
  const Vector heldUnknowns = units.Unknowns(held, vertices);
  const Minimum minimum = this->System.Minimize(
    weights, heldUnknowns, InequalitiesOf(restrictions, this->Cut, this->Placed, heldUnknowns));

  this->Status = minimum.Status;

  // What is held comes back bit for bit.
  HermiteData solution = units.FromUnknowns(minimum.Unknowns, vertices);
  for (std::size_t i = 0; i < vertices.size(); ++i)
  {
    solution.Values[i] = std::isnan(held.Values[i]) ? solution.Values[i] : held.Values[i];
    solution.Gradients[i] =
      std::isnan(held.Gradients[i].X) ? solution.Gradients[i] : held.Gradients[i];
  }
  return solution;
}

Buffer<double> Discretization::PredictWithoutEach(Weights weights, const Restrictions& restrictions)
{
  // Leaving a datum out divides its misfit by 1 less its leverage (Craven and Wahba 1979). That is
  // exact without inequalities, and with them as long as the same ones bind.
  const Problem& problem = this->Placed.Posed;
  const Minimum minimum = this->System.Minimize(weights, problem.Held,
    InequalitiesOf({ {}, {}, restrictions.Rising }, this->Cut, this->Placed, problem.Held));
  this->Status.Converged = this->Status.Converged && minimum.Status.Converged;
  const Vector leverages = this->System.Leverages(weights);
  const Blocks& blocks = this->System.Parts;
  Buffer<double> predictions(this->Data.Sites.size(), NotANumber);
  for (std::size_t i = 0; i < leverages.size(); ++i)
  {
    const LinearForm& misfit = problem.Data[i].Misfit;
    const Blocks::Block& block = blocks.List[blocks.OfVertex[misfit.Vertices[0]]];
    if ((block.DataCount > 1 || block.HasHeldValue) && leverages[i] < 1)
    {
      const Index site = this->Placed.Sites[i];
      predictions[site] = this->Data.Values[site] +
        this->Placed.Scale.Range * misfit.At(minimum.Unknowns) / (1 - leverages[i]);
    }
  }
  return predictions;
}

Buffer<double> Discretization::PredictWithout(
  const std::vector<Index>& leftOut, Weights weights) const
{
  // They stay in the survey, so that the weights keep their units.
  Measurements measured = this->Data;
  for (const Index site : leftOut)
  {
    measured.Precisions[site] = 0;
  }
  Discretization rest(this->Cut, measured, this->Lines, this->Threads);
  const Vector unknowns =
    rest.Placed.Scale.Unknowns(rest.Solve(weights, {}), this->Cut.Triangulation().Sites);

  const std::vector<Datum>& data = rest.Placed.Posed.Data;
  const Blocks& blocks = rest.System.Parts;
  const auto blockOf = [&](const Datum& datum)
  { return blocks.OfVertex[datum.Misfit.Vertices[0]]; };
  std::vector<bool> informed(blocks.List.size(), false);
  for (const Datum& datum : data)
  {
    if (datum.Precision > 0 || blocks.List[blockOf(datum)].HasHeldValue)
    {
      informed[blockOf(datum)] = true;
    }
  }
  Buffer<double> atSites(measured.Sites.size(), NotANumber);
  for (std::size_t i = 0; i < data.size(); ++i)
  {
    if (const Index site = rest.Placed.Sites[i]; informed[blockOf(data[i])])
    {
      atSites[site] = measured.Values[site] + rest.Placed.Scale.Range * data[i].Misfit.At(unknowns);
    }
  }
  Buffer<double> predictions(leftOut.size());
  std::transform(
    leftOut.begin(), leftOut.end(), predictions.begin(), [&](Index site) { return atSites[site]; });
  return predictions;
}

std::vector<Miss> Discretization::Misses(const HermiteData& solution) const
{
  const Vector unknowns = this->Placed.Scale.Unknowns(solution, this->Cut.Triangulation().Sites);
  const std::vector<Datum>& data = this->Placed.Posed.Data;
  std::vector<Miss> misses;
  for (std::size_t i = 0; i < data.size(); ++i)
  {
    if (const double excess = data[i].Misfit.At(unknowns);
        data[i].Exact() && std::abs(excess) > ExactTolerance)
    {
      misses.push_back({ this->Placed.Sites[i], data[i].Misfit.Vertices, excess });
    }
  }
  std::stable_sort(misses.begin(), misses.end(),
    [](const Miss& a, const Miss& b) { return std::abs(a.Excess) > std::abs(b.Excess); });
  return misses;
}

double Discretization::MisfitOf(const HermiteData& solution) const
{
  const Vector unknowns = this->Placed.Scale.Unknowns(solution, this->Cut.Triangulation().Sites);
  const std::vector<Datum>& data = this->Placed.Posed.Data;
  double sum = 0;
  for (const Datum& datum : data)
  {
    sum += datum.Precision * std::pow(datum.Misfit.At(unknowns), 2);
  }
  return this->Placed.Scale.Range * std::sqrt(sum / static_cast<double>(data.size()));
}

std::vector<Vector2> Discretization::UndeterminedBlocks() const
{
  const Mesh& mesh = this->Cut.Triangulation();
  const Buffer<Vector2>& vertices = mesh.Sites;
  const Blocks& blocks = this->System.Parts;
  Vector areas(blocks.List.size(), 0.0);
  Vector perimeters = areas;
  for (const Index edge : mesh.StarEdges)
  {
    if (const Index block = blocks.OfVertex[mesh.From(edge)]; mesh.Twins[edge] == NoIndex)
    {
      const Vector2 from = vertices[mesh.From(edge)];
      const Vector2 along = vertices[mesh.To(edge)] - from;
      areas[block] += Cross(from - vertices[blocks.List[block].Vertices[0]], along) / 2;
      perimeters[block] += Length(along);
    }
  }
  // That of a rectangle ten times as long as it is wide.
  constexpr double leastAreaOverSquaredPerimeter = 10.0 / (22 * 22);
  std::vector<Vector2> points;
  for (std::size_t block = 0; block < areas.size(); ++block)
  {
    if (const auto [a, b, c] = blocks.List[block].Vertices; blocks.List[block].Undetermined() &&
        areas[block] > leastAreaOverSquaredPerimeter * perimeters[block] * perimeters[block])
    {
      points.push_back((1.0 / 3) * (vertices[a] + vertices[b] + vertices[c]));
    }
  }
  return points;
}

Advice Discretization::AdviseOnSolver() const
{
  Advice advice;
  if (!this->Status.Converged)
  {
    advice.push_back(
      Message("The solver did not converge. What is reported as proven still holds, but the "
              "surface may be rougher, or further from the data, than it need be.")
        .Remedy("check that the data and the lines leave room within the bounds")
        .Or(Change("MeshSize")));
  }
  if (this->Status.Regularization > 0)
  {
    advice.push_back(Message(
      "The equations of the surface were singular to rounding, so their diagonal was raised by ",
      this->Status.Regularization, " of itself. That can flatten the surface.")
                       .Remedy(Specify("MergeTolerance"), " to join sites that almost coincide")
                       .Or(Specify("SnapTolerance"), " to join such lines"));
  }
  return advice;
}

Spline BoundThrough(const Buffer<Vector2>& sites, const Buffer<double>& values,
  const DomainMesh& mesh, const Mesher& mesher, Executor& executor)
{
  const Measurements measured{ sites, values, Buffer<double>(values.size(), Infinity) };
  Discretization discretization(mesh, measured, Creases::Ignored, executor);
  const HermiteData joined =
    discretization.Solve(discretization.Choose(std::nullopt, mesher).Chosen, {});
  Spline spline;
  for (const Index vertex : mesh.AcrossCreases)
  {
    spline.Sites.Values.push_back(joined.Values[vertex]);
    spline.Sites.Gradients.push_back(joined.Gradients[vertex]);
  }
  const Mesh& triangulation = mesh.Triangulation();
  spline.Kinds.assign(triangulation.TriangleCount(), PatchKind::Incenter);
  for (Index triangle = 0; triangle < triangulation.TriangleCount(); ++triangle)
  {
    const auto [a, b, c] = triangulation.CornersOf(triangle);
    const auto& [z, g] = spline.Sites;
    spline.Inner.push_back(
      ElementPatch(triangulation.PositionsOf(triangle), { z[a], z[b], z[c] }, { g[a], g[b], g[c] })
        .Inner);
  }
  return spline;
}

}
