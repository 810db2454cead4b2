#include "Core/Grid/Certificate/Certificate.h"

#include "Core/Common/Bernstein/Enclosure.h"
#include "Core/Common/Errors.h"
#include "Core/Common/Simd.h"

namespace bounded::grid
{
namespace
{

/// The rounding in a difference of two ordinates, relative to the largest of their cell.
constexpr double StepRounding = 8 * Epsilon;

struct Findings : Certificate
{
  void Add(const Findings& other)
  {
    this->Range.Add(other.Range);
    this->Nominal.Add(other.Nominal);
    this->Slope = std::min(this->Slope, other.Slope);
    this->SlopedCells += other.SlopedCells;
    this->Outside.Add(other.Outside);
    this->Falling.Add(other.Falling);
  }

  Offenders<Node> Outside;
  Offenders<Node> Falling;
};

class Certifier
{
public:
  Certifier(const Surface& surface, Interval data)
    : Subject(surface)
    , Promised(surface.Promised)
    , Data(data)

    , Tolerance(RangeTolerance * data.Width())
  {
  }

  void ExamineRow(int begin, int end, int j, Findings& findings)
  {
    for (int i = begin; i < end; i += Strip::Length)
    {
      const int count = std::min(Strip::Length, end - i);
      const std::size_t first = this->Subject.Window.Place(i, j);
      this->Subject.Fill(this->Patches, first, count);
      bool plain = false;
      Vectorized(
        [&]
        {
          this->Enclose(count);
          plain = this->ProveStrip(count, findings);
        });
      for (int lane = 0; !plain && lane < count; ++lane)
      {
        if (!this->Subject.Exists(first + lane))
        {
          continue;
        }
        if (!this->ProveRange(lane, findings))
        {
          findings.Outside.Add({ 1, { i + lane, j } });
        }
        else if (!this->ProveSlopes(lane, i + lane, j, findings))
        {
          findings.Falling.Add({ 1, { i + lane, j } });
        }
      }
    }
    findings.Range.Add(this->StripValues.Whole());
    findings.Nominal.Add(this->StripNominal.Whole());
    findings.Slope =
      std::min(findings.Slope, 6 * this->StripSteps.Whole().Low / this->EvenDiagonal);
  }

private:
  /// In every piece, a cell's diagonal is twice an edge to the center. So the slope's Bernstein
  /// coefficients are 6 times the differences of diagonal neighbours among the ordinates.
  void Enclose(int count)
  {
    const auto& ordinates = this->Patches.Ordinates;
    for (int lane = 0; lane < count; ++lane)
    {
      Interval range;
      double sum = 0;
#pragma GCC unroll 25
      for (int place = 0; place < Patch::Size; ++place)
      {
        range.Add(ordinates[place][lane]);
        sum += ordinates[place][lane];
      }
      this->Values.Set(lane, range);
      this->Sums[lane] = sum;
    }
    for (int lane = 0; lane < count; ++lane)
    {
      Interval rightward;
      Interval leftward;
#pragma GCC unroll 18
      for (int pair = 0; pair < 18; ++pair)
      {
        const int b = pair / 3;
        const int a = 2 * (pair % 3) + b % 2;
        rightward.Add(
          ordinates[Patch::Place(a + 1, b + 1)][lane] - ordinates[Patch::Place(a, b)][lane]);
        leftward.Add(
          ordinates[Patch::Place(5 - a, b + 1)][lane] - ordinates[Patch::Place(6 - a, b)][lane]);
      }
      this->Steps[0].Set(lane, rightward);
      this->Steps[1].Set(lane, leftward);
    }
  }

