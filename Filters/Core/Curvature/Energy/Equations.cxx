#include "Core/Curvature/Energy/Equations.h"

#include "Core/Curvature/Energy/Banks.h"
#include "Core/Curvature/Energy/Element.h"
#include "Core/Curvature/Energy/Walls.h"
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

/// Times the spacing: at this tension the slope of a wall makes no pit at its ends, and more would
/// pull the ground flat.
constexpr double TensionAtWalls = 5;

/// The slope at the end of a wall costs this many times as much as elsewhere. That leaves the
/// ground beside it nearly level, and the rise to the wall's own triangles.
constexpr double SlopeWeightAtWallEnds = 30;

/// A tie to a wall weighs this many times its vertex's stiffness. It is no held value, so that it
/// can give way to a bound.
constexpr double WallWeight = 1e4;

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
  const Walls walls = FindWalls(problem);
  const Vector& shares = walls.Stiffness;
  const double tensionAtWalls = TensionAtWalls / problem.Spacing();
  for (std::size_t triangle = 0; triangle < shares.size(); ++triangle)
  {
    const Triangle& t = problem.Triangles[triangle];
    ElementEnergy energy(
      { problem.Vertices[t[0]], problem.Vertices[t[1]], problem.Vertices[t[2]] });
    const double stiffness =
      std::max({ energy.Bending[0][0], energy.Bending[3][3], energy.Bending[6][6] });
    const double bending = std::min(shares[triangle], StiffestElement / stiffness);
    const double stretching = (1 - shares[triangle]) * tensionAtWalls * tensionAtWalls;
    for (int k = 0; k < 81; ++k)
    {
      double& entry = energy.Bending[k / 9][k % 9];
      entry = bending * entry + stretching * energy.Stretching[k / 9][k % 9];
    }
    for (int k = 0; k < 9; ++k)
    {
      energy.Bending[k][k] *= k % 3 != 0 && walls.IsEnd[t[k / 3]] ? SlopeWeightAtWallEnds : 1;
    }
    // A block of which nothing is known is a membrane, which stays between its walls.
    const bool membrane = this->Parts.List[this->Parts.OfVertex[t[0]]].Undetermined();
    this->Pattern.Add(this->Bending, t, membrane ? energy.Stretching : energy.Bending);
    this->Pattern.Add(this->Stretching, t, energy.Stretching);
  }
  this->Profiles =
    BankProfiles(problem, this->Parts, this->Pattern, this->Stretching, this->Factor, executor);
}

double Equations::Freedom() const
{
  // Each block that holds no value loses one degree of freedom to its unknown level.
  const auto levels = std::count_if(this->Parts.List.begin(), this->Parts.List.end(),
    [](const Blocks::Block& block) { return block.DataCount > 0 && !block.HasHeldValue; });
  return static_cast<double>(this->Given.Data.size()) + this->Given.Repeats -
    static_cast<double>(levels);
}

