#ifndef BoundedSurfaces_Driver_RowSource_h
#define BoundedSurfaces_Driver_RowSource_h

#include "Core/Common/Buffer.h"
#include "Core/Scattered/Sites/PlaneFinder.h"

#include <string>

namespace bounded
{

/// Where a scattered fit gets this rank's part of its data: VTK's data model, or plain arrays.
/// Inputs go by the names of their properties. What cannot be read is an InputError.
class RowSource
{
public:
  virtual ~RowSource() = default;

  /// One for each row. That of a ghost is NaN.
  virtual PointSource Sites() const = 0;
  /// Whether a row is hidden, or a copy of another. Called from several threads.
  virtual bool IsGhost(std::size_t /*row*/) const { return false; }
  /// If the sites are the centres of cells, the corners of those; else none.
  virtual PointSource CellCorners() const = 0;
  /// In the sites' CRS; none unless there is a Probe to serve.
  virtual PointSource Probe() const = 0;

  /// The values of the request's array `which`.
  virtual Buffer<double> Values(std::size_t which) const = 0;
  /// The array `name`, which `property` has chosen.
  virtual Buffer<double> Column(const std::string& name, const char* property) const = 0;
};

}

#endif
