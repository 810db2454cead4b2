#include "Core/Curvature/Energy/Equations.h"

#include "Core/Curvature/Energy/Element.h"
#include "Core/Curvature/Solver/InteriorPoint.h"

namespace bounded::curvature
{
namespace
{

/// The stiffness of a well-shaped triangle a five-thousandth of the extent across. A sliver is made
/// no stiffer, or its rounding would outweigh the rest of its block.
constexpr double StiffestElement = 1e9;

/// The share of its diagonal that is added to the stiffness: a few roundings, which keep it
/// positive definite.
constexpr double DiagonalShare = 4e-15;

/// An exact datum weighs this many times the stiffness of the vertices around it.
constexpr double ExactWeight = 1e8;

}

LinearForm WithoutHeld(LinearForm form, const Vector& held)
{
  for (int k = 0; k < 9; ++k)
  {
    if (const double value = held[form.Unknown(k)]; !std::isnan(value))
    {
      form.Offset += std::exchange(form.Weights[k], 0) * value;
    }
  }
  return form;
}

Equations::Equations(const Problem& problem, Executor& executor)
  : Given(problem)
  , Parts(problem)
  , Threads(executor)
  , Pattern(static_cast<Index>(problem.Vertices.size()), problem.Triangles)
  , Factor(this->Pattern)
  , Bending(this->Pattern.Rows.size(), 0.0)
  , Stretching(this->Bending)
{
  for (const Triangle& t : problem.Triangles)
  {
    ElementEnergy energy(
      { problem.Vertices[t[0]], problem.Vertices[t[1]], problem.Vertices[t[2]] });
    const double stiffness =
      std::max({ energy.Bending[0][0], energy.Bending[3][3], energy.Bending[6][6] });
    for (Nine& row : energy.Bending)
    {
      for (double& entry : row)
      {
        entry *= std::min(1.0, StiffestElement / stiffness);
      }
    }
    this->Pattern.Add(this->Bending, t, energy.Bending);
    this->Pattern.Add(this->Stretching, t, energy.Stretching);
  }
}

Vector Equations::DataWeights(Weights weights) const
{
  Vector result;
  result.reserve(this->Given.Data.size());
  for (const Datum& datum : this->Given.Data)
  {
    double stiffness = 0;
    for (const Index vertex : datum.Misfit.Vertices)
    {
      const Index entry = this->Pattern.Diagonal(3 * vertex);
      stiffness = std::max(stiffness,
        this->Bending[entry] + weights.Tension * weights.Tension * this->Stretching[entry]);
    }
    result.push_back(std::min(weights.Data * datum.Precision, ExactWeight * stiffness));
  }
  return result;
}

std::vector<Equations::Term> Equations::Ties(bool ofBlocksWithData) const
{
  std::vector<Term> ties;
  for (const Blocks::Block& block : this->Parts.List)
  {
    if (block.Undetermined() || (ofBlocksWithData && !block.HasHeldValue))
    {
      // Nothing pulls against a tie, so its weight only has to be far above rounding.
      const double weight = this->Bending[this->Pattern.Diagonal(3 * block.Vertices[0])];
      ties.push_back({ { block.Vertices, { 1 }, -block.MeanNearbyValue }, weight });
    }
  }
  return ties;
}

Minimum Equations::WithoutData(double tension)
{
  return this->Solve(tension, this->Ties(true), this->Given.Held, {});
}

Minimum Equations::Minimize(
  Weights weights, const Vector& held, std::vector<LinearForm> inequalities)
{
  std::vector<Term> terms = this->Ties(false);
  const Vector dataWeights = this->DataWeights(weights);
  terms.reserve(terms.size() + dataWeights.size());
  for (std::size_t i = 0; i < dataWeights.size(); ++i)
  {
    terms.push_back({ this->Given.Data[i].Misfit, dataWeights[i] });
  }
  return this->Solve(weights.Tension, terms, held, std::move(inequalities));
}

Minimum Equations::Solve(double tension, const std::vector<Term>& terms, const Vector& held,
  std::vector<LinearForm> inequalities)
{
  const BlockPattern& pattern = this->Pattern;
  Vector stiffness(this->Bending.size());
  std::transform(this->Bending.begin(), this->Bending.end(), this->Stretching.begin(),
    stiffness.begin(),
    [=](double bend, double stretch) { return bend + tension * tension * stretch; });
  Vector unknowns(held.size());
  std::vector<bool> fixed(held.size());
  for (Index unknown = 0; unknown < pattern.UnknownCount(); ++unknown)
  {
    stiffness[pattern.Diagonal(unknown)] *= 1 + DiagonalShare;
    unknowns[unknown] = std::isnan(held[unknown]) ? 0 : held[unknown];
    fixed[unknown] = !std::isnan(held[unknown]) || this->Parts.OfVertex[unknown / 3] == NoIndex;
  }

  // An unknown that is held keeps its place in the pattern, with the equation "no change".
  Vector hessian = stiffness;
  Vector gradient = pattern.Product(stiffness, unknowns);
  for (const auto& [form, weight] : terms)
  {
    pattern.AddSquare(hessian, form, weight);
    form.AddTo(gradient, weight * form.At(unknowns));
  }
  pattern.ForEachEntry(
    [&](Index entry, Index row, Index column)
    {
      if (fixed[row] || fixed[column])
      {
        hessian[entry] = row == column ? 1 : 0;
        gradient[row] = row == column ? 0 : gradient[row];
      }
    });
  SolverStatus status;
  status.Regularization = this->Factor.Factorize(hessian, this->Threads);
  const double logDeterminant = this->Factor.LogDeterminant();
  const Vector excess = this->Factor.Solve(std::move(gradient));
  std::transform(
    unknowns.begin(), unknowns.end(), excess.begin(), unknowns.begin(), std::minus<>());

  double energy = InnerProduct(unknowns, pattern.Product(stiffness, unknowns));
  for (const auto& [form, weight] : terms)
  {
    energy += weight * form.At(unknowns) * form.At(unknowns);
  }
  if (!inequalities.empty())
  {
    for (LinearForm& row : inequalities)
    {
      row = WithoutHeld(row, held);
      row.Offset = row.At(unknowns);
    }
    const auto [step, converged] =
      LeastStepWithin(inequalities, pattern, hessian, energy, this->Factor, this->Threads);
    status.Converged = converged;
    energy += InnerProduct(step, pattern.Product(hessian, step));
    std::transform(unknowns.begin(), unknowns.end(), step.begin(), unknowns.begin(), std::plus<>());
  }
  return { std::move(unknowns), energy, logDeterminant, status };
}

Vector Equations::Leverages(Weights weights) const
{
  const Vector inverse = this->Factor.InverseOnPattern(this->Threads);
  Vector leverages = this->DataWeights(weights);
  for (std::size_t i = 0; i < leverages.size(); ++i)
  {
    leverages[i] *=
      this->Pattern.Square(inverse, WithoutHeld(this->Given.Data[i].Misfit, this->Given.Held));
  }
  return leverages;
}

}
