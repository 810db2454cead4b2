#include "Core/Scattered/Sampling/SurfaceSampler.h"

#include "Core/Scattered/Surface/CommonRefinement.h"

namespace bounded
{
namespace
{

/// Rounding keeps the order of numbers, so the value stays between the bounds as they are written.
Reading Composed(const Surface& surface, Sample shape, Sample base, Sample width)
{
  const double w = Present(surface.Width) ? width.Value : 1;
  const Interval range = surface.ShapeLimits.Range;
  return { base.Value + w * shape.Value,
    base.Gradient + w * shape.Gradient + shape.Value * width.Gradient, base.Value + w * range.Low,
    base.Value + w * range.High };
}

}

Reading ReadSite(const CertifiedSurface& certified, Index site)
{
  const Surface& surface = *certified;
  const auto atSite = [&](const MeshFunction& function) -> Sample
  {
    if (const auto* spline = std::get_if<Spline>(&function))
    {
      return { spline->Sites.Values[site], spline->Sites.Gradients[site] };
    }
    const auto* polynomial = std::get_if<Polynomial>(&function);
    return polynomial ? polynomial->At(surface.Domain->Sites[site]) : Sample{};
  };
  const Sample shape{ surface.Shape.Sites.Values[site], surface.Shape.Sites.Gradients[site] };
  Sample width = atSite(surface.Width);
  width.Value =
    std::max(width.Value, 0.0); // bounds that cross at a site beyond rounding are refused
  return surface.Curved() ? Composed(surface, shape, atSite(surface.Base), width)
                          : Reading{ shape.Value, shape.Gradient, 0, 0 };
}

void TriangleSampler::PrepareBaseAndWidth(Index triangle)
{
  const Surface& surface = this->Subject;
  if (const auto* spline = std::get_if<Spline>(&surface.Base))
  {
    this->Base = PatchEvaluator(spline->PatchOf(*surface.Domain, triangle));
  }
  if (const auto* spline = std::get_if<Spline>(&surface.Width))
  {
    this->Width = PatchEvaluator(spline->PatchOf(*surface.Domain, triangle));
  }
  const std::optional<Patch> width = PatchOf(surface.Width, *surface.Domain, triangle);
  if (const auto base = width ? PatchOf(surface.Base, *surface.Domain, triangle) : std::nullopt;
      base && width)
  {
    this->WidthAllowance = SampleAllowance(WidthMagnitude(*width, *base));
  }
}

Sample TriangleSampler::ReadFunction(const MeshFunction& function, const PatchEvaluator& patch,
  const Barycentric& at, bool withGradient) const
{
  if (const auto* polynomial = std::get_if<Polynomial>(&function))
  {
    return polynomial->At(PointAt(this->V, at));
  }
  return Present(function)
    ? Sample{ patch.Value(at), withGradient ? patch.Gradient(at, this->V) : Vector2{ 0, 0 } }
    : Sample{};
}

Reading TriangleSampler::WithBaseAndWidth(
  Sample shape, const Barycentric& at, bool withGradient) const
{
  const Surface& surface = this->Subject;
  Sample width = this->ReadFunction(surface.Width, this->Width, at, withGradient);
  width.Value = SnapOrReject(width.Value, { 0, Infinity }, this->WidthAllowance);
  return Composed(
    surface, shape, this->ReadFunction(surface.Base, this->Base, at, withGradient), width);
}

}
