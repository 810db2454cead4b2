#include "Core/Scattered/Admission.h"

#include "Core/Common/Admission.h"
#include "Core/Scattered/GroupedRows.h"
#include "Core/Scattered/Validation/Advice.h"

namespace bounded
{
namespace
{

/// Holds the rows of this rank's own sites.
class RowAdmission
{
public:
  RowAdmission(Rows rows, const ScatteredOptions& options, const TriangulatedSites& triangulated,
    Executor& executor, Team& team)
    : Options(options)
    , Sites(triangulated)
    , Groups(triangulated.RowsOfSites())
    , Threads(executor)
    , Ranks(team)
    , Noise(std::move(rows.Noise))
    , Gradients(std::move(rows.Gradients))
  {
    const auto routed = [&](Buffer<double>& column)
    { return triangulated.Routed(std::move(column), team); };
    this->Columns.Values = routed(rows.Values);
    if (options.Fitting.Lower.Mode == BoundMode::Array)
    {
      this->Columns.Lower = routed(rows.Lower);
    }
    if (options.Fitting.Upper.Mode == BoundMode::Array)
    {
      this->Columns.Upper = routed(rows.Upper);
    }
    if (this->Noise)
    {
      this->Noise = routed(*this->Noise);
    }
    if (this->Gradients)
    {
      this->Gradients = { routed(this->Gradients->front()), routed(this->Gradients->back()) };
    }
  }

  Observations Run(ScatteredFindings& findings)
  {
    FitSettings& settings = findings.Fitting = this->Options.Fitting;
    for (Bound* bound : { &settings.Lower, &settings.Upper })
    {
      if (bound->Mode == BoundMode::Expression)
      {
        bound->Formula = bound->Typed.Expand(this->Sites.Axes, this->Sites.Span);
      }
    }

    this->Validate();
    Append(findings.Advice, this->AdviseOnRepeats());
    Append(findings.Advice,
      AdviseOnPositions(this->Sites, this->Options.MayBeDegrees, this->Threads, this->Ranks));
    // Clamping would hide a code for missing data.
    Buffer<double> given = this->Pooled(this->Columns.Values, this->Rule());
    const Advice onValues = AdviseOnValues(
      this->Sites, given, this->RangeOverRanks(given), settings.Lower, this->Threads, this->Ranks);
    Append(findings.Advice, onValues);

    if (this->Options.ClampData)
    {
      findings.ClampedSites = ClampRows(
        this->Columns, this->Sites, settings.Lower, settings.Upper, this->Threads, this->Ranks);
    }

    Observations observed = this->PooledBoundsAndGradients();
    observed.Values =
      this->Options.ClampData ? this->Pooled(this->Columns.Values, this->Rule()) : std::move(given);
    ResolveDataSign(settings.Lower, settings.Upper, this->RangeOverRanks(observed.Values));
    RequireCompatible(settings.Lower, settings.Upper);
    RequireWithinBounds(observed, this->Sites, settings.Lower, settings.Upper, this->Threads,
      this->Ranks, onValues.empty() ? Message() : onValues.front());
    findings.DataRange = this->RangeOverRanks(observed.Values);
    return observed;
  }

  /// After Run. `values` are the admitted ones of the own sites.
  NoisyValues WithNoise(Buffer<double> values, bool logarithms)
  {
    return this->Grouped().WithNoise(
      std::move(this->Columns.Values), std::move(values), this->Rule(), logarithms);
  }

private:
  GroupedRows Grouped() const
  {
    return { this->Groups, this->Noise,
      [this](std::size_t site) { return this->DescribeOwnSite(site); }, this->Threads,
      this->Ranks };
  }

  MergeRule Rule() const { return this->Options.Duplicates.value_or(MergeRule::Average); }

  Interval RangeOverRanks(const Buffer<double>& values) const
  {
    return this->Ranks.Reduce(RangeOf(values, this->Threads), Hull);
  }

  /// At each own site.
  Buffer<double> Merged(const Buffer<double>& column, MergeRule rule) const
  {
    return this->Groups.Merge(column, rule, this->Threads);
  }

  std::string DescribeOwnSite(std::size_t number) const
  {
    const DataMesh& data = this->Sites.Data();
    return this->Sites.Axes.Describe(data.WithoutCopies(data.CopyOfPositions())[number]);
  }

  void Validate() const
  {
    if (!this->Options.Duplicates && this->Sites.MergedRows > 0)
    {
      throw InputError(
        Message(this->Sites.MergedRows, " of the rows repeat an earlier position, such as ",
          this->Sites.Axes.Describe(this->Sites.FirstMerged), ".")
          .Remedy(SetTo("Duplicates", "Average"), ", Minimum or Maximum"));
    }
    this->Grouped().RequireSensibleNoise();
  }

