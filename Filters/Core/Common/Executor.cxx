#include "Core/Common/Executor.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <mutex>

namespace bounded
{

void Executor::For(std::size_t count, std::size_t grain, const Body& body)
{
  if (count <= grain)
  {
    if (count > 0)
    {
      body(0, count);
    }
    this->Poll(1.0);
    return;
  }

  using Clock = std::chrono::steady_clock;
  std::atomic<std::size_t> next{ 0 };
  std::mutex failureLock;
  std::exception_ptr failure;
  std::size_t failedAt = count;

  // Workers return at a deadline, because progress may be shown only from the calling thread.
  while (next < count)
  {
    const auto deadline = Clock::now() + std::chrono::milliseconds(100);
    this->Launch(
      [&]
      {
        for (std::size_t begin = 0; (begin = next.fetch_add(grain)) < count;)
        {
          try
          {
            body(begin, std::min(begin + grain, count));
          }
          catch (...)
          {
            const std::lock_guard<std::mutex> lock(failureLock);
            next = count;
            if (begin < failedAt)
            {
              failedAt = begin;
              failure = std::current_exception();
            }
          }
          if (Clock::now() > deadline)
          {
            return;
          }
        }
      });
    if (failure)
    {
      std::rethrow_exception(failure);
    }
    this->Poll(std::min(1.0, static_cast<double>(next) / static_cast<double>(count)));
  }
}

}
