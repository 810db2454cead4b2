#ifndef BoundedSurfaces_Core_Common_Bernstein_Algebra_h
#define BoundedSurfaces_Core_Common_Bernstein_Algebra_h

#include "Core/Common/Bernstein/Net.h"

namespace bounded
{

/// The multinomial coefficient of each ordinate.
template <int N>
constexpr Net<N> Multinomials()
{
  std::array<double, N + 1> factorial{};
  factorial[0] = 1;
  for (int n = 1; n <= N; ++n)
  {
    factorial[n] = n * factorial[n - 1];
  }
  Net<N> net{};
  for (int j = 0; j <= N; ++j)
  {
    for (int k = 0; j + k <= N; ++k)
    {
      net.Ordinates[Net<N>::Place(j, k)] =
        factorial[N] / (factorial[N - j - k] * factorial[j] * factorial[k]);
    }
  }
  return net;
}

template <int N, int M>
Net<N + M> Product(const Net<N>& a, const Net<M>& b)
{
  static constexpr Net<N> weightsA = Multinomials<N>();
  static constexpr Net<M> weightsB = Multinomials<M>();
  static constexpr Net<N + M> weights = Multinomials<N + M>();
  Net<N + M> product{};
  for (int j = 0; j <= N; ++j)
  {
    for (int k = 0; j + k <= N; ++k)
    {
      const double term = weightsA.At(j, k) * a.At(j, k);
      for (int l = 0; l <= M; ++l)
      {
        for (int m = 0; l + m <= M; ++m)
        {
          product.At(j + l, k + m) += term * weightsB.At(l, m) * b.At(l, m);
        }
      }
    }
  }
  for (int place = 0; place < Net<N + M>::Size; ++place)
  {
    product.Ordinates[place] /= weights.Ordinates[place];
  }
  return product;
}

template <int N>
Net<N> Constant(double value)
{
  Net<N> net;
  net.Ordinates.fill(value);
  return net;
}

/// The same polynomial with the ordinates of degree M.
template <int M, int N>
Net<M> Elevated(const Net<N>& net)
{
  return Product(net, Constant<M - N>(1));
}

/// A triangle inside another, by its corners.
using SubTriangle = std::array<Barycentric, 3>;

/// The same polynomial over `part`: its ordinates are values of the blossom at the corners.
template <int N>
Net<N> Restricted(const Net<N>& net, const SubTriangle& part)
{
  if constexpr (N == 0)
  {
    return net;
  }
  else
  {
    Net<N> result;
    const Net<N - 1> withFirst = Restricted(Reduced(net, part[0]), part);
    std::copy(withFirst.Ordinates.begin(), withFirst.Ordinates.end(), result.Ordinates.begin());
    // What remains is the row opposite the first corner, where only the other two are arguments.
    for (int k = 0; k <= N; ++k)
    {
      Net<N> work = net;
      for (int degree = N; degree > 0; --degree)
      {
        const Barycentric& at = part[degree <= k ? 2 : 1];
        for (int row = 0; row < degree; ++row)
        {
          for (int l = 0, j = row; l <= row; ++l, --j)
          {
            work.At(j, l) =
              at[0] * work.At(j, l) + at[1] * work.At(j + 1, l) + at[2] * work.At(j, l + 1);
          }
        }
      }
      result.At(N - k, k) = work.Ordinates[0];
    }
    return result;
  }
}

/// A rational function. The denominator's ordinates are never negative, and where one is zero, so
/// is the numerator's: the quotients of the others then enclose the function.
template <int N>
struct Quotient
{
  Net<N> Numerator;
  Net<N> Denominator;
};

}

#endif
