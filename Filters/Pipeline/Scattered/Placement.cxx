#include "Pipeline/Scattered/Placement.h"

#include "Driver/Outcome.h"
#include "Driver/Scattered/Reach.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Crs.h"
#include "Pipeline/Scattered/Rows.h"

namespace bounded
{
namespace
{

constexpr int ProbePort = 1;
constexpr int BoundaryPort = 2;

/// A survey may reach a little over its outline. A wrong datum moves the outline by up to some
/// hundred metres, which leaves more than this share of a small survey outside.
constexpr double SuspectShareOutside = 0.1;

/// A Boundary with less than this share of the sites' width or height is meant to cut out a part.
constexpr double SmallestOutline = 0.8;

constexpr const char* HowToNameCrs =
  "Open it with a reader of this plugin, such as MapFeaturesReader, and set the reader's CRS if "
  "the file names none";

Box ExtentInPlane(vtkDataSet* data, const Plane& plane, Executor& executor)
{
  const PointReader points(data);
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    Box box;
    for (std::size_t i = begin; i < end; ++i)
    {
      box.Add(plane.Project(points[i]));
    }
    return box;
  };
  return executor.Reduce(points.Count(), 64 * Executor::Grain, Box{}, chunk, Union);
}

std::vector<vtkDataSet*> PartsOnPort(const Job& job, int port)
{
  return DataSetsOf(vtkDataObject::GetData(job.InputInformation[port]));
}

bool BoundaryLacksCrs(const Job& job)
{
  const std::vector<vtkDataSet*> parts = PartsOnPort(job, BoundaryPort);
  return std::any_of(parts.begin(), parts.end(),
    [&](vtkDataSet* part)
    { return HasPoints(part) && CrsOfPart(job, BoundaryPort, part).empty(); });
}

/// Whether `box`, read as longitudes and latitudes, has its centre among the projected sites. That
/// gives degrees away even where they are near the sites as numbers, as in a Local projection.
bool FitsAsDegrees(const Job& job, const Box& sites, const Box& box)
{
  if (job.Crs.empty() || !gis::IsLongitudeAndLatitude({ box.X.Low, box.Y.Low }) ||
    !gis::IsLongitudeAndLatitude({ box.X.High, box.Y.High }) || NamesDegrees(job.Crs))
  {
    return false;
  }
  std::optional<gis::Position> centre;
  // A CRS that PROJ does not know tells nothing.
  OutcomeOf(
    [&]
    {
      centre = gis::Projection(gis::Wgs84(), gis::ToWkt(job.Crs, "CRS"))
                 .TryToApply({ box.X.Low + box.X.Width() / 2, box.Y.Low + box.Y.Width() / 2 });
    });
  return centre && sites.Widened(sites.Size() / 2).Contains({ (*centre)[0], (*centre)[1] });
}

/// The fault, its likely cause and the remedy; or empty.
std::string MisplacementOf(
  const Job& job, const char* property, bool lacksCrs, const Box& sites, const Box& box)
{
  if (box.Empty() || !(sites.Size() > 0))
  {
    return "";
  }
  if (lacksCrs && FitsAsDegrees(job, sites, box))
  {
    return Text("The ", property,
      " seems to be in degrees, unlike the sites: ", CompareExtents(sites, box),
      "It names no CRS, so it is not converted. ", HowToNameCrs);
  }
  if (!IsFarFrom(sites, box))
  {
    return "";
  }
  if (job.Crs.empty())
  {
    return DescribeFar(property, sites, box) +
      "The sites name no CRS, so nothing is converted. Set the CRS of both inputs' readers";
  }
  return DescribeFar(property, sites, box) +
    (lacksCrs ? Text("It names no CRS, so it is not converted. ", HowToNameCrs)
              : "Check the CRS that each input names, and which coordinate is x");
}

/// A Probe in tiles may have some far from the sites. Collective.
bool HasBlockNear(const Job& job, const Plane& plane, const Box& sites)
{
  const std::string crs = CrsOfPart(job, ProbePort, job.Probe);
  const bool converted = job.ProbePoints != job.Probe;
  const auto mayBeNear = [&](vtkDataSet* block)
  {
    if (block == job.Probe || !HasPoints(block) || CrsOfPart(job, ProbePort, block) != crs)
    {
      return false;
    }
    const double* ends = block->GetBounds();
    Box box;
    for (int corner = 0; corner < 8; ++corner)
    {
      box.Add(plane.Project({ ends[corner % 2], ends[2 + corner / 2 % 2], ends[4 + corner / 4] }));
    }
    return converted || !IsFarFrom(sites, box);
  };
  const std::vector<vtkDataSet*> blocks = PartsOnPort(job, ProbePort);
  return job.Ranks.Any(std::any_of(blocks.begin(), blocks.end(), mayBeNear));
}

/// Collective.
std::string MisplacementOfProbe(const Job& job, const Plane& plane, const Box& sites)
{
  const Box box = job.Ranks.Reduce(ExtentInPlane(job.ProbePoints, plane, job.Threads), Union);
  const bool lacksCrs =
    job.Ranks.Any(HasPoints(job.Probe) && CrsOfPart(job, ProbePort, job.Probe).empty());
  return IsFarFrom(sites, box) && HasBlockNear(job, plane, sites)
    ? ""
    : MisplacementOf(job, "Probe", lacksCrs, sites, box);
}

Box ExtentOfBoundary(const Job& job, const Plane& plane)
{
  Box box;
  for (vtkDataSet* part : PartsOnPort(job, BoundaryPort))
  {
    const CrsConversion convert(job, BoundaryPort, part, "Boundary");
    const PointReader points(part);
    for (std::size_t i = 0; i < points.Count(); ++i)
    {
      box.Add(plane.Project(convert(points[i])));
    }
  }
  return box;
}

}

