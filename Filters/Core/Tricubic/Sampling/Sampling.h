#ifndef BoundedSurfaces_Core_Tricubic_Sampling_Sampling_h
#define BoundedSurfaces_Core_Tricubic_Sampling_Sampling_h

// A sample is NaN unless all the corners of the least edge, face or cell that it lies in have
// values. Rounding never takes one outside what was proven of that edge, face or cell.

#include "Core/Tricubic/Certificate/Certificate.h"

namespace bounded::tricubic
{

/// Where samples go: every Stride-th number of one of the two arrays.
struct Column
{
  explicit operator bool() const { return this->Doubles || this->Floats; }

  void Set(std::size_t point, double number) const
  {
    if (this->Doubles)
    {
      this->Doubles[point * this->Stride] = number;
    }
    else
    {
      this->Floats[point * this->Stride] = static_cast<float>(number);
    }
  }

  double* Doubles = nullptr;
  float* Floats = nullptr;
  std::size_t Stride = 1;
};

/// The values, and the derivatives along the axes. Those without an array are not computed.
struct Columns
{
  Column Values;
  std::array<Column, MostAxes> Derivatives{};
};

/// The nodes of the cells that some points of a refined grid lie in. Where two blocks of points
/// meet, so do their cells.
Block NodesUnder(const Grid& grid, int refinement, const Block& points);

/// Samples a `tile` of the grid with `refinement` segments for each cell, into columns that hold
/// the block `points`.
void SampleTile(const CertifiedSpline& spline, int refinement, const Block& tile,
  const Block& points, const Columns& columns);

/// Coordinates along the axes, and how far rounding may have moved them.
struct Position
{
  std::array<double, MostAxes> At{};
  std::array<double, MostAxes> Error{};
};

/// Samples a spline that covers its grid.
void SamplePoints(const CertifiedSpline& spline, std::size_t count,
  const std::function<Position(std::size_t)>& positionOf, const Columns& columns,
  Executor& threads);

}

#endif
