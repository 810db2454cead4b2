#ifndef BoundedSurfaces_Core_Scattered_Validation_Review_h
#define BoundedSurfaces_Core_Scattered_Validation_Review_h

// The stage after the certificate, for every scattered method: a map that keeps its bounds may
// still be wrong. The review sees the sites, their values and the surface, but not the method.

#include "Core/Scattered/Admission.h"
#include "Core/Scattered/Certificate/Certificate.h"
#include "Core/Scattered/Triangulation/TriangulationCache.h"
#include "Core/Scattered/Validation/ValueReview.h"

namespace bounded
{

/// A surface with a mesh of its own.
struct ModelledMap : ModelledValues
{
  /// Of the Sites, in the coordinates in which distances count, and the way from the plane to
  /// those.
  Buffer<Vector2> Positions;
  Scaling Axes;
  /// The domain is a box, whose corners may be far from any site.
  bool FillsBox = false;
  /// Those are meant to take the map beyond the data, as up a mountain without stations.
  bool HasCovariates = false;
  /// The method's own remedy, without a cause, or empty.
  Message ForSwings;
};

/// Whether the domain is a plain box, which needs no triangles of the data.
bool FillsBox(const TriangulationInput& layout);

/// Adds to the findings' advice. The words depend neither on the threads, the ranks nor the order
/// of the rows. Collective.
void Review(const CertifiedSurface& surface, CachedTriangulation& mesh, const ModelledMap* modelled,
  ScatteredFindings& findings, Executor& executor, Team& team);

/// The same for a surface through every datum, on the data's own triangles. It has two steps, since
/// making that surface uses up the values.
class ExactReview
{
public:
  /// After any cross-validation. Collective.
  ExactReview(const TriangulatedSites& triangulated, const Buffer<double>& values,
    const ScatteredFindings& findings, Executor& executor, Team& team);

  /// Collective.
  void Finish(const CertifiedSurface& surface, ScatteredFindings& findings, Executor& executor,
    Team& team) const;

private:
  const TriangulatedSites& Triangulated;
  SiteValues Highest;
  Advice OnOutliers;
  Advice OnValidation;
};

}

#endif
