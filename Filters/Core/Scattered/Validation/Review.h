#ifndef BoundedSurfaces_Core_Scattered_Validation_Review_h
#define BoundedSurfaces_Core_Scattered_Validation_Review_h

// The stage after the certificate, for every scattered method: a map that keeps its bounds may
// still be wrong. The review sees the sites, their values and the surface, but not the method.

#include "Core/Scattered/Admission.h"
#include "Core/Scattered/Certificate/Certificate.h"
#include "Core/Scattered/Triangulation/TriangulationCache.h"
#include "Core/Scattered/Validation/SiteValues.h"

namespace bounded
{

/// A surface with a mesh of its own is one model of all the data. It may miss sites, and one site
/// may change it far away, so more can go wrong than on the data's triangles.
struct ModelledMap
{
  SiteValues Sites;
  /// The domain is a box, whose corners may be far from any site.
  bool FillsBox = false;
  /// Faults, break lines or a shore, across which neighbours may well differ.
  bool HasLines = false;
  bool HasFaults = false;
  /// Those are meant to take the map beyond the data, as up a mountain without stations.
  bool HasCovariates = false;
  /// Why the surface misses the data, if the method knows.
  Advice CausesOfMisfit;

  /// The method's own remedies, without a cause; each may be empty.
  Message ForSkew;
  Message ForMissedSites;
  Message ForSwings;
};

/// Whether the domain is a plain box, which needs no triangles of the data.
bool FillsBox(const TriangulationInput& layout);

/// Adds to the findings' advice. `modelled` is null for a surface through every datum on the
/// data's own triangles. The words depend neither on the threads, the ranks nor the order of the
/// rows. Collective.
void Review(const CertifiedSurface& surface, CachedTriangulation& mesh, const ModelledMap* modelled,
  ScatteredFindings& findings, Executor& executor, Team& team);

}

#endif
