#include "Core/Common/Buffer.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace bounded
{

void PreferHugePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes)
{
#ifdef MADV_HUGEPAGE
  constexpr std::size_t hugePage = std::size_t{ 2 } << 20;
  if (bytes >= 2 * hugePage && std::align(hugePage, hugePage, memory, bytes))
  {
    madvise(memory, bytes - bytes % hugePage, MADV_HUGEPAGE);
  }
#endif
}

}
