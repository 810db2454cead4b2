#ifndef BoundedSurfaces_Pipeline_Input_Crs_h
#define BoundedSurfaces_Pipeline_Input_Crs_h

// The Probe and all lines are brought into the coordinate reference system of the sites. An
// input that names no CRS is taken to be in that of the others.

#include "IO/GIS/Projection.h"
#include "Pipeline/Execution/Job.h"

#include <vtkSmartPointer.h>

#include <optional>

namespace bounded
{

/// The field array CRS of the job's pieces, or else of the whole input; or empty. Collective.
std::string CrsOfSites(const Job& job);

/// False also for a CRS that PROJ does not know.
bool NamesDegrees(const std::string& crs);

/// The CRS that `part`, a data set of the input on `port`, names or has from the whole; or empty.
std::string CrsOfPart(const Job& job, int port, vtkDataSet* part);

/// Whether the input's CRS says that its coordinates are lengths.
bool IsProjected(const Job& job);

/// From the CRS of one data set of another input to that of the sites. Longitudes are also brought
/// to the sites' turn, so that -110 meets 250.
class CrsConversion
{
public:
  /// `part` is a data set of the input on `port`, whose name is `property`. Throws InputError,
  /// naming both systems, if there is no way between them. Collective for the Probe.
  CrsConversion(const Job& job, int port, vtkDataSet* part, const char* property);

  /// The other way, for a box in the sites' CRS.
  static CrsConversion FromSites(
    const Job& job, int port, vtkDataSet* part, const char* property, const Box& box);

  bool IsNeeded() const { return this->Way || this->SiteLongitudes; }

  /// Converts x and y. They are NaN for a point that has no place in the sites' CRS.
  Vector3 operator()(Vector3 point) const;

  /// The same, but a finite point that has no place is an InputError.
  Vector3 OrRefuse(const Vector3& point) const;

  /// "The Probe is in '...', and the input is in '...'"
  const std::string& Description() const { return this->Systems; }

private:
  CrsConversion() = default;
  void Prepare(const Job& job, const std::string& crs, const char* property,
    const gis::Outermost& area, bool fromSites);
  void FindTurn(const Job& job, int port, const std::string& crs, vtkDataSet* part, Team& team);

  std::optional<gis::Projection> Way;
  /// Set if any longitude may need another turn.
  std::optional<Interval> SiteLongitudes;
  /// If set, it is added to all longitudes. Otherwise each takes its own turn.
  std::optional<double> CommonTurn;
  std::string Systems;
};

/// The points of the job's Probe in the sites' CRS. That is the Probe itself, if it is in that CRS.
/// Collective.
vtkSmartPointer<vtkDataSet> ProbeInSitesCrs(const Job& job);

}

#endif
