#ifndef BoundedSurfaces_Core_Common_Simd_h
#define BoundedSurfaces_Core_Common_Simd_h

namespace bounded
{

enum class InstructionSet
{
  Portable,
  Avx2,
  Avx512
};

/// The widest set that the processor has and BOUNDED_SURFACES_SIMD (`portable`, `avx2`, `avx512`)
/// or LimitInstructionSet allows.
InstructionSet ActiveInstructionSet();
void LimitInstructionSet(InstructionSet widest);

#if defined(__x86_64__) && defined(__GNUC__) && !defined(__SANITIZE_ADDRESS__)
namespace detail
{
template <typename Kernel>
__attribute__((target("avx2,fma"), flatten)) void RunAvx2(const Kernel& kernel)
{
  kernel();
}

template <typename Kernel>
__attribute__((target("avx2,fma,avx512f,avx512dq,avx512vl,avx512bw"), flatten)) void RunAvx512(
  const Kernel& kernel)
{
  kernel();
}

template <typename Kernel>
__attribute__((flatten)) void RunPortable(const Kernel& kernel)
{
  kernel();
}
}

/// Runs `kernel()`, with all that it calls inline, as compiled for the active instruction set.
template <typename Kernel>
void Vectorized(const Kernel& kernel)
{
  switch (ActiveInstructionSet())
  {
    case InstructionSet::Avx512:
      return detail::RunAvx512(kernel);
    case InstructionSet::Avx2:
      return detail::RunAvx2(kernel);
    case InstructionSet::Portable:
      return detail::RunPortable(kernel);
  }
}
#else // also under the address sanitizer, where three flattened copies take minutes to compile
template <typename Kernel>
void Vectorized(const Kernel& kernel)
{
  kernel();
}
#endif

}

#endif