void FindMisplacements(const Job& job, ScatteredRequest& request)
{
  // Distributed, the core refuses a Boundary.
  const bool outlined = request.Layout.Domain == DomainKind::Boundary && !job.Ranks.Distributed();
  const bool probed = request.Output.Kind == OutputKind::Probe;
  if (!outlined && !probed)
  {
    return;
  }
  const Plane plane = PlaneOf(job, request);
  const Box sites = job.Ranks.Reduce(ExtentInPlane(job.Input, plane, job.Threads), Union);
  const Box outline = outlined ? ExtentOfBoundary(job, plane) : Box{};
  const bool lacksCrs = outlined && BoundaryLacksCrs(job);
  request.BoundaryMayBeShifted = lacksCrs && !job.Crs.empty() &&
    outline.X.Width() >= SmallestOutline * sites.X.Width() &&
    outline.Y.Width() >= SmallestOutline * sites.Y.Width();
  const std::string ofBoundary = MisplacementOf(job, "Boundary", lacksCrs, sites, outline);
  for (const std::string& found :
    { ofBoundary, probed ? MisplacementOfProbe(job, plane, sites) : "" })
  {
    if (!found.empty())
    {
      request.Misplacements.push_back(found + ".");
    }
  }
  if (!request.Output.ImageBounds && !ofBoundary.empty())
  {
    request.Output.SpacingRemedy = "The Image spans the sites and the Boundary. " + ofBoundary;
  }
}

void AdviseOnPlacement(const ScatteredRequest& request, Interpolant& first)
{
  std::vector<std::string>& advice = first.Reported.Advice;
  advice.insert(advice.begin(), request.Misplacements.begin(), request.Misplacements.end());
  const std::int64_t outside = first.Findings.SitesOutsideDomain;
  const std::int64_t all = first.Data()->Sites.SiteCount;
  if (request.Misplacements.empty() && request.BoundaryMayBeShifted &&
    static_cast<double>(outside) > SuspectShareOutside * static_cast<double>(all))
  {
    advice.push_back(Text(outside, " of the ", all,
      " sites lie outside the domain. The Boundary names no CRS, so it is taken to be in that of "
      "the sites, but it may have another datum. ",
      HowToNameCrs, "."));
  }
}

}
