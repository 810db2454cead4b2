#include "Core/Curvature/MinimumCurvature.h"

#include "Core/Common/Errors.h"
#include "Core/Curvature/Advice.h"
#include "Core/Curvature/Fit/Creases.h"
#include "Core/Curvature/Fit/MonotoneRefinement.h"
#include "Core/Curvature/Input.h"
#include "Core/Scattered/Certificate/Slope.h"
#include "Core/Scattered/Validation/CrossValidation.h"

namespace bounded::curvature
{
namespace
{

/// Noisy sites get a vertex each up to this many, and beyond it a share of them do. A vertex has
/// three unknowns, so the mesh can still follow every datum.
constexpr std::size_t FewestSeeds = 20'000;
constexpr std::size_t SitesPerSeed = 3;

/// Of the values' range. Between two bounds that are not parallel the surface is no longer cubic,
/// and follows a line only this closely. Otherwise it does so to rounding.
constexpr double LineTolerance = 1e-4;

/// A monotone surface is solved again while its misfit exceeds the noise by this factor, which is
/// about how well some fifty sites tell a noise. The first raise does most, and a third nothing.
constexpr double MisfitOverNoise = 1.1;
constexpr int MostNoiseRaises = 2;

/// Of the values' range: a smooth surface goes this far beyond them at any peak between sites.
constexpr double HarmlessOvershoot = 0.1;
/// Two noises are at most 1e5 apart, which this many halvings of the logarithm bring to a fifth.
constexpr int NoiseHalvings = 6;

/// On a logarithmic scale.
Choice MidwayBetween(const Choice& a, const Choice& b)
{
  const auto mean = [](double x, double y) { return std::sqrt(x) * std::sqrt(y); };
  return { { mean(a.Chosen.Data, b.Chosen.Data), mean(a.Chosen.Tension, b.Chosen.Tension) },
    mean(a.Noise, b.Noise) };
}

class CurvatureFitter
{
public:
  CurvatureFitter(AdmittedInput input, const ScatteredOptions& options,
    const CurvatureSettings& settings, Executor& executor)
    : Input(std::move(input))
    , Options(options)
    , Settings(settings)
    , Threads(executor)
    , Axes(this->Input.Data->Sites.Axes)
    , Meshes(std::move(this->Input.Meshing), this->Input.Data->Sites, executor)
  {
  }

  std::pair<Interpolation, CurvatureFindings> Run()
  {
    this->Pose(this->FirstMesh(this->Meshes));
    this->Threads.BeginStage("Finding the noise and the tension", 0.6);
    Choice choice = this->EstimateWeights();
    const double ownNoise = this->NoiseOf(choice);

    this->Threads.BeginStage("Solving", 0.7);
    SiteField field;
    field.Data = this->SolveAndRaiseNoise(choice);
    field.FollowsBounds = false;
    for (const auto& [data, bound] : { std::pair(&field.Lower, &this->Wanted.Lower),
           std::pair(&field.Upper, &this->Wanted.Upper) })
    {
      const auto* spline = std::get_if<Spline>(bound);
      *data = spline ? spline->Sites : HermiteData{};
    }
    std::optional<Buffer<double>> residuals;
    if (this->Options.CrossValidate)
    {
      this->Threads.BeginStage("Cross-validating", 0.74);
      residuals = this->CrossValidate(choice.Chosen);
      this->Input.Findings.GapValidation = this->ValidateGaps(choice.Chosen);
    }

    const DomainMesh& mesh = this->Current->Cut;
    ScatteredFindings& findings = this->Input.Findings;
    CertifiedFit fit = FitAndCertifyWithCreases(mesh, std::move(field), findings.DataRange,
      findings.Fitting, LineTolerance * this->Current->Placed.Scale.Range, this->Threads);
    CurvatureFindings found = this->Describe(choice);
    this->Threads.BeginStage("Comparing with the data", 0.9);
    const Buffer<double> fitted = this->ReadAtSites(fit.Certified);
    found.DataMisfit =
      Compare(fitted.data(), this->Input.Measured.Values.data(), fitted.size(), this->Alone);
    found.CertifiedSlope = this->ProveSlopes(fit.Certified);
    findings.SitesOutsideDomain = this->Input.Data->Sites.SiteCount - found.DataMisfit.Count;
    this->Advise(fit.Certified, fitted, ownNoise);
    return { Interpolation{ mesh.Triangulated, std::move(fit.Certified), std::move(fit.Limited),
               std::move(residuals), findings },
      std::move(found) };
  }

private:
  DomainMesh FirstMesh(const Mesher& mesher) const
  {
    const Measurements& measured = this->Input.Measured;
    const Observations& observed = this->Input.Observed;
    const bool exact = !observed.Lower.empty() || !observed.Upper.empty() ||
      std::count(measured.Precisions.begin(), measured.Precisions.end(), Infinity) > 0;
    return exact ? mesher.Through(measured.Sites)
                 : mesher.Following(std::max(FewestSeeds, measured.Sites.size() / SitesPerSeed));
  }

