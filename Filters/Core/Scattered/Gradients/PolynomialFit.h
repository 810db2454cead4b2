#ifndef BoundedSurfaces_Core_Scattered_Gradients_PolynomialFit_h
#define BoundedSurfaces_Core_Scattered_Gradients_PolynomialFit_h

#include "Core/Scattered/Gradients/Batch.h"

// The loops over terms must be unrolled for their sums to stay in registers.
#define BOUNDED_UNROLL _Pragma("GCC unroll 32")

namespace bounded
{

/// In each lane, the polynomial through the site that fits its stencil by weighted least squares:
/// a cubic, or a quadratic or a plane where the higher degree is undetermined or would do harm.
///
/// Terms go by degree: x, y, x^2, xy, y^2, x^3 and so on. So the factors of a lower degree's
/// normal equations are the leading part of the cubic's, and one factorisation serves all three.
template <typename Lanes>
class alignas(sizeof(Lanes)) PolynomialFit
{
public:
  using Row = typename Batch<Lanes>::Row;

  explicit PolynomialFit(const Batch<Lanes>& batch)
  {
    Equations equations;
    Accumulate(batch, equations);
    Factorise(equations);
    this->ChooseDegree(batch, equations);
    this->Solve(equations);
  }

  LaneVector<Lanes> Gradient() const { return { this->Coefficients[0], this->Coefficients[1] }; }

  Lanes Residual(const Row& row) const
  {
    const Lanes* c = this->Coefficients;
    const Lanes x = row.X;
    const Lanes y = row.Y;
    return row.Z - x * (c[0] + x * (c[2] + x * c[5] + y * c[6])) -
      y * (c[1] + x * c[3] + y * (c[4] + x * c[7] + y * c[8]));
  }

  /// 2, 5 or 9; 0 where the stencil is a line.
  Lanes TermCount{};

private:
  static constexpr int Terms = 9;

  /// The place of x^(degree - j) y^j is `FirstTerm(degree) + j`.
  static constexpr int FirstTerm(int degree) { return degree * (degree + 1) / 2 - 1; }
  static constexpr int DegreeOf(int term) { return term < 2 ? 1 : (term < 5 ? 2 : 3); }

  struct alignas(sizeof(Lanes)) Equations
  {
    /// The lower triangle of the normal matrix, and then, below its diagonal, the L of its
    /// factors L D L'.
    Lanes Matrix[Terms][Terms];
    /// The lower triangle of L^-1.
    Lanes Inverse[Terms][Terms];
    /// The right-hand side, and then L^-1 times it.
    Lanes Right[Terms];
    /// 1 / D; 0 for a term that the earlier ones already span.
    Lanes InversePivots[Terms];
    /// What cancelled to give each pivot, over the pivot: the factor by which rounding grows.
    Lanes Condition[Terms];
    /// The weighted sum of the squared values.
    Lanes Variation;
  };

  static void Accumulate(const Batch<Lanes>& batch, Equations& equations)
  {
    // Steep weights are the most accurate. The tail keeps the far sites above rounding, for where
    // the near ones do not determine a cubic.
    constexpr double falloff = 3.5;
    constexpr double tail = 2e-7;
    // The 45 entries of the matrix are only 25 different moments, of degrees 2 to 6.
    Lanes moments[FirstTerm(7)] = {};
    Lanes right[Terms] = {};
    Lanes variation{};
    batch.ForEachRow(
      [&](const Row& row)
      {
        const Lanes root = 1 / (1 + falloff * row.SquaredDistance());
        const Lanes square = root * root;
        const Lanes weight = square * (Square(square) + tail);
        Lanes weightedX[7] = { weight };
        Lanes y[7] = { Lanes{} + 1 };
        BOUNDED_UNROLL
        for (int power = 1; power <= 6; ++power)
        {
          weightedX[power] = weightedX[power - 1] * row.X;
          y[power] = y[power - 1] * row.Y;
        }
        BOUNDED_UNROLL
        for (int degree = 1; degree <= 6; ++degree)
        {
          BOUNDED_UNROLL
          for (int j = 0; j <= degree; ++j)
          {
            moments[FirstTerm(degree) + j] += weightedX[degree - j] * y[j];
            if (degree <= 3)
            {
              right[FirstTerm(degree) + j] += weightedX[degree - j] * (y[j] * row.Z);
            }
          }
        }
        variation += weight * row.Z * row.Z;
      });

    BOUNDED_UNROLL
    for (int i = 0; i < Terms; ++i)
    {
      BOUNDED_UNROLL
      for (int j = 0; j <= i; ++j)
      {
        const int powerOfY = i - FirstTerm(DegreeOf(i)) + j - FirstTerm(DegreeOf(j));
        equations.Matrix[i][j] = moments[FirstTerm(DegreeOf(i) + DegreeOf(j)) + powerOfY];
      }
      equations.Right[i] = right[i];
    }
    equations.Variation = variation;
  }

