#ifndef BoundedSurfaces_Core_Curvature_Fit_Placement_h
#define BoundedSurfaces_Core_Curvature_Fit_Placement_h

// From sites and values on a mesh to the Problem that the equations take, and back.

#include "Core/Curvature/Energy/Problem.h"
#include "Core/Curvature/Mesh/Mesher.h"

namespace bounded::curvature
{

/// One number for each site of the data.
struct Measurements
{
  Buffer<Vector2> Sites;
  Buffer<double> Values;
  /// See Datum::Precision. If the noise is known, they are in the values' units.
  Buffer<double> Precisions;
  bool NoiseKnown = false;
  /// Of the readings that were averaged at one site, if the noise is not known: their squared
  /// differences from their means, and how many more they are than the means.
  double Scatter = 0;
  double Repeats = 0;
  /// False within a Boundary: a slope across the whole map would carry values over the land.
  bool HasTrend = true;
  std::optional<double> ShoreValue{};
};

/// The units of a Problem.
struct Units
{
  Vector2 Centre;
  /// Of the data, in site coordinates.
  double Extent;
  /// The plane from which values are measured, at the centre; and their unit.
  Sample Trend;
  double Range;

  Vector2 Position(Vector2 site) const { return (1 / this->Extent) * (site - this->Centre); }
  double TrendAt(Vector2 site) const
  {
    return this->Trend.Value + Dot(this->Trend.Gradient, site - this->Centre);
  }

  /// NaN stays NaN in both directions.
  Vector Unknowns(const HermiteData& data, const Buffer<Vector2>& vertices) const;
  HermiteData FromUnknowns(const Vector& unknowns, const Buffer<Vector2>& vertices) const;
};

/// Whether the break lines and the shore take part. A bound from an array knows only the faults.
enum class Creases
{
  Held,
  Ignored
};

/// A survey on a mesh. Sites outside the domain take no part.
struct Placement
{
  /// Finds the units unless they are given. Throws InputError if the domain has no site.
  Placement(const DomainMesh& mesh, const Measurements& measured, Creases creases,
    Executor& executor, std::optional<Units> units = std::nullopt);

  Units Scale;
  Problem Posed;
  /// The values that the lines hold, with NaN for all else.
  HermiteData OnLines;
  /// For each datum, its site in the survey, and the vertex at which it lies or NoIndex.
  std::vector<Index> Sites;
  std::vector<Index> AtVertex;

  /// OnLines, and each exact datum that lies at a vertex.
  HermiteData WithExactData(const Measurements& measured) const;
};

}

#endif
