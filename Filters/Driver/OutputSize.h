#ifndef BoundedSurfaces_Driver_OutputSize_h
#define BoundedSurfaces_Driver_OutputSize_h

#include "Driver/MemoryBudget.h"
#include "Driver/OutputSettings.h"

namespace bounded
{

/// Bytes of the things that outputs are made of.
namespace bytes
{
constexpr double Number = sizeof(double);
constexpr double Position = 3 * Number;
constexpr double Normal = 3 * Number;
constexpr double Mask = 1;
constexpr double Id = 8;
/// Each with its offset; a cell of an unstructured grid also with its type.
constexpr double Triangle = 4 * Id;
constexpr double BezierTriangle = 11 * Id + 1;
/// A point of a Surface, which has two triangles for each.
constexpr double SurfacePoint = Position + Normal + 2 * Triangle;
}

/// What an output takes, beside its interpolated arrays.
struct OutputSize
{
  /// As in "<Description> needs about 3 GiB".
  Message Description;
  /// The remedies, if it is too large.
  Message Savings;
  double Points;
  double BytesPerPoint;
  /// How many times over the arrays are held while they are made.
  double Copies = 1;
};

/// Throws MemoryRefusal unless the output fits beside the `fitting` bytes of its surfaces. Each of
/// the `arrays` has its values, the gradient if the settings ask for it, and `companions` more
/// numbers.
inline void RequireOutputMemory(const MemoryBudget& memory, double fitting,
  const OutputSettings& settings, double arrays, int companions, const OutputSize& size)
{
  const double numbers = arrays * (1 + (settings.WithGradients() ? 3 : 0) + companions);
  memory.Require(
    fitting + size.Points * (size.Copies * numbers * bytes::Number + size.BytesPerPoint),
    size.Description, size.Savings);
}

}

#endif
