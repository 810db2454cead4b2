#include "Core/Scattered/Kriging/Neighbours.h"

#include <map>

namespace bounded
{
namespace
{

constexpr Index LeafSize = 16;
constexpr std::size_t QueriesPerChunk = 128;

double SquaredDistance(Vector2 a, Vector2 b)
{
  return Dot(a - b, a - b);
}

double SquaredDistance(Vector2 p, const Box& box)
{
  return box.Empty() ? Infinity
                     : SquaredDistance(p, Vector2{ box.X.Nearest(p.X), box.Y.Nearest(p.Y) });
}

struct NearSite
{
  double DistanceSquared;
  const KrigingSite* Site;

  bool operator<(const NearSite& other) const
  {
    return this->DistanceSquared < other.DistanceSquared ||
      (this->DistanceSquared == other.DistanceSquared &&
        this->Site->Position < other.Site->Position);
  }
};

struct Question
{
  NeighbourQuery Query;
  double LimitSquared;
  std::size_t Number;
};

struct Reply
{
  KrigingSite Site;
  std::size_t Number;
};

}

/// One thread's search among the own sites.
class NeighbourSearch::Walk
{
public:
  Walk(const NeighbourSearch& search, const NeighbourRule& rule)
    : Search(search)
    , Rule(rule)
  {
  }

  const std::vector<NearSite>& Run(const NeighbourQuery& query, double limitSquared)
  {
    this->Query = query;
    this->LimitSquared = limitSquared;
    this->Found.clear();
    this->Room = this->Rule.Count;
    if (!this->Search.Nodes.empty())
    {
      this->Visit(0, 0);
    }
    this->Trim();
    std::sort(this->Found.begin(), this->Found.end());
    return this->Found;
  }

private:
  bool Wanted(double distanceSquared, double cellSide) const
  {
    if (distanceSquared > this->LimitSquared)
    {
      return false;
    }
    const double reach = this->Query.FullRadius + cellSide * this->InverseThinning;
    return distanceSquared <= reach * reach;
  }

  bool InHole(const KrigingSite& site) const
  {
    return this->Query.HoleRadius >= 0 &&
      Length(this->Rule.HoleMetric(site.Position - this->Query.HoleCentre)) <=
      this->Query.HoleRadius;
  }

  void Trim()
  {
    if (static_cast<int>(this->Found.size()) >= this->Rule.Count)
    {
      const auto last = this->Found.begin() + (this->Rule.Count - 1);
      std::nth_element(this->Found.begin(), last, this->Found.end());
      this->LimitSquared = last->DistanceSquared;
      this->Found.resize(this->Rule.Count);
      this->Room = this->Rule.Count + this->Rule.Count / 2 + 1;
    }
  }

  void Visit(Index index, double distanceSquared)
  {
    const Node& node = this->Search.Nodes[index];
    if (!this->Wanted(distanceSquared, node.LargestCellSide))
    {
      return;
    }
    if (node.SecondChild == NoIndex)
    {
      for (Index i = node.Begin; i < node.End; ++i)
      {
        const KrigingSite& site = this->Search.Sites.Own[i];
        const double squared = SquaredDistance(this->Query.Centre, site.Local);
        if (this->Wanted(squared, site.CellSide) && !this->InHole(site))
        {
          this->Found.push_back({ squared, &site });
        }
      }
      if (static_cast<int>(this->Found.size()) >= this->Room)
      {
        this->Trim();
      }
      return;
    }
    const auto child = [&](Index i) {
      return std::make_pair(SquaredDistance(this->Query.Centre, this->Search.Nodes[i].Bounds), i);
    };
    const auto [nearer, farther] = std::minmax({ child(index + 1), child(node.SecondChild) });
    this->Visit(nearer.second, nearer.first);
    this->Visit(farther.second, farther.first);
  }