  /// This takes some forty factorisations, and gains nothing from a fine MeshSize. The noise is in
  /// the values' units.
  Choice Choose(const Measurements& measured, Creases creases)
  {
    std::optional<double> length = this->Settings.TensionLength;
    if (length)
    {
      *length *= this->Axes.Factor.X;
    }
    const auto chooseOn = [&](Discretization& discretization, const Mesher& mesher)
    {
      const Choice choice = discretization.Choose(length, mesher);
      return Choice{ choice.Chosen, choice.Noise * discretization.Placed.Scale.Range };
    };
    const std::optional<Mesher> coarser = this->Meshes.Coarser();
    if (!coarser && &measured == &this->Input.Measured && creases == Creases::Held)
    {
      return chooseOn(*this->Current, this->Meshes);
    }
    Discretization discretization(
      coarser ? this->FirstMesh(*coarser) : this->Current->Cut, measured, creases, this->Threads);
    return chooseOn(discretization, coarser ? *coarser : this->Meshes);
  }

  /// The weights for a survey of unknown noise, as if it were known to be `noise`.
  Choice ChooseForNoise(double noise)
  {
    Measurements measured = this->Input.Measured;
    measured.NoiseKnown = true;
    for (double& precision : measured.Precisions)
    {
      precision /= noise * noise;
    }
    Weights weights = this->Choose(measured, Creases::Held).Chosen;
    weights.Data *= std::pow(this->Current->Placed.Scale.Range / noise, 2);
    return { weights, noise };
  }

  /// Estimates the noise with the lines held and with them ignored, and takes the lesser. The first
  /// is too high if a steep bank lies beside a line, and the second if the surface has a crease.
  Choice EstimateWeights()
  {
    const Measurements& measured = this->Input.Measured;
    const Choice held = this->Choose(measured, Creases::Held);
    const Buffer<double>& onLines = this->Current->Cut.HeldValues;
    if (measured.NoiseKnown ||
      std::all_of(onLines.begin(), onLines.end(), [](double value) { return std::isnan(value); }))
    {
      return held;
    }
    const double noise = std::max(this->Choose(measured, Creases::Ignored).Noise,
      LeastNoise * this->Current->Placed.Scale.Range);
    this->NoiseWithoutLines = noise;
    return noise < held.Noise ? this->LimitOvershoot(held, this->ChooseForNoise(noise)) : held;
  }

