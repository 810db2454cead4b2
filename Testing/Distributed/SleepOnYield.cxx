// Preloaded into the tests' ranks. One that waits for a message calls sched_yield in a loop, and so
// takes as much of a core as one that works. Open MPI 4 has no setting that makes it sleep.

#include <sched.h>
#include <unistd.h>

extern "C" int sched_yield() noexcept
{
  constexpr useconds_t Microseconds = 200; // long beside a poll, short beside a time slice
  return usleep(Microseconds);
}
