#include "Core/Curvature/Energy/Element.h"

#include "Core/Scattered/Scheme/EdgeRule.h"
#include "Core/Scattered/Surface/Derivative.h"

namespace bounded::curvature
{
namespace
{

/// Row p holds the mean, over a triangle, of Bernstein polynomial p times each of the others.
template <int N>
std::array<Net<N>, Net<N>::Size> MassMatrix()
{
  std::array<Net<N>, Net<N>::Size> mass{};
  for (int p = 0; p < Net<N>::Size; ++p)
  {
    for (int q = 0; q < Net<N>::Size; ++q)
    {
      Net<N> first{};
      Net<N> second{};
      first.Ordinates[p] = second.Ordinates[q] = 1;
      // All Bernstein polynomials of one degree have the same mean.
      const auto product = Product(first, second).Ordinates;
      mass[p].Ordinates[q] = std::accumulate(product.begin(), product.end(), 0.0) / product.size();
    }
  }
  return mass;
}

/// Adds `factor` times the mean of each product of two of the polynomials.
template <int N>
void AddProducts(NineByNine& sum, const std::array<Net<N>, 9>& nets, double factor)
{
  static const auto mass = MassMatrix<N>();
  const auto dot = [](const Net<N>& a, const Net<N>& b)
  { return std::inner_product(a.Ordinates.begin(), a.Ordinates.end(), b.Ordinates.begin(), 0.0); };
  for (int i = 0; i < 9; ++i)
  {
    Net<N> weighted;
    for (int p = 0; p < Net<N>::Size; ++p)
    {
      weighted.Ordinates[p] = factor * dot(mass[p], nets[i]);
    }
    for (int j = 0; j <= i; ++j)
    {
      sum[j][i] = sum[i][j] += dot(weighted, nets[j]);
    }
  }
}

template <int N>
std::array<Net<N - 1>, 9> Derivatives(const std::array<Net<N>, 9>& nets, const Barycentric& rates)
{
  std::array<Net<N - 1>, 9> result;
  std::transform(nets.begin(), nets.end(), result.begin(),
    [&](const Net<N>& net) { return Derivative(net, rates); });
  return result;
}

/// For each of the three pieces, its cubic in each patch of the basis.
std::array<std::array<Cubic, 9>, 3> PiecesOfBasis(const std::array<Patch, 9>& basis)
{
  std::array<std::array<Cubic, 9>, 3> pieces;
  for (int unknown = 0; unknown < 9; ++unknown)
  {
    const std::array<Cubic, 3> own = basis[unknown].Pieces();
    for (int k = 0; k < 3; ++k)
    {
      pieces[k][unknown] = own[k];
    }
  }
  return pieces;
}

}

CornerGradients OneSidedGradients(
  const Corners& v, unsigned heldEdges, const CornerValues& values, CornerGradients gradients)
{
  for (int k = 0; k < 3; ++k)
  {
    const bool heldOut = (heldEdges >> k & 1U) != 0;
    const bool heldIn = (heldEdges >> Before(k) & 1U) != 0;
    if (heldOut || heldIn)
    {
      const Vector2 out = v[After(k)] - v[k];
      const Vector2 back = v[Before(k)] - v[k];
      const double riseOut = heldOut ? values[After(k)] - values[k] : Dot(gradients[k], out);
      const double riseBack = heldIn ? values[Before(k)] - values[k] : Dot(gradients[k], back);
      gradients[k] = (1 / Cross(out, back)) * Perpendicular(riseBack * out - riseOut * back);
    }
  }
  return gradients;
}

Patch ElementPatch(const Corners& v, const CornerValues& values, const CornerGradients& gradients)
{
  Patch patch = Patch::FromHermite(PatchKind::Incenter, v, values, gradients);
  for (int k = 0; k < 3; ++k)
  {
    patch.Inner[k] =
      InnerLineOf(patch, v, k)
        .Ordinate(LinearCrossSlope(v[After(k)] - v[k], gradients[k], gradients[After(k)]));
  }
  return patch;
}

std::array<Patch, 9> BasisOf(const Corners& v, unsigned heldEdges)
{
  std::array<Patch, 9> basis;
  for (int unknown = 0; unknown < 9; ++unknown)
  {
    const auto is = [unknown](int part) { return unknown % 3 == part ? 1.0 : 0.0; };
    CornerValues values{};
    CornerGradients gradients{};
    values[unknown / 3] = is(0);
    gradients[unknown / 3] = { is(1), is(2) };
    basis[unknown] = ElementPatch(v, values, OneSidedGradients(v, heldEdges, values, gradients));
  }
  return basis;
}

ElementEnergy::ElementEnergy(const Corners& v)
{
  const std::array<Patch, 9> basis = BasisOf(v, 0);
  const auto pieces = PiecesOfBasis(basis);
  for (int k = 0; k < 3; ++k)
  {
    const Corners piece = PieceCorners(v, basis[0].Split, k);
    const double area = Cross(piece[1], piece[2]) / 2;
    const Barycentric alongX = RatesAlong(piece, { 1, 0 });
    const Barycentric alongY = RatesAlong(piece, { 0, 1 });
    const auto byX = Derivatives(pieces[k], alongX);
    const auto byY = Derivatives(pieces[k], alongY);
    AddProducts(this->Stretching, byX, area);
    AddProducts(this->Stretching, byY, area);
    AddProducts(this->Bending, Derivatives(byX, alongX), area);
    AddProducts(this->Bending, Derivatives(byX, alongY), 2 * area);
    AddProducts(this->Bending, Derivatives(byY, alongY), area);
  }
}

NineByNine ElementMass(const Corners& v)
{
  const std::array<Patch, 9> basis = BasisOf(v, 0);
  const auto pieces = PiecesOfBasis(basis);
  NineByNine mass{};
  for (int k = 0; k < 3; ++k)
  {
    const Corners piece = PieceCorners(v, basis[0].Split, k);
    AddProducts(mass, pieces[k], Cross(piece[1], piece[2]) / 2);
  }
  return mass;
}

}