  /// A surface that closely follows a site which contradicts a nearby line overshoots the data.
  /// This bisects from `smooth` towards `close` for the last choice whose overshoot is harmless, or
  /// no larger than that of `smooth`.
  Choice LimitOvershoot(Choice smooth, Choice close)
  {
    const Interval values = this->Input.Findings.DataRange;
    const auto overshoot = [&](const Choice& choice)
    {
      const Interval reached = RangeOf(this->Solve(choice.Chosen).Values, this->Threads);
      return std::max(values.Low - reached.Low, reached.High - values.High);
    };
    const double ofClose = overshoot(close);
    const double harmless = HarmlessOvershoot * values.Width();
    const double allowed = ofClose <= harmless ? harmless : std::max(harmless, overshoot(smooth));
    if (ofClose <= allowed)
    {
      return close;
    }
    for (int halving = 0; halving < NoiseHalvings; ++halving)
    {
      const Choice middle = MidwayBetween(smooth, close);
      (overshoot(middle) <= allowed ? smooth : close) = middle;
    }
    return smooth;
  }

  double NoiseOf(const Choice& choice) const
  {
    return this->Input.Measured.NoiseKnown ? this->Input.GivenNoise : choice.Noise;
  }

  /// Puts the data and the bounds on a mesh.
  void Pose(DomainMesh cut)
  {
    this->Current.reset();
    this->Current = std::make_unique<Discretization>(
      std::move(cut), this->Input.Measured, Creases::Held, this->Threads);
    const DomainMesh& mesh = this->Current->Cut;
    ScatteredFindings& findings = this->Input.Findings;
    findings.DataRange.Add(RangeOf(mesh.HeldValues, this->Threads));
    const Interval limits = this->Limits();
    const auto functionOf = [&](Bound& bound, const Buffer<double>& array, double level)
    {
      if (bound.Mode == BoundMode::Expression)
      {
        return MeshFunction(bound.Formula = bound.Typed.Expand(this->Axes, mesh.Span()));
      }
      if (bound.Mode == BoundMode::Array)
      {
        return MeshFunction(
          BoundThrough(this->Input.Measured.Sites, array, mesh, this->Meshes, this->Threads));
      }
      return std::isfinite(level) ? MeshFunction(Polynomial(level)) : MeshFunction();
    };
    this->Wanted = { functionOf(findings.Fitting.Lower, this->Input.Observed.Lower, limits.Low),
      functionOf(findings.Fitting.Upper, this->Input.Observed.Upper, limits.High), {} };
    const auto [alongX, alongY] = this->Settings.Monotone;
    for (const Vector2 direction : { Vector2{ 1.0 * alongX, 0 }, Vector2{ 0, 1.0 * alongY } })
    {
      if (direction != Vector2{ 0, 0 })
      {
        this->Wanted.Rising.push_back(direction);
      }
    }
  }

  /// The bounds that are numbers.
  Interval Limits() const
  {
    const ScatteredFindings& findings = this->Input.Findings;
    return LimitsOf(findings.Fitting.Lower, findings.Fitting.Upper, findings.DataRange).Range;
  }

  HermiteData Solve(Weights weights)
  {
    MonotoneRefinement refinement(this->Input.Measured, this->Meshes, this->Wanted.Rising);
    for (;;)
    {
      HermiteData solution = this->Current->Solve(weights, this->Wanted);
      std::optional<DomainMesh> next =
        this->Wanted.Rising.empty() ? std::nullopt : refinement.Next(*this->Current, solution);
      if (!next)
      {
        return solution;
      }
      this->Pose(std::move(*next));
    }
  }

  /// The likelihood ignores the monotone directions, so it underestimates the noise of data that go
  /// against them, and the surface would have streaks. This raises the noise to the misfit.
  HermiteData SolveAndRaiseNoise(Choice& choice)
  {
    HermiteData solution = this->Solve(choice.Chosen);
    const bool adjustable = !this->Input.Measured.NoiseKnown && !this->Wanted.Rising.empty();
    for (int raises = 0; adjustable && raises < MostNoiseRaises; ++raises)
    {
      const double misfit = this->Current->MisfitOf(solution);
      if (misfit <=
        std::max(MisfitOverNoise * choice.Noise, LeastNoise * this->Current->Placed.Scale.Range))
      {
        break;
      }
      choice = this->ChooseForNoise(misfit);
      solution = this->Solve(choice.Chosen);
    }
    return solution;
  }

