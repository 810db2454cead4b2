#ifndef BoundedSurfaces_Pipeline_Files_TimeSeries_h
#define BoundedSurfaces_Pipeline_Files_TimeSeries_h

#include "IO/Table/Table.h"

#include <vtkInformation.h>

#include <map>

namespace bounded
{

/// A long table, held whole, whose rows are handed out one time step at a time. So all steps have
/// the same arrays, active scalars and projection.
class TimeSeries
{
public:
  /// `rows` has a Time column. Throws InputError if that does not hold times.
  TimeSeries(table::Table rows, const table::Options& options);

  /// Sets the time steps and their range.
  void Announce(vtkInformation* output) const;

  /// The latest step that is not after `time`, or else the first.
  double StepAt(double time) const;

  /// One of `pieceCount` shares of the rows of a step.
  table::Table Rows(double step, std::size_t piece, std::size_t pieceCount) const;

private:
  table::Table Whole;
  std::map<double, std::vector<std::size_t>> RowsByTime;
};

}

#endif
