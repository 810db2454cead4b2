#ifndef BoundedSurfaces_Core_Scattered_Surface_Surface_h
#define BoundedSurfaces_Core_Scattered_Surface_Surface_h

#include "Core/Scattered/Surface/Polynomial.h"
#include "Core/Scattered/Surface/Spline.h"

#include <variant>

namespace bounded
{

/// Absent, or a function over the mesh.
using MeshFunction = std::variant<std::monostate, Polynomial, Spline>;

inline bool Present(const MeshFunction& function)
{
  return !std::holds_alternative<std::monostate>(function);
}

/// The finished surface: Base + Width * Shape, where Shape keeps its Limits and Width is never
/// negative. With bounds that are numbers there is only Shape. Bounds that are surfaces are
/// Base + Width * (the ends of the limits).
struct Surface
{
  const Mesh* Domain = nullptr;
  Spline Shape;
  Limits ShapeLimits;
  /// 0 if absent.
  MeshFunction Base;
  /// 1 if absent.
  MeshFunction Width;

  bool Curved() const { return Present(this->Base); }
};

}

#endif
