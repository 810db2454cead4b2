#include "Core/Curvature/Solver/InteriorPoint.h"

namespace bounded::curvature
{
namespace
{

/// Bounds take about 20 iterations, two monotone directions 40, and exact data on a plateau up to
/// 140.
constexpr int MostIterations = 300;

/// The objective is found to this share of itself, and so the surface to about its root.
constexpr double GapTolerance = 1e-6;

/// For data that fit with no energy at all. This much energy moves a surface by at most 1e-5.
constexpr double NegligibleGap = 1e-10;

/// Rounding can stop the method short of its tolerances. It has still converged if the objective is
/// within this share of its minimum, and no inequality is missed by more than this share of the
/// data's range, which the limiter mends without a visible change.
constexpr double AcceptableGap = 1e-4;
constexpr double AcceptableViolation = 1e-6;

/// The start is at least this far inside the inequalities, in units of the data's range.
constexpr double LeastViolation = 1e-2;

/// The share of the way to the boundary that a step may go.
constexpr double StepShare = 0.99;

/// After so many steps in a row of less than a hundredth, the inequalities have no solution.
constexpr int MostShortSteps = 8;
constexpr double ShortStep = 0.01;

/// A point of the method, or a direction.
struct Iterate
{
  Vector Step;
  Vector Slacks;
  Vector Multipliers;
};

class InteriorPoint
{
public:
  InteriorPoint(const std::vector<LinearForm>& inequalities, const BlockPattern& pattern,
    const Vector& hessian, Cholesky& factor)
    : Rows(inequalities)
    , Count(inequalities.size())
    , Pattern(pattern)
    , Hessian(hessian)
    , Factor(factor)
    , Stiffnesses(this->Count)
    , PrimalResidual(this->Count)
  {
    double violation = LeastViolation;
    for (const LinearForm& row : inequalities)
    {
      violation = std::max(violation, -row.Offset);
    }
    // The start is centred, with forces that could move a vertex of the mean stiffness by the worst
    // violation. Too much costs an iteration for each factor of 100, but too little stalls.
    double energy = 0;
    for (Index unknown = 0; unknown < pattern.UnknownCount(); ++unknown)
    {
      energy += violation * violation * hessian[pattern.Diagonal(unknown)] / pattern.UnknownCount();
    }
    this->Now.Step.assign(pattern.UnknownCount(), 0.0);
    for (const LinearForm& row : inequalities)
    {
      this->Now.Slacks.push_back(std::max(row.Offset, violation));
      this->Now.Multipliers.push_back(energy / this->Now.Slacks.back());
    }
  }

  ConstrainedStep Run(double objective, Executor& executor)
  {
    ConstrainedStep result{ {}, false };
    bool foundFeasible = false;
    for (int iteration = 0, shortSteps = 0;
         iteration < MostIterations && shortSteps < MostShortSteps; ++iteration)
    {
      this->DualResidual = this->Pattern.Product(this->Hessian, this->Now.Step);
      const double energy = objective + InnerProduct(this->DualResidual, this->Now.Step);
      const double gap = InnerProduct(this->Now.Slacks, this->Now.Multipliers);
      const double least = this->MeasureResiduals();
      const bool feasible = least >= InequalityMargin / 10;
      if (feasible || !foundFeasible)
      {
        result = { this->Now.Step,
          least >= -AcceptableViolation && gap <= AcceptableGap * energy + NegligibleGap };
        foundFeasible = feasible;
      }
      if (feasible && gap <= GapTolerance * energy + NegligibleGap)
      {
        break;
      }
      this->Factorize(executor);
      const Iterate direction = this->PredictAndCorrect(gap);
      const double length = std::min(1.0, StepShare * this->LongestStep(direction));
      if (!std::isfinite(InnerProduct(direction.Step, direction.Step)))
      {
        break;
      }
      shortSteps = length < ShortStep ? shortSteps + 1 : 0;
      for (const auto part : { &Iterate::Step, &Iterate::Slacks, &Iterate::Multipliers })
      {
        std::transform((this->Now.*part).begin(), (this->Now.*part).end(),
          (direction.*part).begin(), (this->Now.*part).begin(),
          [length](double now, double change) { return now + length * change; });
      }
    }
    return result;
  }

private:
  /// With the inequalities A d + b >= 0, sets the primal residual s + margin - (A d + b), and turns
  /// the DualResidual from H d into H d - A' multipliers. Returns the least of A d + b.
  double MeasureResiduals()
  {
    double least = Infinity;
    for (std::size_t i = 0; i < this->Count; ++i)
    {
      const double value = this->Rows[i].At(this->Now.Step);
      least = std::min(least, value);
      this->PrimalResidual[i] = this->Now.Slacks[i] + InequalityMargin - value;
      this->Rows[i].AddTo(this->DualResidual, -this->Now.Multipliers[i]);
    }
    return least;
  }

