#ifndef BoundedSurfaces_Core_Common_Bernstein_Net_h
#define BoundedSurfaces_Core_Common_Bernstein_Net_h

#include "Core/Common/Geometry.h"

#include <array>

namespace bounded
{

/// Barycentric coordinates in a triangle.
using Barycentric = std::array<double, 3>;

/// The Bezier ordinates of a polynomial of degree N over a triangle.
template <int N>
struct Net
{
  static constexpr int Size = (N + 1) * (N + 2) / 2;

  /// The place of ordinate (N - j - k, j, k). For a cubic, the order is
  /// 300; 210, 201; 120, 111, 102; 030, 021, 012, 003.
  static constexpr int Place(int j, int k) { return (j + k) * (j + k + 1) / 2 + k; }

  /// Place, with the corners renumbered so that corner `first` comes first.
  static constexpr int PlaceFrom(int first, int j, int k)
  {
    const int i = N - j - k;
    return first == 0 ? Place(j, k) : (first == 1 ? Place(i, j) : Place(k, i));
  }

  double& At(int j, int k) { return this->Ordinates[Place(j, k)]; }
  double At(int j, int k) const { return this->Ordinates[Place(j, k)]; }
  double Corner(int corner) const { return this->Ordinates[PlaceFrom(corner, 0, 0)]; }

  /// Encloses the polynomial, by the convex hull property.
  Interval Range() const
  {
    Interval range{ this->Ordinates[0], this->Ordinates[0] };
    for (const double ordinate : this->Ordinates)
    {
      range.Add(ordinate);
    }
    return range;
  }

  /// A NaN would slip through Range unseen.
  bool Finite() const
  {
    double sum = 0;
    for (const double ordinate : this->Ordinates)
    {
      sum += ordinate;
    }
    return std::isfinite(sum);
  }

  std::array<double, Size> Ordinates;
};

using Cubic = Net<3>;

/// One step of de Casteljau's algorithm. With a direction (weights that sum to 0) in place of a
/// point, N times the result is the derivative in that direction.
template <int N>
Net<N - 1> Reduced(const Net<N>& net, const Barycentric& at)
{
  Net<N - 1> result;
#pragma GCC unroll 16
  for (int j = 0; j < N; ++j)
  {
#pragma GCC unroll 16
    for (int k = 0; k < N - j; ++k)
    {
      result.At(j, k) = at[0] * net.At(j, k) + at[1] * net.At(j + 1, k) + at[2] * net.At(j, k + 1);
    }
  }
  return result;
}

template <int N>
double Evaluate(const Net<N>& net, const Barycentric& at)
{
  if constexpr (N == 0)
  {
    return net.Ordinates[0];
  }
  else
  {
    return Evaluate(Reduced(net, at), at);
  }
}

/// `factor` * polynomial + `offset`.
template <int N>
Net<N> Affine(Net<N> net, double factor, double offset)
{
  for (double& ordinate : net.Ordinates)
  {
    ordinate = factor * ordinate + offset;
  }
  return net;
}

/// a + `factor` * b.
template <int N>
Net<N> Sum(Net<N> a, const Net<N>& b, double factor = 1)
{
  for (int place = 0; place < Net<N>::Size; ++place)
  {
    a.Ordinates[place] += factor * b.Ordinates[place];
  }
  return a;
}

}

#endif