  const NeighbourSearch& Search;
  const NeighbourRule& Rule;
  const double InverseThinning = this->Rule.Thinning > 0 ? 1 / this->Rule.Thinning : Infinity;
  NeighbourQuery Query{};
  double LimitSquared = Infinity;
  int Room = 0;
  std::vector<NearSite> Found;
};

NeighbourSearch::NeighbourSearch(const KrigingSites& sites, Team& team)
  : Sites(sites)
{
  if (!sites.Own.empty())
  {
    this->Build(0, static_cast<Index>(sites.Own.size()));
  }
  this->RankBounds = team.Gather(this->Nodes.empty() ? Box{} : this->Nodes.front().Bounds);
}

void NeighbourSearch::Build(Index begin, Index end)
{
  const Buffer<KrigingSite>& sites = this->Sites.Own;
  const std::size_t index = this->Nodes.size();
  Node node{ {}, 0, begin, end, NoIndex };
  this->Nodes.push_back(node);
  if (end - begin <= LeafSize)
  {
    for (Index i = begin; i < end; ++i)
    {
      node.Bounds.Add(sites[i].Local);
      node.LargestCellSide = std::max(node.LargestCellSide, sites[i].CellSide);
    }
  }
  else
  {
    Index middle = begin + (end - begin) / 2;
    if (const std::uint64_t differing = sites[begin].Key ^ sites[end - 1].Key)
    {
      const std::uint64_t bit = std::uint64_t{ 1 } << (63 - __builtin_clzll(differing));
      middle = static_cast<Index>(std::partition_point(sites.begin() + begin, sites.begin() + end,
                                    [&](const KrigingSite& s) { return (s.Key & bit) == 0; }) -
        sites.begin());
    }
    this->Build(begin, middle);
    node.SecondChild = static_cast<Index>(this->Nodes.size());
    this->Build(middle, end);
    const Node& first = this->Nodes[index + 1];
    const Node& second = this->Nodes[node.SecondChild];
    node.Bounds = Union(first.Bounds, second.Bounds);
    node.LargestCellSide = std::max(first.LargestCellSide, second.LargestCellSide);
  }
  this->Nodes[index] = node;
}

NeighbourLists NeighbourSearch::Nearest(const Buffer<NeighbourQuery>& queries,
  const NeighbourRule& rule, Executor& executor, Team& team) const
{
  NeighbourLists lists;
  lists.Stride = rule.Count;
  lists.Members.assign(queries.size() * lists.Stride, NoIndex);
  executor.For(queries.size(), QueriesPerChunk,
    [&](std::size_t begin, std::size_t end)
    {
      Walk walk(*this, rule);
      for (std::size_t query = begin; query < end; ++query)
      {
        Index* member = &lists.Members[query * lists.Stride];
        for (const NearSite& found : walk.Run(queries[query], Infinity))
        {
          *member++ = static_cast<Index>(found.Site - this->Sites.Own.data());
        }
      }
    });
  if (team.Distributed())
  {
    this->AddRemote(queries, rule, lists, team);
  }
  return lists;
}

/// Asks each rank that could have a site nearer than the farthest found here.
void NeighbourSearch::AddRemote(const Buffer<NeighbourQuery>& queries, const NeighbourRule& rule,
  NeighbourLists& lists, Team& team) const
{
  const Buffer<KrigingSite>& own = this->Sites.Own;
  std::vector<Buffer<Question>> questions(team.Size());
  for (std::size_t query = 0; query < queries.size(); ++query)
  {
    const Vector2 centre = queries[query].Centre;
    const Index farthest = lists.Of(query)[rule.Count - 1];
    const double limit =
      farthest == NoIndex ? Infinity : SquaredDistance(centre, own[farthest].Local);
    for (int rank = 0; rank < team.Size(); ++rank)
    {
      if (rank != team.Rank() && SquaredDistance(centre, this->RankBounds[rank]) <= limit)
      {
        questions[rank].push_back({ queries[query], limit, query });
      }
    }
  }
  questions = team.Exchange(std::move(questions));

  std::vector<Buffer<Reply>> replies(team.Size());
  Walk walk(*this, rule);
  for (int rank = 0; rank < team.Size(); ++rank)
  {
    for (const Question& question : questions[rank])
    {
      for (const NearSite& found : walk.Run(question.Query, question.LimitSquared))
      {
        replies[rank].push_back({ *found.Site, question.Number });
      }
    }
  }
  replies = team.Exchange(std::move(replies));

  std::map<std::size_t, std::vector<NearSite>> offers;
  for (const Buffer<Reply>& list : replies)
  {
    for (const Reply& reply : list)
    {
      offers[reply.Number].push_back(
        { SquaredDistance(queries[reply.Number].Centre, reply.Site.Local), &reply.Site });
    }
  }
  std::map<Vector2, Index> copies;
  for (auto& [query, remote] : offers)
  {
    std::sort(remote.begin(), remote.end());
    Index* members = &lists.Members[query * lists.Stride];
    const std::vector<Index> local(members, std::find(members, members + rule.Count, NoIndex));
    auto here = local.begin();
    auto there = remote.begin();
    for (int k = 0; k < rule.Count && (here != local.end() || there != remote.end()); ++k)
    {
      if (there == remote.end() ||
        (here != local.end() &&
          NearSite{ SquaredDistance(queries[query].Centre, own[*here].Local), &own[*here] } <
            *there))
      {
        members[k] = *here++;
        continue;
      }
      const KrigingSite& site = *(there++)->Site;
      const auto [copy, isNew] =
        copies.emplace(site.Position, static_cast<Index>(own.size() + lists.Copies.size()));
      if (isNew)
      {
        lists.Copies.push_back(site);
      }
      members[k] = copy->second;
    }
  }
}

}
