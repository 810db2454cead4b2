#include "Common/ThreadedExecutor.h"
#include "KrigingCase.h"

#include <gtest/gtest.h>

#include <condition_variable>
#include <mutex>

namespace bounded
{
namespace
{

/// Where threads that act as ranks leave their messages.
struct Mailroom
{
  explicit Mailroom(int size)
    : Outgoing(size)
  {
  }

  void WaitForAll()
  {
    std::unique_lock<std::mutex> lock(this->Mutex);
    const std::size_t goal = (this->Arrivals++ / this->Outgoing.size() + 1) * this->Outgoing.size();
    this->Arrived.notify_all();
    this->Arrived.wait(lock, [&] { return this->Arrivals >= goal; });
  }

  std::vector<std::vector<Team::Bytes>> Outgoing;
  std::mutex Mutex;
  std::condition_variable Arrived;
  std::size_t Arrivals = 0;
};

class ThreadRank : public Team
{
public:
  ThreadRank(Mailroom& room, int rank)
    : Room(room)
    , Number(rank)
  {
  }
  int Rank() const override { return this->Number; }
  int Size() const override { return static_cast<int>(this->Room.Outgoing.size()); }

protected:
  std::vector<Bytes> ExchangeBytes(std::vector<Bytes> outgoing) override
  {
    this->Room.Outgoing[this->Number] = std::move(outgoing);
    this->Room.WaitForAll();
    std::vector<Bytes> incoming;
    for (std::vector<Bytes>& sender : this->Room.Outgoing)
    {
      incoming.push_back(std::move(sender[this->Number]));
    }
    this->Room.WaitForAll();
    return incoming;
  }

private:
  Mailroom& Room;
  int Number;
};

struct Outcome
{
  /// The model, and the answers at some probes and rows.
  std::vector<double> Numbers;
  std::vector<std::array<double, 5>> Support;
  std::size_t SitesHeld = 0;
};

Outcome Krige(const KrigingData& own, const KrigingData& all, const KrigingSettings& settings,
  Executor& executor, Team& team)
{
  const KrigingModel model = SelectKrigingModel(own, settings, executor, team);
  const KrigedField field(own, model, executor, team);
  Outcome outcome{ { model.Smoothness, model.Range, model.Noise, model.Deviation, model.BlockSize,
                     model.Stretch.Ratio, model.Stretch.Angle },
    {}, field.Sites().Own.size() };
  Buffer<Vector2> probes = RandomPoints(300, 8);
  probes.insert(probes.end(), { { -0.4, 1.2 }, { 30, 2 } });
  for (const Sample& sample : field.At(probes, executor, team))
  {
    outcome.Numbers.insert(
      outcome.Numbers.end(), { sample.Value, sample.Gradient.X, sample.Gradient.Y });
  }
  for (const Buffer<double>& list : { field.StandardErrors(probes, executor, team),
         field.PredictWithoutEach(all.Positions, executor, team) })
  {
    outcome.Numbers.insert(outcome.Numbers.end(), list.begin(), list.end());
  }
  const SupportSites support =
    PlaceSupportSites(field, UnitSquare, { 0, Infinity }, executor, team);
  for (std::size_t i = 0; i < support.Values.size(); ++i)
  {
    outcome.Support.push_back({ support.Positions[i].X, support.Positions[i].Y, support.Values[i],
      support.Gradients[i].X, support.Gradients[i].Y });
  }
  std::sort(outcome.Support.begin(), outcome.Support.end());
  return outcome;
}

/// Deals the rows, last first, to all ranks but rank 0, which has two threads instead. Returns the
/// number of sites or blocks.
std::size_t ExpectSerialResult(const KrigingData& data, const KrigingSettings& settings, int ranks)
{
  Executor serial;
  Team alone;
  const Outcome expected = Krige(data, data, settings, serial, alone);

  std::vector<KrigingData> parts(ranks);
  for (std::size_t row = data.Values.size(); row-- > 0;)
  {
    KrigingData& part = parts[1 + row % (ranks - 1)];
    part.Positions.push_back(data.Positions[row]);
    part.Values.push_back(data.Values[row]);
    if (!data.Noise.empty())
    {
      part.Noise.push_back(data.Noise[row]);
    }
  }
  Mailroom room(ranks);
  std::vector<Outcome> outcomes(ranks);
  std::vector<std::thread> threads(ranks);
  for (int rank = 0; rank < ranks; ++rank)
  {
    threads[rank] = std::thread(
      [&, rank]
      {
        ThreadRank team(room, rank);
        ThreadedExecutor executor(rank == 0 ? 2 : 1);
        outcomes[rank] = Krige(parts[rank], data, settings, executor, team);
      });
  }
  std::vector<std::array<double, 5>> support;
  for (int rank = 0; rank < ranks; ++rank)
  {
    threads[rank].join();
    EXPECT_TRUE(outcomes[rank].Numbers == expected.Numbers) << "rank " << rank;
    EXPECT_LE(outcomes[rank].SitesHeld, 2 + 3 * expected.SitesHeld / (2 * ranks));
    support.insert(support.end(), outcomes[rank].Support.begin(), outcomes[rank].Support.end());
  }
  std::sort(support.begin(), support.end());
  EXPECT_TRUE(support == expected.Support);
  return expected.SitesHeld;
}

TEST(KrigingRanks, FewSites)
{
  ExpectSerialResult(NoisyPeaks(3, 0), {}, 5);
  ExpectSerialResult(NoisyPeaks(90, 0.05), {}, 3);
}

TEST(KrigingRanks, ExactPatchesOnALatticeWithRepeats)
{
  KrigingData data = NoisyPeaks(4000, 0.001);
  for (std::size_t row = 0; row < data.Values.size(); ++row)
  {
    Vector2& p = data.Positions[row];
    const Vector2 node{ std::round(64 * p.X) / 64, std::round(64 * p.Y) / 64 };
    data.Values[row] += Peaks(node) - Peaks(p);
    p = node;
  }
  ExpectSerialResult(data, { 1.5, 0.5, 0, Anisotropy{} }, 4);
}

TEST(KrigingRanks, BlocksWithNoisePerSite)
{
  KrigingData data = NoisyPeaks(12000, 0.1);
  for (std::size_t row = 0; row < data.Values.size(); ++row)
  {
    data.Noise.push_back(row % 500 == 0 ? 0 : 0.09 + 0.01 * static_cast<double>(row % 3));
    data.Values[row] = row % 500 == 0 ? Peaks(data.Positions[row]) : data.Values[row];
  }
  const KrigingSettings settings{ 2.5, 0.4, {}, Anisotropy{ 1.5, 20 } };
  EXPECT_LT(ExpectSerialResult(data, settings, 3), 4000U);
}

}
}
