#include "Core/Curvature/Energy/Problem.h"

#include "Core/Common/DisjointSets.h"

#include <set>

namespace bounded::curvature
{

Problem Problem::Excerpt(const std::vector<bool>& kept) const
{
  Problem part;
  part.NoiseKnown = this->NoiseKnown;
  std::vector<Index> numbers(this->Vertices.size(), NoIndex);
  const auto renumbered = [&](Triangle triangle)
  {
    for (Index& vertex : triangle)
    {
      if (numbers[vertex] == NoIndex)
      {
        numbers[vertex] = static_cast<Index>(part.Vertices.size());
        part.Vertices.push_back(this->Vertices[vertex]);
        part.NearbyValues.push_back(this->NearbyValues[vertex]);
        part.OnShore.push_back(this->OnShore[vertex]);
        const auto held = this->Held.begin() + 3 * vertex;
        part.Held.insert(part.Held.end(), held, held + 3);
      }
      vertex = numbers[vertex];
    }
    return triangle;
  };
  std::set<Triangle> triangles;
  for (std::size_t triangle = 0; triangle < kept.size(); ++triangle)
  {
    if (kept[triangle])
    {
      triangles.insert(this->Triangles[triangle]);
      part.Triangles.push_back(renumbered(this->Triangles[triangle]));
    }
  }
  for (Datum datum : this->Data)
  {
    if (triangles.count(datum.Misfit.Vertices) > 0)
    {
      datum.Misfit.Vertices = renumbered(datum.Misfit.Vertices);
      part.Data.push_back(datum);
    }
  }
  const double share = static_cast<double>(part.Data.size()) / this->Data.size();
  part.Scatter = share * this->Scatter;
  part.Repeats = share * this->Repeats;
  return part;
}

double Problem::Spacing() const
{
  double area = 0;
  for (const auto& [a, b, c] : this->Triangles)
  {
    area += Cross(this->Vertices[b] - this->Vertices[a], this->Vertices[c] - this->Vertices[a]) / 2;
  }
  // The data fill about a unit square, however far the domain reaches beyond them.
  return std::sqrt(std::min(area, 1.0) / std::max<double>(this->Data.size(), 1));
}

Blocks::Blocks(const Problem& problem)
  : OfVertex(problem.Vertices.size(), NoIndex)
{
  DisjointSets sets(problem.Vertices.size());
  for (const auto& [a, b, c] : problem.Triangles)
  {
    sets.Join(a, b);
    sets.Join(a, c);
  }
  for (const Triangle& triangle : problem.Triangles)
  {
    if (Index& block = this->OfVertex[sets.Find(triangle[0])]; block == NoIndex)
    {
      block = static_cast<Index>(this->List.size());
      this->List.push_back({ triangle });
    }
  }
  std::vector<Index> sizes(this->List.size(), 0);
  for (Index vertex = 0; vertex < static_cast<Index>(this->OfVertex.size()); ++vertex)
  {
    if (const Index number = this->OfVertex[vertex] = this->OfVertex[sets.Find(vertex)];
        number != NoIndex)
    {
      Block& block = this->List[number];
      block.HasHeldValue |= !std::isnan(problem.Held[3 * vertex]);
      block.HasShore |= problem.OnShore[vertex];
      block.MeanNearbyValue +=
        (problem.NearbyValues[vertex] - block.MeanNearbyValue) / ++sizes[number];
    }
  }
  for (const Datum& datum : problem.Data)
  {
    ++this->List[this->OfVertex[datum.Misfit.Vertices[0]]].DataCount;
  }
}

}
