#ifndef BoundedSurfaces_Core_Scattered_Surface_PatchEvaluator_h
#define BoundedSurfaces_Core_Scattered_Surface_PatchEvaluator_h

#include "Core/Scattered/Surface/Patch.h"

namespace bounded
{

/// A patch made ready to be evaluated often.
class PatchEvaluator
{
public:
  PatchEvaluator() = default;

  explicit PatchEvaluator(const Patch& patch)
    : Kind(patch.Kind)
    , Split(patch.Split)
    , Inner(patch.Inner)
  {
    ByFamily(
      patch.Kind,
      [&]
      {
        this->Pieces = patch.Pieces();
        this->Inverse = { 1 / patch.Split[0], 1 / patch.Split[1], 1 / patch.Split[2] };
      },
      [&] { this->Pieces[0] = patch.Whole(0); });
  }

  double Value(const Barycentric& at) const
  {
    return ByFamily(
      this->Kind, [&] { return this->SplitValue(at); }, [&] { return this->BlendValue(at); });
  }

  /// The exact gradient, given the triangle's corners.
  Vector2 Gradient(const Barycentric& at, const Corners& v) const
  {
    const Barycentric rates = ByFamily(
      this->Kind, [&] { return this->SplitRates(at); }, [&] { return this->BlendRates(at); });
    const Vector2 a = v[1] - v[0];
    const Vector2 b = v[2] - v[0];
    const double area = Cross(a, b);
    if (area > 0)
    {
      return (1 / area) * Perpendicular((rates[2] - rates[0]) * a - (rates[1] - rates[0]) * b);
    }
    // A triangle whose width is lost to rounding still has a slope along its length.
    return ((rates[1] - rates[0]) / Dot(a, a)) * a;
  }

private:
  static double Combine(const Barycentric& a, const Barycentric& b)
  {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /// The derivatives by the three barycentric coordinates.
  static Barycentric Rates(const Cubic& cubic, const Barycentric& at)
  {
    const Net<1> plane = Reduced(Reduced(cubic, at), at);
    return { 3 * plane.Corner(0), 3 * plane.Corner(1), 3 * plane.Corner(2) };
  }

  /// Which piece holds a pixel is unpredictable, so this and InPiece have no branch on it.
  int PieceAt(const Barycentric& at) const
  {
    const double first = at[2] * this->Inverse[2];
    const double second = at[0] * this->Inverse[0];
    const double third = at[1] * this->Inverse[1];
    const int last = static_cast<int>(third < std::min(first, second));
    return 2 * last + (static_cast<int>(second < first) & ~last);
  }

  Barycentric InPiece(int k, const Barycentric& at) const
  {
    static constexpr std::array<int, 5> cycle{ 0, 1, 2, 0, 1 };
    const int after = cycle[k + 1];
    const int before = cycle[k + 2];
    const double inward = at[before] * this->Inverse[before];
    return { std::max(0.0, at[k] - inward * this->Split[k]),
      std::max(0.0, at[after] - inward * this->Split[after]), inward };
  }

  double SplitValue(const Barycentric& at) const
  {
    const int k = this->PieceAt(at);
    return Evaluate(this->Pieces[k], this->InPiece(k, at));
  }

  Barycentric SplitRates(const Barycentric& at) const
  {
    const int k = this->PieceAt(at);
    const Barycentric local = Rates(this->Pieces[k], this->InPiece(k, at));
    Barycentric rates{};
    rates[After(k)] = local[1] - local[0];
    rates[Before(k)] =
      (local[2] - local[0] - this->Split[After(k)] * rates[After(k)]) * this->Inverse[Before(k)];
    return rates;
  }

  Barycentric Weights(const Barycentric& at) const
  {
    const Barycentric w{ at[0] * at[1], at[1] * at[2], at[2] * at[0] };
    return WeightPowerOf(this->Kind) == 1 ? w
                                          : Barycentric{ w[0] * w[0], w[1] * w[1], w[2] * w[2] };
  }

  double BlendValue(const Barycentric& at) const
  {
    const Barycentric weights = this->Weights(at);
    const double total = weights[0] + weights[1] + weights[2];
    const double inner = total > 0 ? Combine(weights, this->Inner) / total : 0;
    return Evaluate(this->Pieces[0], at) + 6 * at[0] * at[1] * at[2] * inner;
  }

  /// The inner term is 6uvw m, with m the weighted mean of the inner ordinates. Its derivative by
  /// u is 6vw (m + u dm/du), and u dm/du is bounded: so it tends to 0 at a corner, where the
  /// weights are 0/0.
  Barycentric BlendRates(const Barycentric& at) const
  {
    Barycentric rates = Rates(this->Pieces[0], at);
    const Barycentric weights = this->Weights(at);
    const double total = weights[0] + weights[1] + weights[2];
    if (total > 0)
    {
      const double power = WeightPowerOf(this->Kind);
      const double mean = Combine(weights, this->Inner) / total;
      for (int k = 0; k < 3; ++k)
      {
        const int opposite = After(k);
        const double drift = power * (weights[opposite] / total) * (mean - this->Inner[opposite]);
        rates[k] += 6 * at[After(k)] * at[Before(k)] * (mean + drift);
      }
    }
    return rates;
  }

  PatchKind Kind;
  Barycentric Split;
  Barycentric Inverse;
  std::array<double, 3> Inner;
  std::array<Cubic, 3> Pieces;
};

}

#endif
