#include "Core/Common/Simd.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <string>

namespace bounded
{
namespace
{

InstructionSet Supported()
{
#if defined(__x86_64__) && defined(__GNUC__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
  {
    const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
    return avx512 ? InstructionSet::Avx512 : InstructionSet::Avx2;
  }
#endif
  return InstructionSet::Portable;
}

InstructionSet AllowedByEnvironment()
{
  const char* setting = std::getenv("BOUNDED_SURFACES_SIMD");
  const std::string name = setting ? setting : "";
  if (name == "portable")
  {
    return InstructionSet::Portable;
  }
  return name == "avx2" ? InstructionSet::Avx2 : InstructionSet::Avx512;
}

std::atomic<InstructionSet>& Active()
{
  static std::atomic<InstructionSet> active{ std::min(Supported(), AllowedByEnvironment()) };
  return active;
}

}

InstructionSet ActiveInstructionSet()
{
  return Active();
}

void LimitInstructionSet(InstructionSet widest)
{
  Active() = std::min(Supported(), widest);
}

}
