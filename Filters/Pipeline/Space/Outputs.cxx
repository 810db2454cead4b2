#include "Pipeline/Space/Outputs.h"

#include "Pipeline/Files/FileRequest.h"
#include "Pipeline/Output/Blanking.h"
#include "Pipeline/Output/OutputArrays.h"
#include "Pipeline/Output/ProbeOutput.h"
#include "Pipeline/Space/Lattice.h"
#include "Pipeline/Space/Sites.h"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace bounded
{
namespace
{

/// The first of the `count` sites that is in the piece asked for, and the first after it.
std::pair<std::size_t, std::size_t> AskedSites(const Job& job, std::size_t count)
{
  const std::size_t pieces =
    std::max(vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(job.OutputInformation), 1);
  const std::size_t piece =
    std::max(vtkStreamingDemandDrivenPipeline::GetUpdatePiece(job.OutputInformation), 0);
  return { std::min(count * piece / pieces, count), std::min(count * (piece + 1) / pieces, count) };
}

PointSource WriteSitePoints(const Job& job, const Buffer<Vector3>& sites)
{
  const auto [first, last] = AskedSites(job, sites.size());
  double* positions = AddPoints(job.Output, last - first);
  for (std::size_t site = first; site < last; ++site)
  {
    positions = std::copy(sites[site].begin(), sites[site].end(), positions);
  }
  AddVertices(job.Output, job.Threads);
  return PointsOf(job.Output);
}

/// Of the arrays that have the same sites as the first.
void WriteResiduals(
  const Job& job, const std::vector<SpatialInterpolant>& interpolants, OutputArrays& arrays)
{
  const Buffer<Vector3>& sites = interpolants.front().Sites;
  const auto [first, last] = AskedSites(job, sites.size());
  for (std::size_t which = 0; which < interpolants.size(); ++which)
  {
    if (const SpatialInterpolant& each = interpolants[which]; each.Residuals && each.Sites == sites)
    {
      const auto residuals = arrays.NewOwn(arrays.SiteArrayName(which, "Residual"), 1);
      std::copy_n(each.Residuals->data() + first, last - first, residuals->GetPointer(0));
      job.Output->GetPointData()->AddArray(residuals);
    }
  }
}

PointSource OutputPoints(const Job& job, OutputKind kind, const Buffer<Vector3>& sites)
{
  if (kind == OutputKind::Sites)
  {
    return WriteSitePoints(job, sites);
  }
  return kind == OutputKind::Probe ? PointsOf(job.ProbePoints) : PointsOfLattice(job);
}

}

double CountOutputPoints(const Job& job, OutputKind kind)
{
  if (kind != OutputKind::Image)
  {
    return static_cast<double>(
      PointReader(kind == OutputKind::Probe ? job.Probe : job.Input).Count());
  }
  // VTK's own count may overflow.
  const int* sizes = vtkImageData::SafeDownCast(job.Output)->GetDimensions();
  return static_cast<double>(sizes[0]) * sizes[1] * sizes[2];
}

void WriteSpatialOutput(
  const Job& job, const SpatialRequest& request, std::vector<SpatialInterpolant>& interpolants)
{
  const OutputKind kind = request.Output.Kind;
  const PointSource points = OutputPoints(job, kind, interpolants.front().Sites);
  OutputArrays arrays(request.Arrays, points.Count);
  std::vector<Report> reports;
  for (std::size_t which = 0; which < interpolants.size(); ++which)
  {
    const Interval range = SampleInSpace(job, interpolants[which], request.Output, points,
      [&](const std::string& suffix, int components)
      {
        return suffix.empty() ? arrays.AddValues(which)
                              : arrays.AddCompanion(which, suffix.c_str(), components);
      });
    DescribeOutput(job, request.Output, points, range, interpolants[which]);
    reports.push_back(interpolants[which].Reported);
  }

  if (kind == OutputKind::Probe)
  {
    WriteProbeOutput(job, arrays.Added(), reports);
  }
  else
  {
    arrays.AttachTo(job.Output);
    kind == OutputKind::Image ? arrays.AttachMask(job.Output, job.Threads)
                              : WriteResiduals(job, interpolants, arrays);
  }
  if (kind == OutputKind::Image && request.Output.MaxDistance > 0)
  {
    BlankWithoutValue(job.Output, arrays.Added().front(), job.Threads);
  }
  WriteReports(reports, job);
  job.Reports->insert(job.Reports->end(), reports.begin(), reports.end());
  if (request.OnGlobe && GetTextField(job.Output, "CRS").empty())
  {
    SetTextField(job.Output, "CRS", job.Crs.empty() ? "EPSG:4326" : job.Crs);
  }
}

}