  /// The residual at each site of the data.
  Buffer<double> CrossValidate(Weights weights)
  {
    const Buffer<double>& values = this->Input.Measured.Values;
    Buffer<double> figures = this->Current->PredictWithoutEach(weights, this->Wanted);
    const Interval limits = this->Limits();
    for (double& prediction : figures)
    {
      prediction = limits.Nearest(prediction);
    }
    this->Input.Findings.CrossValidation =
      Compare(figures.data(), values.data(), values.size(), this->Alone);
    std::transform(values.begin(), values.end(), figures.begin(), figures.begin(), std::minus<>());
    return figures;
  }

  Misfit ValidateGaps(Weights weights) const
  {
    const auto predict = [&, limits = this->Limits()](const std::vector<Index>& leftOut)
    {
      Buffer<double> predictions = this->Current->PredictWithout(leftOut, weights);
      for (double& prediction : predictions)
      {
        prediction = limits.Nearest(prediction);
      }
      return predictions;
    };
    const Measurements& measured = this->Input.Measured;
    return ValidateAcrossGaps(measured.Sites, measured.Values, predict, this->Threads);
  }

  std::optional<double> ProveSlopes(const CertifiedSurface& surface) const
  {
    std::optional<double> least;
    for (const Vector2 direction : this->Wanted.Rising)
    {
      if (Present(surface->Width))
      {
        throw InputError(
          Message("A surface between two bounds can be proven monotone only if they are a "
                  "constant apart.")
            .Remedy(SetTo("LowerBoundMode", "None"))
            .Or(SetTo("UpperBoundMode", "None")));
      }
      try
      {
        least = std::min(least.value_or(Infinity),
          CertifySlope(surface, this->Axes.Stretched(direction), this->Axes, this->Threads));
      }
      catch (const CertificateError& error)
      {
        if (this->Current->Converged())
        {
          throw;
        }
        throw InputError(Message("The solver found no surface that keeps the lines, the bounds and "
                                 "the monotone directions together. ",
          error.Content()));
      }
    }
    return least;
  }

  /// Throws InputError if an exact datum is missed.
  Buffer<double> ReadAtSites(const CertifiedSurface& surface)
  {
    const Measurements& measured = this->Input.Measured;
    CachedTriangulation& mesh = *this->Current->Cut.Triangulated;
    const Buffer<Reading> readings = ReadPositions(surface, mesh.Finder(this->Threads),
      measured.Sites, mesh.Sites.Rounding, this->Threads, this->Alone);
    Buffer<double> found(readings.size());
    std::optional<std::size_t> worst;
    double worstMiss = ExactTolerance * this->Current->Placed.Scale.Range +
      SampleAllowance(this->Input.Findings.DataRange.Magnitude());
    for (std::size_t site = 0; site < found.size(); ++site)
    {
      found[site] = readings[site].Value;
      if (const double miss = std::abs(found[site] - measured.Values[site]);
          measured.Precisions[site] == Infinity && miss > worstMiss)
      {
        worst = site;
        worstMiss = miss;
      }
    }
    if (worst)
    {
      throw InputError(
        Message("The surface cannot pass through the value ", measured.Values[*worst], " at ",
          this->Axes.Describe(measured.Sites[*worst]), ", and misses it by ", worstMiss, ". ",
          this->Wanted.Rising.empty()
            ? Message("A line or another site almost touches it, and has another value.")
            : Message("The data there go against ", Property("MonotoneX"), " or ",
                Property("MonotoneY"), ", or leave them too little room."))
          .Remedy(SetTo("Noise", "Automatic"))
          .Or("correct the data"));
    }
    return found;
  }

