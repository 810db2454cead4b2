#include "Driver/Scattered/Request.h"

#include "Core/Common/Admission.h"

namespace bounded
{

int OutputRequest::Segments(std::int64_t siteCount) const
{
  // Up to half a million triangles, which any machine draws fluently. Finer than 16 segments, a
  // cubic looks no smoother.
  const auto vertices = static_cast<double>(siteCount + this->BoundaryPoints);
  return this->Kind == OutputKind::Sites ? 1 : this->SegmentsFor(250'000, vertices, 16);
}

void RequireSensible(const ScatteredRequest& request)
{
  RequireSensible(request.Options, request.Layout);
  const EdgeRule& rule = request.Options.Fitting.Method.Rule;
  for (const double parameter : rule.ShapeParameters)
  {
    if (rule.CubicPrecision && !(parameter >= 0 && std::isfinite(parameter)))
    {
      throw InputError(Message(Property("ShapeParameters"), " must be finite and at least 0."));
    }
  }

  const OutputRequest& output = request.Output;
  if (output.Threshold && !std::isfinite(*output.Threshold))
  {
    throw InputError(Message(Property("Threshold"), " must be a finite number."));
  }
  if (request.Stacked() && (request.Logarithms || output.Threshold))
  {
    throw InputError(
      Message("Stacked layers are sums of several kriged surfaces, which have no one logarithm or "
              "probability.")
        .Remedy(TurnOff("Stacking"))
        .Or(request.Logarithms ? SetTo("Transform", "None") : TurnOff("ComputeExceedance")));
  }
  if (output.Kind != OutputKind::Image)
  {
    return;
  }
  RequireNonNegative(output.ImageSpacing, "ImageSpacing");
  if (output.ImageSpacing == 0 &&
    std::min(output.ImageDimensions[0], output.ImageDimensions[1]) < 2)
  {
    throw InputError(Message(Property("ImageDimensions"), " must be at least 2 along each axis."));
  }
  if (const std::optional<Box>& box = output.ImageBounds;
      box && !(box->X.Width() > 0 && box->Y.Width() > 0 && std::isfinite(box->Size())))
  {
    throw InputError(Message(Property("ImageBounds"),
      " must be finite xmin < xmax, ymin < ymax, or all 0 for a box around the sites."));
  }
}

}
