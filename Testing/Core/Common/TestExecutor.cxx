#include "Common/ThreadedExecutor.h"

#include "Core/Common/Errors.h"

#include <gtest/gtest.h>

namespace bounded
{

TEST(Executor, VisitsEveryItemOnce)
{
  ThreadedExecutor executor(3);
  std::vector<int> visits(50001, 0);
  executor.ForEach(visits.size(), [&](std::size_t i) { ++visits[i]; });
  EXPECT_EQ(visits, std::vector<int>(visits.size(), 1));
}

TEST(Executor, ThrowsTheEarliestFailure)
{
  ThreadedExecutor executor(4);
  try
  {
    executor.For(100, 1,
      [](std::size_t begin, std::size_t /*end*/)
      {
        if (begin >= 40)
        {
          throw InputError(Text(begin));
        }
      });
    FAIL();
  }
  catch (const InputError& error)
  {
    EXPECT_STREQ(error.what(), "40");
  }
}

}
