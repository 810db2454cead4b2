#include "Pipeline/Input/Crs.h"

#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Files/FileRequest.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Selection.h"
#include "Pipeline/Output/OutputArrays.h"

#include <vtkPointSet.h>
#include <vtkPolyData.h>

namespace bounded
{
namespace
{

constexpr const char* CrsProperty = "The field array CRS";

std::string CrsField(vtkDataObject* data)
{
  return data ? GetTextField(data, "CRS") : "";
}

/// What the blocks on `port` name as a whole. It counts only if no block names its own, because
/// Group Datasets gives the whole the field data of its first block.
std::string CrsOfAllBlocks(const Job& job, int port)
{
  vtkDataObject* whole = vtkDataObject::GetData(job.InputInformation[port]);
  const std::string crs = CrsField(whole);
  const std::vector<vtkDataSet*> blocks = DataSetsOf(crs.empty() ? nullptr : whole);
  const auto namesOne = [](vtkDataSet* block) { return !CrsField(block).empty(); };
  return std::any_of(blocks.begin(), blocks.end(), namesOne) ? "" : crs;
}

/// The CRS of a data set on `port`, if both it and the sites name one and they differ; else empty.
std::string OtherCrs(const Job& job, int port, vtkDataSet* part)
{
  const std::string crs = CrsOfPart(job, port, part);
  return HasPoints(part) && !job.Crs.empty() && crs != job.Crs ? crs : "";
}

/// PROJ's name for a CRS, or else the start of its text.
std::string QuotedCrs(const std::string& crs)
{
  // Enough for the name with which WKT begins.
  constexpr std::size_t shown = 60;
  std::string name = crs.substr(0, shown);
  OutcomeOf([&] { name = gis::CrsName(gis::ToWkt(crs, CrsProperty)); });
  return "'" + name + "'";
}

/// Of the points that the team's ranks hold. Collective.
gis::Outermost OutermostOf(vtkDataSet* part, Team& team)
{
  gis::Outermost own;
  const PointReader points(part);
  for (std::size_t i = 0; i < points.Count(); ++i)
  {
    own.Add(points[i][0], points[i][1]);
  }
  return team.Reduce(own,
    [](gis::Outermost all, const gis::Outermost& more)
    {
      for (const auto [x, y] : more.Positions())
      {
        all.Add(x, y);
      }
      return all;
    });
}

/// Of the points' x.
Interval LongitudesOf(vtkDataSet* data)
{
  if (HasPoints(data) && !vtkPointSet::SafeDownCast(data))
  {
    return { data->GetBounds()[0], data->GetBounds()[1] };
  }
  Interval range;
  const PointReader points(data);
  for (std::size_t i = 0; i < points.Count(); ++i)
  {
    range.Add(std::isfinite(points[i][0]) ? points[i][0] : NotANumber);
  }
  return range;
}

/// The multiple of 360 that brings `own` nearest to the sites' longitudes. It is 0 if they overlap.
double TurnTowards(Interval sites, Interval own)
{
  const double distance = (sites.Low + sites.High - own.Low - own.High) / 2;
  return Intersection(sites, own).Empty() ? 360 * std::round(distance / 360) : 0;
}

}

std::string CrsOfSites(const Job& job)
{
  std::string own = CrsOfAllBlocks(job, 0);
  for (vtkDataSet* piece : job.Pieces)
  {
    const std::string named = CrsField(piece);
    own = named.empty() ? own : named;
  }
  return FirstText(own, job.Ranks);
}

bool NamesDegrees(const std::string& crs)
{
  bool degrees = false;
  OutcomeOf([&] { degrees = gis::IsInDegrees(gis::ToWkt(crs, CrsProperty)); });
  return degrees;
}

std::string CrsOfPart(const Job& job, int port, vtkDataSet* part)
{
  return CrsField(part).empty() ? CrsOfAllBlocks(job, port) : CrsField(part);
}

bool IsProjected(const Job& job)
{
  // In WKT, a CRS in degrees is GEOGCS, GEOGCRS or GEODCRS.
  return !job.Crs.empty() && job.Crs.rfind("GEO", 0) != 0;
}

CrsConversion::CrsConversion(const Job& job, int port, vtkDataSet* part, const char* property)
{
  const std::string crs = OtherCrs(job, port, part);
  // Only the Probe is divided among the ranks, which must all take the same datum shift.
  Team alone;
  Team& team = port == ProbePort ? job.Ranks : alone;
  const gis::Outermost area = team.Any(!crs.empty()) ? OutermostOf(part, team) : gis::Outermost();
  this->Prepare(job, crs, property, area, false);
  this->FindTurn(job, port, CrsOfPart(job, port, part), part, team);
}

CrsConversion CrsConversion::FromSites(
  const Job& job, int port, vtkDataSet* part, const char* property, const Box& box)
{
  gis::Outermost area;
  for (const double x : { box.X.Low, box.X.High })
  {
    area.Add(x, box.Y.Low);
    area.Add(x, box.Y.High);
  }
  CrsConversion conversion;
  conversion.Prepare(job, OtherCrs(job, port, part), property, area, true);
  return conversion;
}

/// `area` is in the CRS that is converted from.
void CrsConversion::Prepare(const Job& job, const std::string& crs, const char* property,
  const gis::Outermost& area, bool fromSites)
{
  if (crs.empty())
  {
    return;
  }
  this->Systems =
    Text("The ", property, " is in ", QuotedCrs(crs), ", and the input is in ", QuotedCrs(job.Crs));
  try
  {
    const std::string from = gis::ToWkt(fromSites ? job.Crs : crs, CrsProperty);
    const std::string to = gis::ToWkt(fromSites ? crs : job.Crs, CrsProperty);
    if (!gis::IsSameCrs(from, to))
    {
      this->Way.emplace(from, to, area);
    }
  }
  catch (const InputError& error)
  {
    throw InputError(
      Message(this->Systems, ", but one cannot be converted to the other. ", error.Content())
        .Remedy("both inputs may also be given the same CRS"));
  }
}

void CrsConversion::FindTurn(
  const Job& job, int port, const std::string& crs, vtkDataSet* part, Team& team)
{
  if (job.Crs.empty())
  {
    return;
  }
  Interval sites;
  for (vtkDataSet* piece : job.Pieces)
  {
    sites.Add(LongitudesOf(piece));
  }
  sites = team.Reduce(sites, Hull);
  // Most projected sites are told by their size, which is quicker than asking PROJ.
  if (sites.Empty() || sites.Magnitude() > 720 || !HasPoints(part))
  {
    return;
  }
  const Interval own = LongitudesOf(part);
  const bool turns = TurnTowards(sites, { own.Low, own.Low }) != 0 ||
    TurnTowards(sites, { own.High, own.High }) != 0;
  if (own.Empty() || !(turns || this->Way) || !NamesDegrees(job.Crs))
  {
    return;
  }
  this->SiteLongitudes = sites;
  // An outline in degrees turns as a whole, or it would be torn where the turn changes.
  if (port != ProbePort && (!this->Way || NamesDegrees(crs)))
  {
    this->CommonTurn = TurnTowards(sites, own);
  }
}

Vector3 CrsConversion::operator()(Vector3 point) const
{
  if (this->Way)
  {
    const gis::Position image = this->Way->TryToApply({ point[0], point[1] })
                                  .value_or(gis::Position{ NotANumber, NotANumber });
    std::copy(image.begin(), image.end(), point.begin());
  }
  // Metres that name no CRS must not be folded onto the sites.
  if (this->SiteLongitudes && gis::IsLongitudeAndLatitude({ point[0], point[1] }))
  {
    point[0] +=
      this->CommonTurn.value_or(TurnTowards(*this->SiteLongitudes, { point[0], point[0] }));
  }
  return point;
}

Vector3 CrsConversion::OrRefuse(const Vector3& point) const
{
  const Vector3 converted = (*this)(point);
  if (std::isfinite(point[0] + point[1]) && std::isnan(converted[0]))
  {
    throw InputError(
      Message(this->Systems, ", where its point (", point[0], ", ", point[1], ") has no place.")
        .Remedy("check its CRS, and which coordinate is x"));
  }
  return converted;
}

vtkSmartPointer<vtkDataSet> ProbeInSitesCrs(const Job& job)
{
  if (!job.Probe)
  {
    return job.Probe;
  }
  const CrsConversion convert(job, ProbePort, job.Probe, "Probe");
  if (!convert.IsNeeded())
  {
    return job.Probe;
  }
  const PointReader points(job.Probe);
  job.Memory.Require(sizeof(Vector3) * static_cast<double>(points.Count()),
    Text("Converting ", points.Count(), " points"),
    Message().Remedy("use a ", Property("Probe"), " with fewer points"));
  auto converted = vtkSmartPointer<vtkPolyData>::New();
  double* coordinates = AddPoints(converted, points.Count());
  // One transformation of PROJ's cannot serve several threads.
  for (std::size_t i = 0; i < points.Count(); ++i)
  {
    const Vector3 point = convert(points[i]);
    std::copy(point.begin(), point.end(), coordinates + 3 * i);
  }
  return converted;
}

}
