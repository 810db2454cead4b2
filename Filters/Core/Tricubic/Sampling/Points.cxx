#include "Core/Common/Rounding.h"
#include "Core/Tricubic/Sampling/Sampling.h"

#include <cmath>
#include <utility>

namespace bounded::tricubic
{
namespace
{

/// Evaluates a spline with this many axes.
template <int Axes>
class PointSampler
{
public:
  PointSampler(const CertifiedSpline& spline, const Columns& columns)
    : Sampled(spline)
    , Output(columns)
    , Allowance(SampleAllowance(spline.Range().Magnitude()))
  {
    for (int axis = 0; axis < Axes; ++axis)
    {
      this->Strides[axis] = spline->Nodes.Stride(axis);
    }
  }

  void Sample(std::size_t point, const Position& position)
  {
    const std::vector<Line>& lines = this->Sampled->Lattice->Lines;
    std::array<grid::Station, Axes> stations{};
    bool inside = true;
    for (int axis = 0; axis < Axes && inside; ++axis)
    {
      stations[axis] = lines[axis].Locate(position.At[axis],
        position.Error[axis] + lines[axis].Coordinates.Rounding(), this->Sampled.HasHoles());
      inside = stations[axis].Node >= 0;
      this->Cubics[axis] = inside ? lines[axis].ValueAt(stations[axis]) : Hermite{};
    }
    const double* values = this->Sampled->Derivatives(0);
    const double value = inside ? this->Blend<0>(values) : NotANumber;
    const Promise& promise = this->Sampled.Promised();
    this->Output.Values.Set(point,
      std::isnan(value)
        ? value
        : SnapOrReject(
            value, promise.CellRange ? this->Corners<0>(values) : promise.Bounds, this->Allowance));
    for (int axis = 0; axis < Axes; ++axis)
    {
      if (const Column& column = this->Output.Derivatives[axis]; column && inside)
      {
        const Hermite forValue =
          std::exchange(this->Cubics[axis], lines[axis].DerivativeAt(stations[axis]));
        column.Set(point, this->Blend<0>(values));
        this->Cubics[axis] = forValue;
      }
      else if (column)
      {
        column.Set(point, NotANumber);
      }
    }
  }

private:
  /// Along this axis and all later ones, and the last first, as SampleTile does.
  template <int Axis>
  double Blend(const double* numbers) const
  {
    if constexpr (Axis == Axes)
    {
      return *numbers;
    }
    else
    {
      const Hermite& cubic = this->Cubics[Axis];
      const double* first = numbers + cubic.First * this->Strides[Axis];
      const double* next = numbers + cubic.Next * this->Strides[Axis];
      const std::size_t toSlopes = this->Sampled->Pitch << Axis;
      return cubic(this->Blend<Axis + 1>(first), this->Blend<Axis + 1>(first + toSlopes),
        this->Blend<Axis + 1>(next), this->Blend<Axis + 1>(next + toSlopes));
    }
  }

  template <int Axis>
  Interval Corners(const double* values) const
  {
    if constexpr (Axis == Axes)
    {
      return { *values, *values };
    }
    else
    {
      return Hull(this->Corners<Axis + 1>(values + this->Cubics[Axis].First * this->Strides[Axis]),
        this->Corners<Axis + 1>(values + this->Cubics[Axis].Next * this->Strides[Axis]));
    }
  }

  const CertifiedSpline& Sampled;
  const Columns& Output;
  double Allowance;
  std::array<std::size_t, Axes> Strides{};
  std::array<Hermite, Axes> Cubics{};
};

}

void SamplePoints(const CertifiedSpline& spline, std::size_t count,
  const std::function<Position(std::size_t)>& positionOf, const Columns& columns, Executor& threads)
{
  threads.For(count, Executor::Grain,
    [&](std::size_t begin, std::size_t end)
    {
      const auto run = [&](auto sampler)
      {
        for (std::size_t point = begin; point < end; ++point)
        {
          sampler.Sample(point, positionOf(point));
        }
      };
      switch (spline->Axes())
      {
        case 1:
          return run(PointSampler<1>(spline, columns));
        case 2:
          return run(PointSampler<2>(spline, columns));
        case 3:
          return run(PointSampler<3>(spline, columns));
        default:
          return run(PointSampler<MostAxes>(spline, columns));
      }
    });
}

}
