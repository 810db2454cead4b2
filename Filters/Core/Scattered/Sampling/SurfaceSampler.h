#ifndef BoundedSurfaces_Core_Scattered_Sampling_SurfaceSampler_h
#define BoundedSurfaces_Core_Scattered_Sampling_SurfaceSampler_h

#include "Core/Common/Rounding.h"
#include "Core/Scattered/Certificate/Certificate.h"
#include "Core/Scattered/Surface/PatchEvaluator.h"

namespace bounded
{

/// A surface at a point, in site coordinates.
struct Reading
{
  double Value;
  Vector2 Gradient;
  /// The bounds there, if they are curved.
  double Lower;
  double Upper;
};

constexpr Reading Outside{ NotANumber, { NotANumber, NotANumber }, NotANumber, NotANumber };

Reading ReadSite(const CertifiedSurface& certified, Index site);

/// A certified surface over one triangle.
class TriangleSampler
{
public:
  explicit TriangleSampler(const CertifiedTriangle& triangle)
    : TriangleSampler(triangle.Whole, triangle.Number,
        triangle.Whole.Shape.PatchOf(*triangle.Whole.Domain, triangle.Number))
  {
  }

  /// The gradient is left at 0 unless it is asked for.
  Reading Read(const Barycentric& at, bool withGradient) const
  {
    const Sample shape{ SnapOrReject(this->Shape.Value(at), this->Range, this->Allowance),
      withGradient ? this->Shape.Gradient(at, this->V) : Vector2{ 0, 0 } };
    return this->Subject.Curved() ? this->WithBaseAndWidth(shape, at, withGradient)
                                  : Reading{ shape.Value, shape.Gradient, 0, 0 };
  }

  const Corners& Positions() const { return this->V; }

private:
  TriangleSampler(const Surface& surface, Index triangle, const Patch& shape)
    : Subject(surface)
    , V(surface.Domain->PositionsOf(triangle))
    , Range(surface.ShapeLimits.On(shape.Corner))
    , Allowance(SampleAllowance(shape.Magnitude()))
    , Shape(shape)
  {
    if (surface.Curved())
    {
      this->PrepareBaseAndWidth(triangle);
    }
  }

  void PrepareBaseAndWidth(Index triangle);
  Reading WithBaseAndWidth(Sample shape, const Barycentric& at, bool withGradient) const;
  Sample ReadFunction(const MeshFunction& function, const PatchEvaluator& patch,
    const Barycentric& at, bool withGradient) const;

  const Surface& Subject;
  Corners V;
  Interval Range;
  double Allowance;
  double WidthAllowance = 0;
  PatchEvaluator Shape;
  /// Set only for those that are splines.
  PatchEvaluator Base;
  PatchEvaluator Width;
};

}

#endif
