#ifndef BoundedSurfaces_Core_Scattered_Sampling_Columns_h
#define BoundedSurfaces_Core_Scattered_Sampling_Columns_h

#include "Core/Scattered/Sampling/SurfaceSampler.h"
#include "Core/Scattered/Sites/Plane.h"
#include "Core/Scattered/Sites/Scaling.h"

namespace bounded
{

/// From site coordinates back to space.
struct Embedding
{
  Plane Frame;
  Scaling Axes;

  Vector3 Position(Vector2 site, double height) const
  {
    return this->Frame.Lift(this->Axes.ToPlane(site), height);
  }

  Vector3 Gradient(Vector2 bySite) const
  {
    return this->Frame.Direction(this->Axes.Stretched(bySite), 0);
  }

  /// Of the surface lifted by `heightScale` times its value.
  Vector3 Normal(Vector2 bySite, double heightScale) const
  {
    const Vector2 downhill = -heightScale * this->Axes.Stretched(bySite);
    const double shrink = 1 / std::max({ 1.0, std::abs(downhill.X), std::abs(downhill.Y) });
    const Vector2 along = shrink * downhill;
    const double scale = 1 / std::sqrt(Dot(along, along) + shrink * shrink);
    return this->Frame.Direction(scale * along, scale * shrink);
  }
};

inline void Put(double* tuples, std::size_t point, const Vector3& tuple)
{
  std::copy(tuple.begin(), tuple.end(), tuples + 3 * point);
}

/// The output's arrays for one surface. All but Values may be null.
struct Columns
{
  Embedding Space;
  double* Values = nullptr;
  /// Three components.
  double* Gradients = nullptr;
  double* Lower = nullptr;
  double* Upper = nullptr;

  void Store(std::size_t point, const Reading& reading) const
  {
    this->Values[point] = reading.Value;
    if (this->Gradients)
    {
      Put(this->Gradients, point, this->Space.Gradient(reading.Gradient));
    }
    if (this->Lower)
    {
      this->Lower[point] = reading.Lower;
    }
    if (this->Upper)
    {
      this->Upper[point] = reading.Upper;
    }
  }
};

}

#endif