  void Factorize(Executor& executor)
  {
    Vector matrix = this->Hessian;
    for (std::size_t i = 0; i < this->Count; ++i)
    {
      this->Stiffnesses[i] = this->Now.Multipliers[i] / this->Now.Slacks[i];
      this->Pattern.AddSquare(matrix, this->Rows[i], this->Stiffnesses[i]);
    }
    // Regularisation only damps the Newton step: the residuals are those of the true problem.
    static_cast<void>(this->Factor.Factorize(std::move(matrix), executor));
  }

  /// Newton's direction, which changes each slack times its multiplier by `changes`.
  Iterate Direction(const Vector& changes) const
  {
    Iterate direction{ {}, Vector(this->Count), Vector(this->Count) };
    const auto wanted = [&](std::size_t i)
    { return this->PrimalResidual[i] + changes[i] / this->Now.Multipliers[i]; };
    Vector right(this->DualResidual.size());
    std::transform(
      this->DualResidual.begin(), this->DualResidual.end(), right.begin(), std::negate<>());
    for (std::size_t i = 0; i < this->Count; ++i)
    {
      this->Rows[i].AddTo(right, this->Stiffnesses[i] * wanted(i));
    }
    direction.Step = this->Factor.Solve(std::move(right));
    for (std::size_t i = 0; i < this->Count; ++i)
    {
      // Taken from the inequality itself, a slack stays true however inexact the solve was.
      const double change = this->Rows[i].Change(direction.Step);
      direction.Slacks[i] = change - this->PrimalResidual[i];
      direction.Multipliers[i] = this->Stiffnesses[i] * (wanted(i) - change);
    }
    return direction;
  }

  /// At which a slack or a multiplier reaches 0.
  double LongestStep(const Iterate& direction) const
  {
    double fastest = 0;
    for (std::size_t i = 0; i < this->Count; ++i)
    {
      fastest = std::max({ fastest, -direction.Slacks[i] / this->Now.Slacks[i],
        -direction.Multipliers[i] / this->Now.Multipliers[i] });
    }
    return 1 / fastest;
  }

  Iterate PredictAndCorrect(double gap) const
  {
    const auto& [step, slacks, multipliers] = this->Now;
    Vector changes(this->Count);
    for (std::size_t i = 0; i < this->Count; ++i)
    {
      changes[i] = -slacks[i] * multipliers[i];
    }
    const Iterate predictor = this->Direction(changes);
    const double length = std::min(1.0, this->LongestStep(predictor));
    double predictedGap = 0;
    for (std::size_t i = 0; i < this->Count; ++i)
    {
      predictedGap += (slacks[i] + length * predictor.Slacks[i]) *
        (multipliers[i] + length * predictor.Multipliers[i]);
    }
    const double centre = std::pow(predictedGap / gap, 3) * gap / static_cast<double>(this->Count);
    for (std::size_t i = 0; i < this->Count; ++i)
    {
      changes[i] += centre - predictor.Slacks[i] * predictor.Multipliers[i];
    }
    return this->Direction(changes);
  }

  const std::vector<LinearForm>& Rows;
  const std::size_t Count;
  const BlockPattern& Pattern;
  const Vector& Hessian;
  Cholesky& Factor;

  Iterate Now;
  /// For each inequality, its multiplier over its slack.
  Vector Stiffnesses;
  Vector PrimalResidual;
  Vector DualResidual;
};

}

ConstrainedStep LeastStepWithin(const std::vector<LinearForm>& inequalities,
  const BlockPattern& pattern, const Vector& hessian, double objective, Cholesky& factor,
  Executor& executor)
{
  if (std::all_of(inequalities.begin(), inequalities.end(),
        [](const LinearForm& row) { return row.Offset >= 0; }))
  {
    return { Vector(pattern.UnknownCount(), 0.0), true };
  }
  return InteriorPoint(inequalities, pattern, hessian, factor).Run(objective, executor);
}

}
