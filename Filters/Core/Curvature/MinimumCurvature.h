#ifndef BoundedSurfaces_Core_Curvature_MinimumCurvature_h
#define BoundedSurfaces_Core_Curvature_MinimumCurvature_h

// The way in for the surface of least bending energy, with faults, break lines and shores.

#include "Core/Common/Admission.h"
#include "Core/Scattered/Interpolate.h"

namespace bounded
{

/// A straight piece of a break line.
struct BreakSegment
{
  Line Ends;
  std::array<double, 2> Values;
};

/// Positions and lengths are in plane coordinates.
struct CurvatureSettings
{
  /// The standard deviation of all rows, unless they have their own; not set if it is to be found.
  std::optional<double> Noise;
  /// Infinite for no tension; not set if it is to be found.
  std::optional<double> TensionLength;
  /// Held along the Boundary.
  std::optional<double> BoundaryValue;
  /// Along x and y: 1 for increasing, -1 for decreasing, else 0.
  std::array<int, 2> Monotone{ 0, 0 };
  /// 0 finds them.
  double SnapTolerance = 0;
  double MeshSize = 0;
};

struct CurvatureOptions
{
  CurvatureSettings Settings;
  /// This rank's part of the lines.
  std::vector<Line> Faults;
  std::vector<BreakSegment> BreakLines;
  /// Whether the data's own triangles are wanted, even if the domain does not need them.
  bool TriangulateData = false;
  /// Called on each rank with a number of vertices, before or while they are made. It may throw.
  std::function<void(std::int64_t)> RequireRoom;
};

/// What minimum curvature adds to an Interpolation, whose sites are then the mesh's vertices. Its
/// findings and its Residuals are still those of the data.
struct CurvatureFindings
{
  std::shared_ptr<CachedTriangulation> Data;
  /// The certified surface against the data.
  Misfit DataMisfit;
  /// The root mean square, where each row has its own.
  double Noise = 0;
  double TensionLength = Infinity;
  /// The least slope that is proven along the monotone directions, if there are any.
  std::optional<double> CertifiedSlope;
  /// The proof is of the slope at each point. It orders all values along a line only if there are
  /// no faults, and no line along a monotone direction leaves the domain and comes back.
  bool MonotoneOnlyLocally = false;
  /// Whether there are faults or break lines.
  bool HasLines = false;
  /// The loose ends that were joined to another line, in plane coordinates.
  std::vector<Vector2> JoinedEnds;
  /// See Cuts::JoinedValues.
  Offenders<Vector2> JoinedValues;
};

/// The certified surface, or an Error. Each rank gathers all rows and lines, and has the whole of
/// the serial result. Collective.
std::pair<Interpolation, CurvatureFindings> MinimizeCurvature(Rows rows,
  const ScatteredOptions& options, CurvatureOptions curvature, TriangulationCache& triangulations,
  Executor& executor, Team& team);

/// An upper estimate of the bytes that MinimizeCurvature takes.
double CurvatureMemory(double rows, double vertices);

}

#endif
