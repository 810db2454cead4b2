#include "Pipeline/Scattered/TableOutputs.h"

#include "Core/Scattered/Sampling/Integrand.h"
#include "Pipeline/Output/Tables.h"

namespace bounded
{

Advice WriteVolumes(
  const Job& job, const OutputRequest& request, const std::vector<Interpolant>& interpolants)
{
  std::vector<VolumeColumns> arrays;
  for (const Interpolant& each : interpolants)
  {
    const TriangulatedSites& sites = each.Triangulated->Sites;
    const std::string prefix = each.Reported.ArrayName + (each.RestsOn ? "_Thickness_" : "_");
    arrays.push_back({ arrays.empty() ? "" : prefix,
      IntegrandOf(each.Certified, sites.Domain(), sites.Axes), each.RestsOn ? 0 : request.Level });
  }
  const Plane& plane = interpolants.front().Space.Frame;
  Advice advice = WriteVolumes(job, arrays, interpolants.front().Data()->Sites.Extent,
    [&plane](const Vector3& p) { return plane.Project(p); });
  if (request.DomainIsAutomatic && !vtkDataObject::GetData(job.InputInformation[ZonesPort]))
  {
    advice.push_back(
      Message("The table covers a box around the sites, whose corners may be far from any of them.")
        .Remedy(Connect("Zones"))
        .Or(SetTo("Domain", "Convex Hull")));
  }
  return advice;
}

void WriteVariogram(const Job& job, const KrigingFindings& kriged)
{
  std::array<std::vector<double>, 4> columns;
  for (const kriging::VariogramLag& lag : kriged.Variogram())
  {
    columns[0].push_back(lag.Distance);
    columns[1].push_back(static_cast<double>(lag.Pairs));
    columns[2].push_back(lag.Semivariance);
    columns[3].push_back(lag.Model);
  }
  AddTableColumn(job, "Distance", columns[0]);
  AddTableColumn(job, "Pairs", columns[1]);
  AddTableColumn(job, "Semivariance", columns[2]);
  AddTableColumn(job, "Model", columns[3]);
}

}
