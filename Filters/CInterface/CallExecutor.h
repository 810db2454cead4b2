#ifndef BoundedSurfaces_CInterface_CallExecutor_h
#define BoundedSurfaces_CInterface_CallExecutor_h

#include "Core/Common/Errors.h"
#include "Core/Common/Executor.h"
#include "Core/Common/Geometry.h"

#include <atomic>
#include <thread>

namespace bounded::cinterface
{

/// What other threads may read and write while a call runs.
struct CallState
{
  std::atomic<bool> Stopped{ false };
  std::atomic<double> Progress{ 0 };
};

class CallExecutor : public Executor
{
public:
  CallExecutor(CallState& state, int threads)
    : State(state)
    , ThreadCount(threads)
  {
  }

  void BeginStage(const char* /*name*/, double progress) override
  {
    this->Stage = { std::min(this->Stage.High, progress), progress };
    this->Poll(0);
  }

protected:
  void Launch(const std::function<void()>& worker) override
  {
    std::vector<std::thread> helpers;
    helpers.reserve(this->ThreadCount);
    try
    {
      while (static_cast<int>(helpers.size()) + 1 < this->ThreadCount)
      {
        helpers.emplace_back(std::cref(worker));
      }
    }
    catch (const std::exception&)
    {
      // The threads that the system did allow share the work.
    }
    worker();
    for (std::thread& helper : helpers)
    {
      helper.join();
    }
  }

  void Poll(double shareOfLoop) override
  {
    this->State.Progress = std::max(this->State.Progress.load(),
      this->Stage.Low + shareOfLoop * (this->Stage.High - this->Stage.Low));
    if (this->State.Stopped)
    {
      throw Aborted();
    }
  }

private:
  CallState& State;
  int ThreadCount;
  Interval Stage{ 0, 0 };
};

}

#endif
