#ifndef BoundedSurfaces_Core_Curvature_Energy_Problem_h
#define BoundedSurfaces_Core_Curvature_Energy_Problem_h

#include "Core/Curvature/Solver/BlockPattern.h"

namespace bounded::curvature
{

struct Datum
{
  /// The surface at the site, less the value there.
  LinearForm Misfit;
  /// One over the variance of its noise, up to a common factor. Infinite for an exact datum.
  double Precision;

  bool Exact() const { return this->Precision == Infinity; }
};

/// Data on a mesh. Lengths are in units of the data's extent. Values are measured from the data's
/// trend, in units of their range.
struct Problem
{
  Buffer<Vector2> Vertices;
  Buffer<Triangle> Triangles;
  /// For each unknown, the number that it is held at; else NaN.
  Vector Held;
  /// For each vertex, whether it is held at the shore's value.
  std::vector<bool> OnShore;
  std::vector<Datum> Data;
  /// Whether the precisions have no common factor left to find.
  bool NoiseKnown = false;
  /// The sum of squares within groups of repeated readings, and its degrees of freedom.
  double Scatter = 0;
  double Repeats = 0;
  /// For each vertex, the value of a datum nearby, on whichever side of the faults.
  Vector NearbyValues;

  /// The triangles whose flag is set, with their vertices and data.
  Problem Excerpt(const std::vector<bool>& kept) const;

  /// The side of the square that each datum has to itself.
  double Spacing() const;
};

/// The parts of a mesh that share no vertex.
struct Blocks
{
  explicit Blocks(const Problem& problem);

  struct Block
  {
    /// One of its triangles.
    Triangle Vertices;
    Index DataCount = 0;
    bool HasHeldValue = false;
    bool HasShore = false;
    double MeanNearbyValue = 0;

    bool Undetermined() const { return this->DataCount == 0 && !this->HasHeldValue; }
  };

  std::vector<Block> List;
  /// For each vertex, its place in List; NoIndex if it belongs to no triangle.
  std::vector<Index> OfVertex;
};

}

#endif