  /// The common case, for a whole strip at once: one diagonal on even axes, and coefficients that
  /// prove everything. Else false, with nothing recorded.
  bool ProveStrip(int count, Findings& findings)
  {
    const Promise& promise = this->Promised;
    if (promise.Kind == Monotonicity::PerCell || !this->Subject.Grid->Even())
    {
      return false;
    }
    const Interval bounds = promise.Bounds;
    const Interval near = this->Data.Widened(this->Tolerance);
    const double forgiving = promise.Kind == Monotonicity::Monotone && !promise.Strict ? 1 : 0;
    const double least = promise.Kind == Monotonicity::Free ? -Infinity : 0;

    const Hulls& diagonal = this->Steps[promise.Along.X == promise.Along.Y ? 0 : 1];
    const double sign = promise.Along.Y;
    Strip::Lanes steps;
    std::int64_t proven = 0;
    for (int lane = 0; lane < count; ++lane)
    {
      const double base = this->Patches.Bases[lane] + 0 * this->Sums[lane];
      const Interval range = this->Values[lane];
      steps[lane] = std::min(sign * diagonal[lane].Low, sign * diagonal[lane].High) -
        StepRounding * range.Magnitude();
      // Half, because adding the base rounds too.
      const Interval allowed =
        Intersection(bounds.Widened(0.5 * RoundingAllowance(Patch::Magnitude(base, range))), near);
      const double room =
        std::min(base + range.Low - allowed.Low, allowed.High - (base + range.High));
      proven +=
        (room >= 0) & (steps[lane] > least - forgiving * RoundingAllowance(range.Magnitude())) ? 1
                                                                                               : 0;
    }
    if (proven < count)
    {
      return false;
    }
    for (int lane = 0; lane < count; ++lane)
    {
      const double base = this->Patches.Bases[lane];
      const double step = std::max(steps[lane], least);
      const Interval values{ base + this->Values[lane].Low, base + this->Values[lane].High };
      this->StripValues.Add(lane, values.Widened(this->SampleRounding(lane)));
      this->StripNominal.Add(lane, values.Widened(-this->SampleRounding(lane)));
      this->StripSteps.Add(lane, { step, step });
    }
    findings.SlopedCells += count;
    return true;
  }

  /// How far rounding may take a cell's samples out of its patch's range.
  double SampleRounding(int lane) const
  {
    const double magnitude = Patch::Magnitude(this->Patches.Bases[lane], this->Values[lane]);
    return std::min(RoundingAllowance(magnitude), 0.5 * this->Tolerance);
  }

  double Corner(int lane, int corner) const
  {
    return this->Patches.Ordinates[Patch::CornerPlace(corner)][lane];
  }

  Interval CornerRange(int lane) const
  {
    Interval range;
    for (int corner = 0; corner < 4; ++corner)
    {
      range.Add(this->Corner(lane, corner));
    }
    return range;
  }

  bool ProveRange(int lane, Findings& findings) const
  {
    const double base = this->Patches.Bases[lane];
    Interval range = this->Values[lane];
    Interval limits{ this->Promised.Bounds.Low - base, this->Promised.Bounds.High - base };
    if (this->Promised.Kind == Monotonicity::PerCell)
    {
      limits = Intersection(limits, this->CornerRange(lane));
    }
    limits = limits.Widened(RoundingAllowance(Patch::Magnitude(base, range)));
    const Interval attained{ this->Data.Low - base, this->Data.High - base };
    const Interval plain = Intersection(limits, attained.Widened(this->Tolerance));
    if (!std::isfinite(base + this->Sums[lane]))
    {
      return false;
    }
    if (range.Low < plain.Low || range.High > plain.High)
    {
      // Constant data have no range to set the tolerance, and gradients may dwarf the values.
      const double tolerance = this->Tolerance > 0
        ? std::max(this->Tolerance, RoundingAllowance(range.Width()))
        : RangeTolerance * range.Width();
      const Patch patch = this->Patches[lane];
      range = {};
      for (int piece = 0; piece < 4; ++piece)
      {
        const Cubic net = patch.Piece(piece);
        const Cubic negated = Affine(net, -1, 0);
        if (!ProveAtLeast(net, limits.Low) || !ProveAtLeast(negated, -limits.High))
        {
          return false;
        }
        range.Add(
          { Floor(net, tolerance, attained.Low), -Floor(negated, tolerance, -attained.High) });
      }
    }
    const Interval values{ base + range.Low, base + range.High };
    findings.Range.Add(values.Widened(this->SampleRounding(lane)));
    findings.Nominal.Add(values.Widened(-this->SampleRounding(lane)));
    return true;
  }

