#ifndef BoundedSurfaces_Pipeline_Space_Lattice_h
#define BoundedSurfaces_Pipeline_Space_Lattice_h

// An Image in space has one extent and place at all time steps.

#include "Driver/Space/Fit.h"
#include "Pipeline/Execution/Job.h"

namespace bounded
{

/// What the information pass has found; not set if it met an error at every step.
struct AnnouncedLattice
{
  /// Grows to hold the lattice of one more time step.
  void Add(const ImageLattice& step);

  std::optional<ImageLattice> Lattice;
};

/// `dimensions` are those to announce if no lattice was found.
void AnnounceLattice(const AnnouncedLattice& found, const int* dimensions, vtkInformation* output);

/// Gives the job's output its place, and the extent that is asked of this rank. Returns advice if
/// the sites have left what was announced. Collective.
Advice LayOutLattice(const Job& job, const SpatialRequest& request, const RowSource& rows,
  const AnnouncedLattice& announced);

/// The points of the job's output, once that is laid out.
PointSource PointsOfLattice(const Job& job);

}

#endif
