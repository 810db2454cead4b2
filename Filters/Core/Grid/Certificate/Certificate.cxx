#include "Core/Grid/Certificate/Certificate.h"

#include "Core/Common/Bernstein/Enclosure.h"
#include "Core/Common/Errors.h"
#include "Core/Common/Simd.h"
#include "Core/Grid/Certificate/StripEnclosure.h"

namespace bounded::grid
{
namespace
{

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

class Certifier : private StripEnclosure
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
          this->Enclose(count, this->Promised);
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
      std::min(findings.Slope, 6 * this->StripSteps.Whole().Low / this->StepLength(0, 0, true));
  }

private:
  /// The steps that the slope in the certificate is about; infinite for a cell that promises none.
  void FindReportedSteps(int count, Strip::Lanes& steps) const
  {
    if (this->Promised.Kind == Monotonicity::PerCell)
    {
      for (int lane = 0; lane < count; ++lane)
      {
        const Interval corners = this->CornerRange(lane);
        double least = Infinity;
#pragma GCC unroll 4
        for (int start = 0; start < 4; ++start)
        {
          const double step = this->DiagonalStep(lane, Diagonal::From(start));
          least =
            std::min(least, this->Patches.SpansExtremes(lane, start, corners) ? step : Infinity);
        }
        steps[lane] = least;
      }
    }
    else if (this->Promised.AlongOneAxis())
    {
      for (int lane = 0; lane < count; ++lane)
      {
        steps[lane] = this->AxisStep(lane);
      }
    }
    else
    {
      const Diagonal along = this->Promised.Along;
      for (int lane = 0; lane < count; ++lane)
      {
        steps[lane] = this->DiagonalStep(lane, along);
      }
    }
  }

  /// The common case, for a whole strip at once: even axes, and coefficients that prove everything.
  /// Else false, with nothing recorded.
  bool ProveStrip(int count, Findings& findings)
  {
    const Promise& promise = this->Promised;
    if (!this->Subject.Grid->Even())
    {
      return false;
    }
    const Interval bounds = promise.Bounds;
    const Interval near = this->Data.Widened(this->Tolerance);
    const double beyondCorners = promise.WithinCorners() ? 0 : Infinity;
    const double forgiving = promise.Strict ? 0 : 1;
    const double least = promise.Kind == Monotonicity::Free ? -Infinity : 0;

    Strip::Lanes steps;
    this->FindReportedSteps(count, steps);
    std::int64_t failures = 0;
    std::int64_t sloped = 0;
    for (int lane = 0; lane < count; ++lane)
    {
      const double base = this->Patches.Bases[lane] + 0 * this->Sums[lane];
      const Interval range = this->Values[lane];
      // Half, because adding the base rounds too.
      const double allowance = 0.5 * RoundingAllowance(Patch::Magnitude(base, range));
      const Interval allowed = Intersection(bounds.Widened(allowance), near);
      const Interval corners = this->CornerRange(lane).Widened(allowance + beyondCorners);
      const double room =
        std::min(std::min(base + range.Low - allowed.Low, allowed.High - (base + range.High)),
          std::min(range.Low - corners.Low, corners.High - range.High));
      failures +=
        ((room >= 0) & (steps[lane] > least - forgiving * RoundingAllowance(range.Magnitude())))
        ? 0
        : 1;
      sloped += steps[lane] < Infinity ? 1 : 0;
    }
    if (promise.Kind == Monotonicity::AlongAxes)
    {
      for (int lane = 0; lane < count; ++lane)
      {
        failures += this->KeepsAxes(lane) ? 0 : 1;
      }
    }
    if (failures > 0)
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
    findings.SlopedCells += sloped;
    return true;
  }

  bool KeepsAxes(int lane) const
  {
    return this->AxisStep(lane) >= -RoundingAllowance(this->Values[lane].Magnitude());
  }

  /// How far rounding may take a cell's samples out of its patch's range.
  double SampleRounding(int lane) const
  {
    const double magnitude = Patch::Magnitude(this->Patches.Bases[lane], this->Values[lane]);
    return std::min(RoundingAllowance(magnitude), 0.5 * this->Tolerance);
  }

  bool ProveRange(int lane, Findings& findings) const
  {
    const double base = this->Patches.Bases[lane];
    Interval range = this->Values[lane];
    Interval limits{ this->Promised.Bounds.Low - base, this->Promised.Bounds.High - base };
    if (this->Promised.WithinCorners())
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
    if (this->Promised.Kind == Monotonicity::AlongAxes && !this->KeepsAxes(lane))
    {
      return false;
    }
    if (this->Promised.AlongOneAxis())
    {
      ++findings.SlopedCells;
      findings.Slope = std::min(
        findings.Slope, 6 * std::max(this->AxisStep(lane), 0.0) / this->StepLength(i, j, true));
      return true;
    }
    if (this->Promised.Kind != Monotonicity::PerCell)
    {
      ++findings.SlopedCells;
      return this->ProveSlope(lane, i, j, this->Promised.Along, findings);
    }
    const Interval corners = this->CornerRange(lane);
    bool sloped = false;
    for (int start = 0; start < 4; ++start)
    {
      if (this->Patches.SpansExtremes(lane, start, corners))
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

    const double size = this->Values[lane].Magnitude();
    double step = this->DiagonalStep(lane, along);
    if (this->Promised.Kind != Monotonicity::Free && step <= 0)
    {
      const double allowance = RoundingAllowance(size);
      if (this->Promised.Strict || (step < -allowance && !this->Subdivide(lane, along, -allowance)))
      {
        return false;
      }
      step = 0;
    }
    findings.Slope = std::min(findings.Slope, 6 * step / this->StepLength(i, j, step > 0));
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

  /// The most or least length that a unit step covers in a cell: along the one promised axis, or
  /// else a diagonal.
  double StepLength(int i, int j, bool most) const
  {
    const Axes& grid = *this->Subject.Grid;
    const auto length = [&](const Axis& axis, int node, int sense)
    {
      const Interval speed = axis.Speed(node);
      return this->Promised.AlongOneAxis() && sense == 0
        ? 0
        : (axis.Even() ? std::abs(axis.Rate(0)) : (most ? speed.High : speed.Low));
    };
    return std::hypot(
      length(grid.X, i, this->Promised.Senses[0]), length(grid.Y, j, this->Promised.Senses[1]));
  }

  Hulls StripValues;
  Hulls StripNominal;
  Hulls StripSteps;

  const Surface& Subject;
  Promise Promised;
  Interval Data;
  double Tolerance;
};

void Refuse(
  const Offenders<Node>& cells, const Axes& grid, const char* claim, const Message& ending)
{
  if (cells.Count > 0)
  {
    throw CertificateError(Message("The surface could not be proven ", claim, " in ", cells.Count,
      cells.Count == 1 ? " cell" : " cells", ", the first of them cell ",
      cells.Worst.Describe(grid), ".", ending));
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

  const Message report = Message()
                           .Remedy("check the ", Property("Gradients"), " if they are given")
                           .Or("please report this with the data");
  Refuse(findings.Outside, *surface.Grid, "finite and within its bounds", report);
  Refuse(findings.Falling, *surface.Grid, promise.Strict ? "strictly monotone" : "monotone",
    promise.Strict ? Message(" The slope there is lost in rounding.").Remedy(TurnOff("Strict"))
                   : report);

  // Samples are snapped to the bounds.
  findings.Range =
    Intersection(Hull(findings.Range, data), promise.WithinCorners() ? data : promise.Bounds);
  findings.Nominal = Intersection(Hull(findings.Nominal, data), findings.Range);
  return { std::move(surface), findings };
}

}