  bool ProveSlopes(int lane, int i, int j, Findings& findings) const
  {
    if (this->Promised.Kind != Monotonicity::PerCell)
    {
      ++findings.SlopedCells;
      return this->ProveSlope(lane, i, j, this->Promised.Along, findings);
    }
    const Interval corners = this->CornerRange(lane);
    bool sloped = false;
    for (int start = 0; start < 4; ++start)
    {
      if (this->Corner(lane, start) == corners.Low && this->Corner(lane, 3 - start) == corners.High)
      {
        sloped = true;
        if (!this->ProveSlope(lane, i, j, Diagonal::From(start), findings))
        {
          return false;
        }
      }
    }
    findings.SlopedCells += sloped;
    return true;
  }

  bool ProveSlope(int lane, int i, int j, Diagonal along, Findings& findings) const
  {
    const Interval steps = this->Steps[along.X == along.Y ? 0 : 1][lane];
    const double size = this->Values[lane].Magnitude();
    double step = (along.Y > 0 ? steps.Low : -steps.High) - StepRounding * size;
    if (this->Promised.Kind != Monotonicity::Free && step <= 0)
    {
      const double allowance = RoundingAllowance(size);
      if (this->Promised.Strict || (step < -allowance && !this->Subdivide(lane, along, -allowance)))
      {
        return false;
      }
      step = 0;
    }
    findings.Slope = std::min(findings.Slope, 6 * step / this->DiagonalLength(i, j, step > 0));
    return true;
  }

  /// Proves that a sixth of the slope is at least `bound`, where its coefficients do not.
  bool Subdivide(int lane, Diagonal along, double bound) const
  {
    const Patch patch = this->Patches[lane];
    for (int piece = 0; piece < 4; ++piece)
    {
      const Barycentric half = Patch::Step(piece, along.Mirrored({ 0.5, 0.5 }));
      if (!ProveAtLeast(Reduced(patch.Piece(piece), half), bound))
      {
        return false;
      }
    }
    return true;
  }

  /// The most or least length that a unit step along a diagonal covers in a cell.
  double DiagonalLength(int i, int j, bool most) const
  {
    const Axes& grid = *this->Subject.Grid;
    if (grid.Even())
    {
      return this->EvenDiagonal;
    }
    const Interval x = grid.X.Speed(i);
    const Interval y = grid.Y.Speed(j);
    return most ? std::hypot(x.High, y.High) : std::hypot(x.Low, y.Low);
  }

  Strip Patches;
  Hulls Values;
  /// Along (1, 1) and (-1, 1).
  std::array<Hulls, 2> Steps;
  Hulls StripValues;
  Hulls StripNominal;
  Hulls StripSteps;
  /// A NaN would slip through the hulls unseen.
  Strip::Lanes Sums;
  const Surface& Subject;
  Promise Promised;
  Interval Data;
  double Tolerance;
  double EvenDiagonal = std::hypot(this->Subject.Grid->X.Rate(0), this->Subject.Grid->Y.Rate(0));
};

void Refuse(const Offenders<Node>& cells, const Axes& grid, const char* claim, const char* wayOut)
{
  if (cells.Count > 0)
  {
    throw CertificateError(Text("The surface could not be proven ", claim, " in ", cells.Count,
      cells.Count == 1 ? " cell" : " cells", ", the first of them cell ",
      cells.Worst.Describe(grid), ". ", wayOut));
  }
}

}

CertifiedSurface Certify(Surface surface, Interval data, const Division& division)
{
  const Promise& promise = surface.Promised;
  const int end = std::min(division.Own().I1, surface.Grid->X.Count() - 1);
  Findings findings = TallyRows<Findings>(division,
    [&](int j, Findings& found)
    { Certifier(surface, data).ExamineRow(division.Own().I0, end, j, found); });

  const char* report =
    "Check the gradients if they are given; else please report it with the data.";
  Refuse(findings.Outside, *surface.Grid, "finite and within its bounds", report);
  Refuse(findings.Falling, *surface.Grid, promise.Strict ? "strictly monotone" : "monotone",
    promise.Strict ? "The slope there is lost in rounding. Turn Strict off." : report);

  // Samples are snapped to the bounds.
  findings.Range = Intersection(
    Hull(findings.Range, data), promise.Kind == Monotonicity::PerCell ? data : promise.Bounds);
  findings.Nominal = Intersection(Hull(findings.Nominal, data), findings.Range);
  return { std::move(surface), findings };
}

}
