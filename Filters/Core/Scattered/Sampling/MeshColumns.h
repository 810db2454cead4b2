#ifndef BoundedSurfaces_Core_Scattered_Sampling_MeshColumns_h
#define BoundedSurfaces_Core_Scattered_Sampling_MeshColumns_h

#include "Core/Scattered/Sampling/Columns.h"
#include "Core/Scattered/Sampling/Numbering.h"

namespace bounded
{

/// The arrays of an output whose points lie on the surface.
struct MeshColumns
{
  Columns Arrays;
  /// Null for a surface that only adds arrays to another's points.
  double* Points = nullptr;
  /// May be null.
  double* Normals = nullptr;
  /// A point lies HeightScale * (value - HeightBase) off the plane.
  double HeightScale = 1;
  double HeightBase = 0;

  void Store(std::size_t point, Vector2 position, const Reading& reading) const
  {
    const Embedding& space = this->Arrays.Space;
    this->Arrays.Store(point, reading);
    if (this->Points)
    {
      Put(this->Points, point,
        space.Position(position, this->HeightScale * (reading.Value - this->HeightBase)));
    }
    if (this->Normals)
    {
      Put(this->Normals, point, space.Normal(reading.Gradient, this->HeightScale));
    }
  }

  /// Stores the points that are sites.
  void StoreSites(
    const CertifiedSurface& surface, const Numbering& numbers, Executor& executor) const
  {
    executor.ForEach(numbers.SiteCount(),
      [&](Index site)
      {
        if (const Index point = numbers.PointOfSite(site); point != NoIndex)
        {
          this->Store(point, surface->Domain->Sites[site], ReadSite(surface, site));
        }
      });
  }
};

}

#endif
