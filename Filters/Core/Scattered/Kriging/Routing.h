#ifndef BoundedSurfaces_Core_Scattered_Kriging_Routing_h
#define BoundedSurfaces_Core_Scattered_Kriging_Routing_h

#include "Core/Common/Team.h"

namespace bounded
{

template <typename T>
Buffer<T> Concatenated(std::vector<Buffer<T>> lists)
{
  std::size_t count = 0;
  for (const Buffer<T>& list : lists)
  {
    count += list.size();
  }
  Buffer<T> all;
  all.reserve(count);
  for (Buffer<T>& list : lists)
  {
    all.insert(all.end(), list.begin(), list.end());
    list = Buffer<T>();
  }
  return all;
}

/// Moves each item to the rank `ownerOf(item)`. Collective.
template <typename T, typename OwnerOf>
Buffer<T> SendToOwners(Buffer<T> items, const OwnerOf& ownerOf, Team& team)
{
  if (!team.Distributed())
  {
    return items;
  }
  std::vector<Buffer<T>> lists(team.Size());
  for (const T& item : items)
  {
    lists[ownerOf(item)].push_back(item);
  }
  items = Buffer<T>();
  return Concatenated(team.Exchange(std::move(lists)));
}

/// One answer for each question. Each rank calls `answer` once, on all the questions that it owns.
/// Collective.
template <typename T, typename OwnerOf, typename Answer>
auto AskOwners(const Buffer<T>& questions, const OwnerOf& ownerOf, const Answer& answer, Team& team)
{
  if (!team.Distributed())
  {
    return answer(questions);
  }
  std::vector<Buffer<T>> lists(team.Size());
  Buffer<int> owners;
  for (const T& question : questions)
  {
    owners.push_back(ownerOf(question));
    lists[owners.back()].push_back(question);
  }
  lists = team.Exchange(std::move(lists));

  auto answers = answer(Concatenated(lists));
  std::vector<decltype(answers)> replies;
  auto next = answers.begin();
  for (const Buffer<T>& list : lists)
  {
    replies.emplace_back(next, next + list.size());
    next += list.size();
  }
  replies = team.Exchange(std::move(replies));

  answers.clear();
  std::vector<std::size_t> taken(team.Size(), 0);
  for (const int owner : owners)
  {
    answers.push_back(replies[owner][taken[owner]++]);
  }
  return answers;
}

}

#endif
