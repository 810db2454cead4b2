#include "Driver/Space/Request.h"

#include "Core/Common/Admission.h"
#include "Core/Kriging/Space/Globe.h"

namespace bounded
{

void RequireSensible(const SpatialRequest& request)
{
  RequireCompatible(request.Lower, request.Upper);
  kriging::RequireSensible(request.Kriging);
  const SpatialOutput& output = request.Output;
  RequireNonNegative(output.MaxDistance, "MaxDistance");
  if (output.Threshold && !std::isfinite(*output.Threshold))
  {
    throw InputError(Message(Property("Threshold"), " must be a finite number."));
  }
  for (int axis = 0; axis < (request.OnGlobe ? 2 : 3) && output.Kind == OutputKind::Image; ++axis)
  {
    if (output.ImageDimensions[axis] < 1)
    {
      throw InputError(
        Message(Property("ImageDimensions"), " must be at least 1 along each axis."));
    }
    if (const auto& box = output.ImageBounds;
        box && !(box->Sides[axis].Width() >= 0 && std::isfinite(box->Sides[axis].Width())))
    {
      throw InputError(Message(Property("ImageBounds"),
        " must be finite, with no minimum above its maximum, or all 0 for a box around the "
        "sites."));
    }
  }
}

Vector3 AdmittedSite(const Vector3& position, const SpatialRequest& request)
{
  if (!std::isfinite(position[0] + position[1] + (request.OnGlobe ? 0 : position[2])))
  {
    return { NotANumber, NotANumber, NotANumber };
  }
  if (!request.OnGlobe)
  {
    // Distances are squared.
    constexpr int largestDecade = 100;
    RequireMagnitude(
      { 0, std::abs(position[0]) + std::abs(position[1]) + std::abs(position[2]) }, largestDecade);
    // Adding 0 turns -0 into 0.
    return position + Vector3{};
  }
  // Tracks are sometimes unwound across the date line, but not twice.
  constexpr double largestLongitude = 720;
  const Vector3 degrees = kriging::CanonicalDegrees(position);
  if (HasNaN(degrees) || std::abs(position[0]) > largestLongitude)
  {
    throw InputError(Message("The site at ", DescribePoint(Vector2{ position[0], position[1] }),
      " is not on the globe: x must be a longitude and y a latitude, in degrees.")
                       .Remedy("check that the two are not swapped")
                       .Or(SetTo("Coordinates", "Cartesian")));
  }
  return degrees + Vector3{};
}

}
