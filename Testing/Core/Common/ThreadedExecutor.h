#ifndef BoundedSurfaces_Testing_Core_Common_ThreadedExecutor_h
#define BoundedSurfaces_Testing_Core_Common_ThreadedExecutor_h

#include "Core/Common/Executor.h"

#include <thread>

namespace bounded
{

class ThreadedExecutor : public Executor
{
public:
  explicit ThreadedExecutor(int count)
    : Count(count)
  {
  }

protected:
  void Launch(const std::function<void()>& worker) override
  {
    std::vector<std::thread> threads(this->Count);
    for (std::thread& thread : threads)
    {
      thread = std::thread(worker);
    }
    for (std::thread& thread : threads)
    {
      thread.join();
    }
  }

private:
  int Count;
};

}

#endif