  CurvatureFindings Describe(const Choice& choice) const
  {
    const Units& units = this->Current->Placed.Scale;
    CurvatureFindings found;
    found.Data = this->Input.Data;
    found.Noise = this->NoiseOf(choice);
    found.TensionLength = this->Settings.TensionLength.value_or(
      units.Extent / choice.Chosen.Tension / this->Axes.Factor.X);
    found.MonotoneOnlyLocally = std::any_of(this->Wanted.Rising.begin(), this->Wanted.Rising.end(),
      [&](Vector2 direction) { return !this->Meshes.IsUnbrokenAlong(direction); });
    found.HasLines = this->Input.HasLines;
    found.JoinedValues = this->Current->Cut.JoinedValues;
    for (const DrawnSegment& link : this->Meshes.Links())
    {
      found.JoinedEnds.push_back(this->Axes.ToPlane(link.Ends[0]));
    }
    return found;
  }

  /// `ownNoise` is that of the data, before any monotone direction raised it.
  void Advise(const CertifiedSurface& surface, const Buffer<double>& fitted, double ownNoise)
  {
    const Measurements& measured = this->Input.Measured;
    const Interval values = this->Input.Findings.DataRange;
    ModelledMap map = MapToReview(measured, fitted, this->Axes);
    map.FillsBox = this->Input.FillsBox;
    map.HasLines = this->Input.HasLines || this->Settings.BoundaryValue.has_value();
    map.OnlyShore = this->Input.HasLines ? std::nullopt : this->Settings.BoundaryValue;
    map.HasFaults = this->Input.HasFaults;
    if (!this->Wanted.Rising.empty())
    {
      map.CausesOfMisfit = AdviseOnDirections(measured, fitted, ownNoise, values, this->Axes);
    }
    if (map.CausesOfMisfit.empty() && this->NoiseWithoutLines)
    {
      map.CausesOfMisfit =
        AdviseOnHeldLines(measured, fitted, ownNoise, *this->NoiseWithoutLines, values, this->Axes);
    }
    ScatteredFindings& findings = this->Input.Findings;
    Review(surface, *this->Current->Cut.Triangulated, &map, findings, this->Threads, this->Alone);
    Append(findings.Advice, this->Current->AdviseOnSolver());
    Append(findings.Advice, AdviseOnEmptyBlocks(*this->Current, this->Settings.BoundaryValue));
  }

  AdmittedInput Input;
  const ScatteredOptions& Options;
  const CurvatureSettings& Settings;
  Executor& Threads;
  Team Alone;
  const Scaling Axes;
  const Mesher Meshes;
  std::unique_ptr<Discretization> Current;
  Restrictions Wanted;
  /// If the noise is to be found, and lines hold values.
  std::optional<double> NoiseWithoutLines;
};

}
}

namespace bounded
{

std::pair<Interpolation, CurvatureFindings> MinimizeCurvature(Rows rows,
  const ScatteredOptions& options, CurvatureOptions curvature, TriangulationCache& triangulations,
  Executor& executor, Team& team)
{
  const CurvatureSettings settings = curvature.Settings;
  curvature::AdmittedInput input = curvature::AdmitInput(
    std::move(rows), options, std::move(curvature), triangulations, executor, team);
  executor.BeginStage("Meshing", 0.2);
  return curvature::CurvatureFitter(std::move(input), options, settings, executor).Run();
}

double CurvatureMemory(double rows, double vertices)
{
  // A row with its site and its equation; a vertex with its matrices and 46 inequalities.
  constexpr double bytesPerRow = 800;
  constexpr double bytesPerVertex = 14'000;
  // The factor of a plane mesh grows by this much for each vertex when their number doubles, and
  // cross-validation holds it twice.
  constexpr double bytesPerDoubling = 2 * 350;
  return bytesPerRow * rows +
    vertices * (bytesPerVertex + bytesPerDoubling * std::log2(vertices + 1));
}

}
