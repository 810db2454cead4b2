#include "Common/ThreadedExecutor.h"
#include "KrigingCase.h"

#include <gtest/gtest.h>

#include <condition_variable>
#include <mutex>

namespace bounded::kriging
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
  /// The model, and the answers at some probes.
  std::vector<double> Numbers;
  std::vector<Vector2> OwnSupport;
  double CrossValidation = 0;
};

Outcome OutcomeOn(
  const Readings& own, const KrigingSettings& settings, Executor& executor, Team& team)
{
  KrigedMap map(own, settings, UnitSquare.Widened(0.2), &executor, &team);
  const KrigingModel& model = map.Kriged().Model;
  Outcome outcome{ { model.Smoothness, model.Range, model.Noise, model.Sill, model.Stretch.Ratio,
                     model.Stretch.Angle, map.Kriged().MeshError },
    {}, map.Findings().CrossValidation->Rmse };
  const Buffer<Vector2> probes = PointsIn(UnitSquare.Widened(0.2), 300, 8);
  const Buffer<double> values = map.At(probes);
  outcome.Numbers.insert(outcome.Numbers.end(), values.begin(), values.end());
  for (const StandardError& error : map.Kriged().StandardErrors(probes, executor))
  {
    outcome.Numbers.push_back(error.OfReading);
  }
  const Region& region = map.Support().Domain();
  for (Index site = 0; site < region.Triangulation.SiteCount(); ++site)
  {
    if (region.OwnsSite(site))
    {
      outcome.OwnSupport.push_back(region.Triangulation.Sites[site]);
    }
  }
  return outcome;
}

/// Deals the rows, last first, to all ranks but rank 0, which has two threads instead. Returns the
/// number of sites in the mesh.
std::size_t ExpectSerialResult(const Readings& data, const KrigingSettings& settings, int ranks)
{
  Executor serial;
  Team alone;
  Outcome expected = OutcomeOn(data, settings, serial, alone);

  std::vector<Readings> parts(ranks);
  for (std::size_t row = data.Values.size(); row-- > 0;)
  {
    Readings& part = parts[1 + row % (ranks - 1)];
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
        outcomes[rank] = OutcomeOn(parts[rank], settings, executor, team);
      });
  }
  std::vector<Vector2> support;
  for (int rank = 0; rank < ranks; ++rank)
  {
    threads[rank].join();
    const Outcome& outcome = outcomes[rank];
    EXPECT_TRUE(outcome.Numbers == expected.Numbers) << "rank " << rank;
    EXPECT_NEAR(outcome.CrossValidation / expected.CrossValidation, 1, 1e-12);
    EXPECT_LE(outcome.OwnSupport.size(), 2 + 3 * expected.OwnSupport.size() / (2 * ranks));
    support.insert(support.end(), outcome.OwnSupport.begin(), outcome.OwnSupport.end());
  }
  std::sort(support.begin(), support.end());
  std::sort(expected.OwnSupport.begin(), expected.OwnSupport.end());
  EXPECT_TRUE(support == expected.OwnSupport);
  return support.size();
}

TEST(KrigingRanks, FewSites)
{
  ExpectSerialResult(NoisyPeaks(3, 0), {}, 5);
  ExpectSerialResult(NoisyPeaks(20, 0.05), { 1.5, {}, {}, {} }, 3);
}

TEST(KrigingStatistics, RanksAgreeOnPatchesOfALatticeWithRepeats)
{
  Readings data = NoisyPeaks(7000, 0.001);
  for (std::size_t row = 0; row < data.Values.size(); ++row)
  {
    Vector2& p = data.Positions[row];
    const Vector2 node{ std::round(80 * p.X) / 80, std::round(80 * p.Y) / 80 };
    data.Values[row] += Peaks(node) - Peaks(p);
    p = node;
  }
  ExpectSerialResult(data, { 1.5, 0.5, {}, Anisotropy{} }, 3);
}

TEST(KrigingStatistics, RanksAgreeOnBlocksWithNoisePerSite)
{
  Readings data = NoisyPeaks(12000, 0.1);
  for (std::size_t row = 0; row < data.Values.size(); ++row)
  {
    data.Noise.push_back(row % 500 == 0 ? 0 : 0.09 + 0.01 * static_cast<double>(row % 3));
    data.Values[row] = row % 500 == 0 ? Peaks(data.Positions[row]) : data.Values[row];
  }
  const KrigingSettings settings{ 2.5, 0.4, {}, Anisotropy{ 1.5, 20 } };
  // About 1,700 blocks and 3,600 nodes. Without blocks, each row would be a site beside the nodes.
  EXPECT_LT(ExpectSerialResult(data, settings, 3), 6000U);
}

}
}
