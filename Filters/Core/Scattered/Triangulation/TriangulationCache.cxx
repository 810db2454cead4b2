#include "Core/Scattered/Triangulation/TriangulationCache.h"

namespace bounded
{

CachedTriangulation::CachedTriangulation(
  TriangulationInput input, std::int64_t serial, Executor& executor, Team& team)
  : Input(std::move(input))
  , Sites(this->Input, executor, team)
  , Serial(serial)
  , RankCount(team.Size())
{
}

CachedTriangulation::CachedTriangulation(
  const TriangulatedSites& data, Mesh mesh, const Box& extent)
  : Input()
  , Sites(data, std::move(mesh), extent)
  , Serial(0)
  , RankCount(1)
{
}

const Locator& CachedTriangulation::Finder(Executor& executor)
{
  if (!this->Tree)
  {
    return this->Tree.emplace(this->Sites.Domain(), executor);
  }
  return *this->Tree;
}

std::shared_ptr<CachedTriangulation> TriangulationCache::Get(
  TriangulationInput input, Executor& executor, Team& team)
{
  std::shared_ptr<CachedTriangulation> found;
  for (const auto* list : { &this->Used, &this->Earlier })
  {
    for (const auto& kept : *list)
    {
      found = !found && kept->RankCount == team.Size() && kept->Input == input ? kept : found;
    }
  }
  const std::vector<std::int64_t> serials = team.Gather<std::int64_t>(found ? found->Serial : 0);
  if (!found || std::count(serials.begin(), serials.end(), found->Serial) < team.Size())
  {
    found.reset();
    if (this->OnlyOne)
    {
      this->Earlier.clear();
    }
    this->LastSerial = team.Max(this->LastSerial) + 1;
    found =
      std::make_shared<CachedTriangulation>(std::move(input), this->LastSerial, executor, team);
  }
  this->Used.push_back(found);
  return found;
}

void TriangulationCache::ForgetUnused()
{
  this->OnlyOne = false;
  if (!this->Used.empty())
  {
    this->Earlier = std::exchange(this->Used, {});
  }
}

}