double Equations::SiteStiffness(double tension) const
{
  return 30 / std::pow(this->Given.Spacing(), 2) + 2 * tension * tension;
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

std::vector<Equations::Term> Equations::DataTerms(Weights weights) const
{
  std::vector<Term> terms = this->Ties(false);
  const Vector dataWeights = this->DataWeights(weights);
  terms.reserve(terms.size() + dataWeights.size());
  for (std::size_t i = 0; i < dataWeights.size(); ++i)
  {
    terms.push_back({ this->Given.Data[i].Misfit, dataWeights[i] });
  }
  return terms;
}

bool Equations::TieToWalls(std::vector<Term>& terms, const Vector& unknowns) const
{
  const Buffer<Vector2>& vertices = this->Given.Vertices;
  const auto blockOf = [&](Index vertex) { return this->Parts.OfVertex[vertex]; };
  std::vector<bool> walled(this->Parts.List.size(), false);
  std::vector<Term> ties;
  for (const Triangle& t : this->Given.Triangles)
  {
    for (int k = 0; k < 3 && this->Parts.List[blockOf(t[0])].Undetermined(); ++k)
    {
      // The vertices at one position are consecutive.
      Index other = t[k];
      while (other > 0 && vertices[other - 1] == vertices[t[k]])
      {
        --other;
      }
      for (; other < static_cast<Index>(vertices.size()) && vertices[other] == vertices[t[k]];
           ++other)
      {
        if (blockOf(other) != NoIndex && !this->Parts.List[blockOf(other)].Undetermined())
        {
          walled[blockOf(t[k])] = true;
          ties.push_back({ { { t[k], t[After(k)], t[Before(k)] }, { 1 }, -unknowns[3 * other] },
            WallWeight * this->Bending[this->Pattern.Diagonal(3 * t[k])] });
        }
      }
    }
  }
  const auto replaced = [&](const Term& term) { return walled[blockOf(term.Form.Vertices[0])]; };
  terms.erase(std::remove_if(terms.begin(), terms.end(), replaced), terms.end());
  terms.insert(terms.end(), ties.begin(), ties.end());
  return !ties.empty();
}

Vector Equations::Stiffness(double tension) const
{
  Vector stiffness(this->Bending.size());
  std::transform(this->Bending.begin(), this->Bending.end(), this->Stretching.begin(),
    stiffness.begin(),
    [=](double bend, double stretch) { return bend + tension * tension * stretch; });
  for (Index unknown = 0; unknown < this->Pattern.UnknownCount(); ++unknown)
  {
    stiffness[this->Pattern.Diagonal(unknown)] *= 1 + DiagonalShare;
  }
  return stiffness;
}

const Minimum& Equations::WithoutData(double tension)
{
  auto found = this->Priors.find(tension);
  if (found == this->Priors.end())
  {
    const std::vector<Term> ties = this->Ties(true);
    Minimum prior = this->Solve(tension, ties, this->Given.Held, {}, {});
    // The weight of a tie is arbitrary, and would keep two meshes from being compared.
    for (const Term& tie : ties)
    {
      const Blocks::Block& block = this->Parts.List[this->Parts.OfVertex[tie.Form.Vertices[0]]];
      prior.LogDeterminant -= block.Undetermined() ? 0 : std::log(tie.Weight);
    }
    found = this->Priors.emplace(tension, std::move(prior)).first;
  }
  return found->second;
}

DataFit Equations::Fit(Weights weights)
{
  const Minimum& prior = this->WithoutData(weights.Tension);
  const Minimum minimum =
    this->Solve(weights.Tension, this->DataTerms(weights), this->Given.Held, {}, {});
  // Data that fit to 1e-10 of their range, or to the energy's rounding, fit equally well.
  const double floor = 1e-20 * this->SiteStiffness(weights.Tension) + 1e-10 * minimum.Energy;
  const double misfit =
    std::max(minimum.Energy - prior.Energy, 0.0) + floor + weights.Data * this->Given.Scatter;
  DataFit fit{ misfit, misfit, minimum.LogDeterminant - prior.LogDeterminant };
  if (!this->Profiles.empty())
  {
    this->FitBank(weights, minimum.Unknowns, fit);
  }
  return fit;
}

Vector Equations::Smoothed(const Vector& shape, const Vector& dataWeights) const
{
  Vector pull(shape.size(), 0.0);
  for (std::size_t i = 0; i < dataWeights.size(); ++i)
  {
    const LinearForm form = WithoutHeld(this->Given.Data[i].Misfit, this->Given.Held);
    form.AddTo(pull, dataWeights[i] * form.Change(shape));
  }
  return this->Factor.Solve(std::move(pull));
}

void Equations::FitBank(Weights weights, const Vector& unknowns, DataFit& fit) const
{
  const std::vector<Datum>& data = this->Given.Data;
  const bool known =
    this->Given.NoiseKnown && !std::all_of(data.begin(), data.end(), std::mem_fn(&Datum::Exact));
  const auto count = static_cast<Eigen::Index>(this->Profiles.size());
  BankRegression regression{ Eigen::MatrixXd(count, count), Eigen::VectorXd(count), fit.Misfit,
    this->Freedom(), known ? std::optional(weights.Data) : std::nullopt };
  const Vector stiffness = this->Stiffness(weights.Tension);
  const Vector dataWeights = this->DataWeights(weights);
  std::vector<Vector> forces;
  for (Eigen::Index i = 0; i < count; ++i)
  {
    forces.push_back(this->Pattern.Product(stiffness, this->Profiles[i]));
    regression.Right[i] = InnerProduct(forces[i], unknowns);
    const Vector smoothed = this->Smoothed(this->Profiles[i], dataWeights);
    for (Eigen::Index j = 0; j <= i; ++j)
    {
      regression.Normal(i, j) = regression.Normal(j, i) = InnerProduct(forces[j], smoothed);
    }
  }
  const auto [heights, logEvidence, probability] = EstimateBank(regression);
  fit.Unexplained =
    std::max(0.0, fit.Misfit - heights.dot(2 * regression.Right - regression.Normal * heights));
  fit.BankLogEvidence = logEvidence;
  fit.BankProbability = probability;
  fit.Bank.assign(unknowns.size(), 0.0);
  for (Eigen::Index i = 0; i < count; ++i)
  {
    for (std::size_t unknown = 0; unknown < unknowns.size(); ++unknown)
    {
      fit.Bank[unknown] += heights[i] * this->Profiles[i][unknown];
    }
  }
}

Minimum Equations::Minimize(
  Weights weights, const Vector& held, std::vector<LinearForm> inequalities)
{
  if (!this->Profiles.empty())
  {
    this->Latest = this->Fit(weights);
  }
  const Vector& bank = this->Latest.Bank;
  std::vector<Term> terms = this->DataTerms(weights);
  const std::vector<Blocks::Block>& blocks = this->Parts.List;
  if (std::any_of(blocks.begin(), blocks.end(), std::mem_fn(&Blocks::Block::Undetermined)))
  {
    // The walls come first, so that the blocks between them do not pull them together.
    Minimum walls = this->Solve(weights.Tension, terms, held, bank, inequalities);
    if (!this->TieToWalls(terms, walls.Unknowns))
    {
      return walls;
    }
  }
  return this->Solve(weights.Tension, terms, held, bank, std::move(inequalities));
}

Minimum Equations::Solve(double tension, const std::vector<Term>& terms, const Vector& held,
  const Vector& bank, std::vector<LinearForm> inequalities)
{
  const BlockPattern& pattern = this->Pattern;
  const Vector stiffness = this->Stiffness(tension);
  const auto lessBank = [&](Vector shape)
  {
    std::transform(bank.begin(), bank.end(), shape.begin(), shape.begin(),
      [](double trend, double whole) { return whole - trend; });
    return shape;
  };
  Vector unknowns(held.size());
  std::vector<bool> fixed(held.size());
  for (Index unknown = 0; unknown < pattern.UnknownCount(); ++unknown)
  {
    unknowns[unknown] = std::isnan(held[unknown]) ? 0 : held[unknown];
    fixed[unknown] = !std::isnan(held[unknown]) || this->Parts.OfVertex[unknown / 3] == NoIndex;
  }

  // An unknown that is held keeps its place in the pattern, with the equation "no change".
  Vector hessian = stiffness;
  Vector gradient = pattern.Product(stiffness, lessBank(unknowns));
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

  const Vector bent = lessBank(unknowns);
  double energy = InnerProduct(bent, pattern.Product(stiffness, bent));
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
  const Vector dataWeights = this->DataWeights(weights);
  // The bank's height follows each datum too, as one more coefficient of a regression does.
  const Vector& bank = this->Latest.Bank;
  const Vector smoothed = bank.empty() ? bank : this->Smoothed(bank, dataWeights);
  const double normal = bank.empty()
    ? 0
    : InnerProduct(this->Pattern.Product(this->Stiffness(weights.Tension), bank), smoothed);
  Vector leverages = dataWeights;
  for (std::size_t i = 0; i < leverages.size(); ++i)
  {
    const LinearForm form = WithoutHeld(this->Given.Data[i].Misfit, this->Given.Held);
    const double ofBank =
      normal > 0 ? std::pow(form.Change(bank) - form.Change(smoothed), 2) / normal : 0;
    leverages[i] *= this->Pattern.Square(inverse, form) + this->Latest.BankProbability * ofBank;
  }
  return leverages;
}

}
