#include "CInterface/Locks.h"

#include <pthread.h>

namespace bounded::cinterface
{

std::mutex MakingLocator;
std::mutex MakingErrors;

namespace
{

void LockForFork()
{
  MakingLocator.lock();
  MakingErrors.lock();
}

void UnlockAfterFork()
{
  MakingErrors.unlock();
  MakingLocator.unlock();
}

[[maybe_unused]] const int ForkHandlers =
  pthread_atfork(LockForFork, UnlockAfterFork, UnlockAfterFork);

}
}
