#include "Core/Scattered/Gradients/NearRings.h"

namespace bounded
{
namespace
{

/// Three neighbours with their gradients settle a cubic. Among random sites, hardly any neighbour
/// is FarOffRatio times further than the third.
constexpr std::size_t FewestNear = 3;
constexpr double FarOffRatio = 8;

}

NearRings::NearRings(const Mesh& mesh)
  : Shortened(mesh.SiteCount())
{
  std::vector<bool> onBoundary(mesh.SiteCount());
  std::vector<Index> besideBoundary;
  for (const Index edge : mesh.BoundaryEdges())
  {
    onBoundary[mesh.From(edge)] = true;
    mesh.ForEachNeighbour(mesh.From(edge), [&](Index site) { besideBoundary.push_back(site); });
  }
  std::sort(besideBoundary.begin(), besideBoundary.end());
  besideBoundary.erase(
    std::unique(besideBoundary.begin(), besideBoundary.end()), besideBoundary.end());

  std::vector<Index> ring;
  std::vector<double> distances;
  for (const Index site : besideBoundary)
  {
    const auto distance = [&](Index other) { return Length(mesh.Sites[other] - mesh.Sites[site]); };
    ring.clear();
    mesh.ForEachNeighbour(site, [&](Index other) { ring.push_back(other); });
    if (ring.size() <= FewestNear)
    {
      continue;
    }
    distances.resize(ring.size());
    std::transform(ring.begin(), ring.end(), distances.begin(), distance);
    std::sort(distances.begin(), distances.end());
    const auto end = std::remove_if(ring.begin(), ring.end(),
      [&](Index other)
      { return onBoundary[other] && distance(other) > FarOffRatio * distances[FewestNear - 1]; });
    if (end != ring.end())
    {
      this->Shortened.Set(site, { ring.begin(), end });
    }
  }
}

std::vector<Index> NearRings::Of(const DataMesh& data, Index site) const
{
  if (const std::vector<Index>* shortened = this->IfShortened(site))
  {
    return *shortened;
  }
  std::vector<Index> ring;
  data.ForEachNeighbour(site, [&](Index other) { ring.push_back(other); });
  return ring;
}

}
