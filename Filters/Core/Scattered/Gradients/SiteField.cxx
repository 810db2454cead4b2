#include "Core/Scattered/Gradients/SiteField.h"

#include "Core/Scattered/Gradients/Feet.h"

namespace bounded
{

SiteField EstimateField(const TriangulatedSites& triangulated, Observations observed,
  const Bound& lower, const Bound& upper, Interval dataRange, GradientMethod method,
  Executor& executor, Team& team)
{
  executor.BeginStage("Estimating gradients", 0.6);
  const DataMesh& mesh = triangulated.Data();
  const auto completed = [&](HermiteData data, const Limits& limits)
  {
    if (!team.Any(!data.Gradients.empty()))
    {
      data.Gradients = triangulated.Gradients(data.Values, method, executor, team);
    }
    if (const Region& domain = triangulated.Domain(); domain.Anchors.empty())
    {
      ExtendToSupport(data, mesh.Host(), domain.Triangulation, limits);
    }
    else
    {
      ExtendToFeet(data, triangulated, limits, executor);
    }
    return data;
  };
  SiteField field;
  field.Data = completed({ std::move(observed.Values), std::move(observed.Gradients) },
    LimitsOf(lower, upper, dataRange));
  if (lower.Mode == BoundMode::Array)
  {
    field.Lower = completed({ std::move(observed.Lower), {} }, {});
  }
  if (upper.Mode == BoundMode::Array)
  {
    field.Upper = completed({ std::move(observed.Upper), {} }, {});
  }
  field.AdmittedCount = mesh.SiteCount();
  field.FollowsBounds = false; // the limiter flattens a support site only as far as it must
  return field;
}

}
