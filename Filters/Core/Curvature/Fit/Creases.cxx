#include "Core/Curvature/Fit/Creases.h"

#include "Core/Common/Errors.h"
#include "Core/Curvature/Energy/Element.h"

namespace bounded::curvature
{
namespace
{

/// The mesh with a site of its own for each corner at a held vertex. Each is a foot (see
/// Region::Anchors) of the first vertex at its position, so the limiter scales all the gradients
/// there alike, and no edge opens.
Region WithSitesForCorners(const DomainMesh& mesh, SiteField& field)
{
  Region region;
  Mesh& split = region.Triangulation = mesh.Triangulation();
  const Mesh& whole = mesh.Triangulation();
  const HermiteData solved = field.Data;
  Buffer<Index> ownCorners;
  split.StarEdges.clear();
  for (Index vertex = 0; vertex < whole.SiteCount(); ++vertex)
  {
    Buffer<Index>& list = std::isnan(mesh.HeldValues[vertex]) ? split.StarEdges : ownCorners;
    list.insert(list.end(), whole.Star(vertex).begin(), whole.Star(vertex).end());
    split.StarStarts[vertex + 1] = static_cast<Index>(split.StarEdges.size());
  }
  for (const Index corner : ownCorners)
  {
    const Index vertex = whole.From(corner);
    split.Corners[corner] = split.SiteCount();
    split.Sites.push_back(whole.Sites[vertex]);
    split.StarEdges.push_back(corner);
    split.StarStarts.push_back(static_cast<Index>(split.StarEdges.size()));
    region.Anchors.push_back(mesh.AcrossCreases[vertex]);
    for (HermiteData* data : { &field.Data, &field.Lower, &field.Upper })
    {
      if (!data->Values.empty())
      {
        data->Values.push_back(double{ data->Values[vertex] });
        data->Gradients.push_back(Vector2{ data->Gradients[vertex] });
      }
    }
    const Index triangle = Mesh::TriangleOf(corner);
    const auto [a, b, c] = whole.CornersOf(triangle);
    const auto& [z, g] = solved;
    field.Data.Gradients.back() = OneSidedGradients(whole.PositionsOf(triangle),
      mesh.HeldEdges[triangle], { z[a], z[b], z[c] }, { g[a], g[b], g[c] })[Mesh::CornerOf(corner)];
  }
  return region;
}

/// Moves a surface from the mesh with sites for corners to the mesh itself.
void Weld(Surface& surface, const Mesh& whole)
{
  const Mesh& split = *std::exchange(surface.Domain, &whole);
  for (Spline* spline :
    { &surface.Shape, std::get_if<Spline>(&surface.Base), std::get_if<Spline>(&surface.Width) })
  {
    for (Index triangle = 0; spline && triangle < split.TriangleCount(); ++triangle)
    {
      spline->CornerSites.push_back(split.CornersOf(triangle));
    }
  }
}

/// Compares at the ends of each held edge and at two points between, which determine a cubic.
void RequireLinesHeld(const CertifiedSurface& surface, const DomainMesh& mesh, double tolerance)
{
  const Mesh& whole = mesh.Triangulation();
  for (const Index edge : whole.StarEdges)
  {
    const int k = Mesh::CornerOf(edge);
    if ((mesh.HeldEdges[Mesh::TriangleOf(edge)] >> k & 1) == 0)
    {
      continue;
    }
    const TriangleSampler sampler(surface.Triangle(Mesh::TriangleOf(edge)));
    for (const double share : { 0.0, 0.25, 0.75, 1.0 })
    {
      Barycentric at{};
      at[k] = 1 - share;
      at[After(k)] = share;
      const double wanted =
        at[k] * mesh.HeldValues[whole.From(edge)] + share * mesh.HeldValues[whole.To(edge)];
      if (std::abs(sampler.Read(at, false).Value - wanted) >
        tolerance + SampleAllowance(std::abs(wanted)))
      {
        throw InputError(
          Message("The value of a break line or shore cannot be held within the bounds near ",
            mesh.Axes().Describe(whole.Sites[whole.From(edge)]), ".")
            .Remedy("change that value or the bounds")
            .Or(Decrease("MeshSize")));
      }
    }
  }
}

}

CertifiedFit FitAndCertifyWithCreases(const DomainMesh& mesh, SiteField field, Interval dataRange,
  const FitSettings& settings, double tolerance, Executor& executor)
{
  Team alone;
  const Region& domain = mesh.Triangulated->Sites.Domain();
  if (std::all_of(
        mesh.HeldEdges.begin(), mesh.HeldEdges.end(), [](std::uint8_t bits) { return bits == 0; }))
  {
    return FitAndCertify(
      domain, mesh.Axes(), std::move(field), dataRange, settings, executor, alone);
  }
  const Region split = WithSitesForCorners(mesh, field);
  Fit fit = FitSurface(split, std::move(field), dataRange, settings, executor, alone);
  Weld(fit.Result, domain.Triangulation);
  fit.Limited.resize(domain.Triangulation.SiteCount());
  CertifiedFit certified{ Certify(std::move(fit.Result), domain, fit.Attained, mesh.Axes(),
                            executor, alone),
    std::move(fit.Limited) };
  RequireLinesHeld(certified.Certified, mesh, tolerance);
  return certified;
}

}
