#include "Pipeline/Input/Placement.h"

#include "Driver/Distance.h"
#include "Driver/Outcome.h"
#include "Driver/Scattered/Reach.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Crs.h"

namespace bounded
{
namespace
{

/// A survey may reach a little over its outline. A wrong datum moves the outline by up to some
/// hundred metres, which leaves more than this share of a small survey outside.
constexpr double SuspectShareOutside = 0.1;

/// A Boundary with less than this share of the sites' width or height is meant to cut out a part.
constexpr double SmallestOutline = 0.8;

Message WithWaysToNameCrs(const Message& cause)
{
  return cause
    .Remedy(UseFilter("MapFeaturesReader"), " to open it, and ", Specify("CRS"),
      " there if the file names none")
    .Or("save it with a CRS");
}

bool LacksCrs(const Job& job, int port)
{
  const std::vector<vtkDataSet*> parts = DataSetsOn(job, port);
  return job.Ranks.Any(std::any_of(parts.begin(), parts.end(),
    [&](vtkDataSet* part) { return HasPoints(part) && CrsOfPart(job, port, part).empty(); }));
}

Box ExtentOfLines(const Job& job, int port, const char* input, const ToPlane& project)
{
  Box box;
  for (vtkDataSet* part : DataSetsOn(job, port))
  {
    const CrsConversion convert(job, port, part, input);
    const PointReader points(part);
    for (std::size_t i = 0; i < points.Count(); ++i)
    {
      box.Add(project(convert(points[i])));
    }
  }
  return job.Ranks.Reduce(box, Union);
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

/// The fault, its likely cause and the remedy.
Message MisplacementOf(
  const Job& job, const char* input, bool lacksCrs, const Box& sites, const Box& box)
{
  constexpr const char* unconverted = " It names no CRS, so it is not converted.";
  if (lacksCrs && !box.Empty() && sites.Size() > 0 && FitsAsDegrees(job, sites, box))
  {
    return WithWaysToNameCrs(
      Message(DescribeMisplaced(input, sites, box, "seems to be in degrees, unlike the sites"),
        unconverted));
  }
  if (!IsFarFrom(sites, box))
  {
    return {};
  }
  const Message far = DescribeMisplaced(input, sites, box);
  if (job.Crs.empty())
  {
    return Message(far, " The sites name no CRS, so nothing is converted.")
      .Remedy("when they are read, name their system with ", Property("CRS"));
  }
  return lacksCrs ? WithWaysToNameCrs(Message(far, unconverted))
                  : far.Remedy("check the CRS that each input names, and which coordinate is x");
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
  const std::vector<vtkDataSet*> blocks = DataSetsOn(job, ProbePort);
  return job.Ranks.Any(std::any_of(blocks.begin(), blocks.end(), mayBeNear));
}

}

Message MisplacementOfLines(
  const Job& job, int port, const char* input, const ToPlane& project, const Box& sites)
{
  const Box box = ExtentOfLines(job, port, input, project);
  return MisplacementOf(job, input, LacksCrs(job, port), sites, box);
}

Message MisplacementOfProbe(const Job& job, const Plane& plane, const Box& sites)
{
  const Box box = BoxAround(PointsOf(job.ProbePoints), plane, job);
  const bool lacksCrs =
    job.Ranks.Any(HasPoints(job.Probe) && CrsOfPart(job, ProbePort, job.Probe).empty());
  return IsFarFrom(sites, box) && HasBlockNear(job, plane, sites)
    ? Message()
    : MisplacementOf(job, "Probe", lacksCrs, sites, box);
}

Message AdviseOnDatum(const Job& job, const Plane& plane, const Box& sites, const Report& report)
{
  if (job.Crs.empty() ||
    static_cast<double>(report.SitesOutsideDomain) <=
      SuspectShareOutside * static_cast<double>(report.SiteCount) ||
    !LacksCrs(job, BoundaryPort))
  {
    return {};
  }
  const Box outline = ExtentOfLines(
    job, BoundaryPort, "Boundary", [&plane](const Vector3& p) { return plane.Project(p); });
  if (outline.X.Width() < SmallestOutline * sites.X.Width() ||
    outline.Y.Width() < SmallestOutline * sites.Y.Width() ||
    !MisplacementOf(job, "Boundary", true, sites, outline).Empty())
  {
    return {};
  }
  return WithWaysToNameCrs(Message(report.SitesOutsideDomain, " of the ", report.SiteCount,
    " sites lie outside the domain. The ", Property("Boundary"),
    " names no CRS, so it is taken to be in that of the sites, but it may have another datum."));
}

}