  Advice AdviseOnRepeats() const
  {
    // Whoever sets a MergeTolerance means to average.
    if (this->Sites.MergedRows == 0 || this->Rule() != MergeRule::Average ||
      this->Sites.MergeTolerance > 0)
    {
      return {};
    }
    const auto atSites = [&](const Buffer<double>& column, MergeRule rule)
    { return this->Sites.Data().WithCopies(this->Merged(column, rule), this->Ranks); };
    const Buffer<double> least = atSites(this->Columns.Values, MergeRule::Minimum);
    const Buffer<double> most = atSites(this->Columns.Values, MergeRule::Maximum);
    const Buffer<double> noise =
      this->Noise ? atSites(*this->Noise, MergeRule::Maximum) : Buffer<double>(least.size(), 0.0);
    return AdviseOnMerging(this->Sites, least, most, noise, this->Threads, this->Ranks);
  }

  /// At each site of the data. An average is weighted by precision, if that is known.
  Buffer<double> Pooled(const Buffer<double>& column, MergeRule rule) const
  {
    return this->Sites.Data().WithCopies(this->Grouped().Pooled(column, rule), this->Ranks);
  }

  Observations PooledBoundsAndGradients() const
  {
    // The values' own rule keeps each pooled value within its pooled bounds.
    Observations observed;
    if (this->Options.Fitting.Lower.Mode == BoundMode::Array)
    {
      observed.Lower = this->Pooled(this->Columns.Lower, this->Rule());
    }
    if (this->Options.Fitting.Upper.Mode == BoundMode::Array)
    {
      observed.Upper = this->Pooled(this->Columns.Upper, this->Rule());
    }
    if (this->Gradients)
    {
      const Buffer<double> x = this->Pooled(this->Gradients->front(), MergeRule::Average);
      const Buffer<double> y = this->Pooled(this->Gradients->back(), MergeRule::Average);
      observed.Gradients.resize(x.size());
      this->Threads.ForEach(x.size(),
        [&](std::size_t i) {
          observed.Gradients[i] = this->Sites.Axes.Shrunk({ x[i], y[i] });
        });
    }
    return observed;
  }

  const ScatteredOptions& Options;
  const TriangulatedSites& Sites;
  const RowGroups& Groups;
  Executor& Threads;
  Team& Ranks;
  Observations Columns;
  std::optional<Buffer<double>> Noise;
  std::optional<std::array<Buffer<double>, 2>> Gradients;
};

}

void RequireSensible(const ScatteredOptions& options, const TriangulationInput& layout)
{
  RequireCompatible(options.Fitting.Lower, options.Fitting.Upper);
  RequireNonNegative(layout.MergeTolerance, "MergeTolerance");
  RequireNonNegative(layout.MaxEdgeLength, "MaxEdgeLength");
  if (!Interval{ 0, 1000 }.Contains(layout.Margin))
  {
    throw InputError(Message(Property("Margin"),
      " is a share of the bounding box's size, from 0 to 1000, not ", layout.Margin, "."));
  }
}

void RejectLocalRange(const FitSettings& fitting, const std::string& method)
{
  for (const auto& [mode, property] : { std::pair(fitting.Lower.Mode, "LowerBoundMode"),
         std::pair(fitting.Upper.Mode, "UpperBoundMode") })
  {
    if (mode == BoundMode::LocalRange)
    {
      throw InputError(
        Message(method, " has no Local Range, since its triangles are not the data's.")
          .Remedy(SetTo(property, "Data Range")));
    }
  }
}

Observations Admit(Rows rows, const ScatteredOptions& options,
  const TriangulatedSites& triangulated, ScatteredFindings& findings, Executor& executor,
  Team& team)
{
  return RowAdmission(std::move(rows), options, triangulated, executor, team).Run(findings);
}

std::pair<Observations, NoisyValues> AdmitNoisy(Rows rows, const NoiseModel& model,
  const ScatteredOptions& options, const TriangulatedSites& triangulated,
  ScatteredFindings& findings, Executor& executor, Team& team)
{
  if (!rows.Noise && model.Level)
  {
    rows.Noise.emplace(rows.Values.size(), *model.Level);
  }
  RowAdmission admission(std::move(rows), options, triangulated, executor, team);
  Observations observed = admission.Run(findings);
  NoisyValues noisy =
    admission.WithNoise(triangulated.Data().WithoutCopies(observed.Values), model.Logarithms);
  return { std::move(observed), std::move(noisy) };
}

}
