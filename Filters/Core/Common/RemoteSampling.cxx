#include "Core/Common/RemoteSampling.h"

namespace bounded
{

Buffer<double> SampleAcross(Team& team, const Box& region, const Buffer<Vector2>& positions,
  int width, const LocalSampler& sample)
{
  if (!team.Distributed())
  {
    return sample(positions);
  }
  const std::vector<Box> regions = team.Gather(region);
  std::vector<Buffer<Vector2>> questions(team.Size());
  for (int rank = 0; rank < team.Size(); ++rank)
  {
    std::copy_if(positions.begin(), positions.end(), std::back_inserter(questions[rank]),
      [&](Vector2 position) { return regions[rank].Contains(position); });
  }
  std::vector<Buffer<double>> answers;
  for (const Buffer<Vector2>& asked : team.Exchange(std::move(questions)))
  {
    answers.push_back(sample(asked));
  }
  answers = team.Exchange(std::move(answers));

  Buffer<double> results(positions.size() * width, NotANumber);
  for (int rank = 0; rank < team.Size(); ++rank)
  {
    const double* answer = answers[rank].data();
    for (std::size_t i = 0; i < positions.size(); ++i)
    {
      if (regions[rank].Contains(positions[i]))
      {
        if (std::isnan(results[i * width]))
        {
          std::copy_n(answer, width, &results[i * width]);
        }
        answer += width;
      }
    }
  }
  return results;
}

}