  /// Fills row `i` of the inverse of L from that of L. Returns the sum of the squares that cancel
  /// to give pivot `i`, which is the scale of its rounding error.
  static Lanes Invert(Equations& equations, int i)
  {
    const Lanes* row = equations.Matrix[i];
    Lanes cancelled = row[i];
    BOUNDED_UNROLL
    for (int j = 0; j < i; ++j)
    {
      Lanes entry = -row[j];
      BOUNDED_UNROLL
      for (int k = j + 1; k < i; ++k)
      {
        entry -= row[k] * equations.Inverse[k][j];
      }
      equations.Inverse[i][j] = entry;
      cancelled += Square(entry) * equations.Matrix[j][j];
    }
    equations.Inverse[i][i] = Lanes{} + 1;
    return cancelled;
  }

  static void Factorise(Equations& equations)
  {
    // A pivot below this share of what cancelled to give it has too few true digits.
    constexpr double smallestPivot = 1e-11;
    BOUNDED_UNROLL
    for (int i = 0; i < Terms; ++i)
    {
      Lanes* row = equations.Matrix[i];
      BOUNDED_UNROLL
      for (int j = 1; j < i; ++j)
      {
        BOUNDED_UNROLL
        for (int k = 0; k < j; ++k)
        {
          row[j] -= row[k] * equations.Matrix[j][k];
        }
      }
      Lanes pivot = row[i];
      BOUNDED_UNROLL
      for (int j = 0; j < i; ++j)
      {
        const Lanes multiplier = row[j] * equations.InversePivots[j];
        pivot -= multiplier * row[j];
        row[j] = multiplier;
        equations.Right[i] -= multiplier * equations.Right[j];
      }
      const Lanes cancelled = Invert(equations, i);
      Lanes least = smallestPivot * cancelled;
      if (i == 1)
      {
        least += Square(ThinnestRing) * equations.Matrix[0][0];
      }
      equations.InversePivots[i] = InverseAbove(pivot, least);
      equations.Condition[i] = cancelled * equations.InversePivots[i];
    }
  }

  /// The risk of a degree is the variance of the rises that its gradient gives the ring's edges,
  /// were its residuals noise. Badly placed sites inflate it, unless the fit is exact.
  void ChooseDegree(const Batch<Lanes>& batch, const Equations& equations)
  {
    // That overestimates the error for smooth data, so the comparison favours the higher degree.
    constexpr double credit = 30;
    // Nearly dependent terms magnify rounding, so they are used only if the fit is exact.
    constexpr double worstCondition = 1e6;
    constexpr double negligibleGain = 1e-18;

    Lanes unexplained = equations.Variation;
    Lanes amplification{};
    Lanes condition{};
    Lanes determined = batch.Size + 1;
    Lanes bearableRisk = Lanes{} + std::numeric_limits<double>::max();
    BOUNDED_UNROLL
    for (int degree = 1; degree <= 3; ++degree)
    {
      const double terms = FirstTerm(degree + 1);
      Lanes gain{};
      BOUNDED_UNROLL
      for (int j = 0; j <= degree; ++j)
      {
        const int i = FirstTerm(degree) + j;
        const Lanes inverse = equations.InversePivots[i];
        gain += Square(equations.Right[i]) * inverse;
        amplification += batch.SquaredRise(
                           { equations.Inverse[i][0], i > 0 ? equations.Inverse[i][1] : Lanes{} }) *
          inverse;
        condition = Max(condition, equations.Condition[i]);
        determined = IfGreater(inverse, Lanes{}, determined, Lanes{});
      }
      unexplained -= gain;
      const Lanes noise = Max(unexplained - 64 * Epsilon * equations.Variation, Lanes{}) /
        Max(batch.Size - terms, Lanes{} + 1);
      Lanes risk = noise * amplification;
      risk = IfGreater(determined, Lanes{} + terms, risk, Lanes{} + Infinity);
      const Lanes ifFragile = IfGreater(noise, Lanes{}, Lanes{} + Infinity, risk);
      risk = IfGreater(condition, Lanes{} + worstCondition, ifFragile, risk);
      if (degree > 1)
      {
        risk = IfGreater(gain, negligibleGain * equations.Variation, risk, Lanes{} + Infinity);
      }
      this->TermCount = IfGreater(risk, bearableRisk, this->TermCount, Lanes{} + terms);
      bearableRisk = IfGreater(risk, bearableRisk, bearableRisk, credit * risk);
    }
  }

  void Solve(const Equations& equations)
  {
    BOUNDED_UNROLL
    for (int i = Terms - 1; i >= 0; --i)
    {
      Lanes coefficient = equations.Right[i] * equations.InversePivots[i];
      BOUNDED_UNROLL
      for (int j = Terms - 1; j > i; --j)
      {
        coefficient -= equations.Matrix[j][i] * this->Coefficients[j];
      }
      this->Coefficients[i] = IfGreater(this->TermCount, Lanes{} + i, coefficient, Lanes{});
    }
  }

  Lanes Coefficients[Terms] = {};
};

}

#undef BOUNDED_UNROLL

#endif
