#ifndef BoundedSurfaces_Driver_Scattered_Reader_h
#define BoundedSurfaces_Driver_Scattered_Reader_h

#include "Driver/Means.h"
#include "Driver/Scattered/Source.h"

namespace bounded
{

struct InputRows : Rows
{
  /// On all ranks, the rows that are not finite; ghosts are left out without being counted.
  std::int64_t Skipped = 0;
};

/// Brings a source's data into the plane of its sites. All its methods are collective.
class ScatteredReader
{
public:
  /// Finds the plane. It refers to all three.
  ScatteredReader(
    const Means& means, const ScatteredRequest& request, const ScatteredSource& source);

  const Plane& Frame() const { return this->SitePlane; }

  /// The rows of the request's array `which`, with the layout that the request has.
  InputRows ReadRows(std::size_t which) const;

  /// Of the Boundary or the Faults.
  std::vector<Line> Lines(const char* input) const;

  /// A line's height is a value of Scalars alone, so other arrays take only the lines that name
  /// them.
  std::vector<BreakSegment> BreakLines(std::size_t which) const;

  /// Arrays that lack different rows have a triangulation each.
  double CountTriangulations() const;

private:
  double HeightOf(const Vector3& point, std::size_t which) const;
  bool IsElevation(std::size_t which) const { return which == 0 && this->Request.OfElevation; }
  void PlaceRows(InputRows& rows) const;

  const Means& With;
  const ScatteredRequest& Request;
  const ScatteredSource& Source;
  Plane SitePlane;
  /// The level along the plane's normal at which the elevation is 0.
  double Datum = 0;
};

/// Where a segment of the lines of `input` lies in the plane.
Line PlaceSegment(const SourceSegment& segment, const Plane& plane, const char* input);

}

#endif
