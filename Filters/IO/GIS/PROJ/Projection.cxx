#include "IO/GIS/Projection.h"

#include "IO/Table/Text/Fields.h"

#include <proj.h>

#include <algorithm>
#include <cmath>

namespace bounded::gis
{

namespace
{

using Object = std::unique_ptr<PJ, decltype(&proj_destroy)>;

Object Own(PJ* object)
{
  return { object, proj_destroy };
}

/// A context of our own, so that the application's settings stay as they are.
class Context
{
public:
  Context()
  {
    proj_context_set_enable_network(*this, 0);
    proj_log_func(*this, &this->LastError,
      [](void* message, int /*level*/, const char* text)
      { *static_cast<std::string*>(message) = text; });
  }

  operator PJ_CONTEXT*() const { return this->Handle.get(); }

  Object Parse(const std::string& text, const Message& subject = "The field array CRS") const
  {
    Object crs = Own(proj_create(*this, text.c_str()));
    if (!crs || !proj_is_crs(crs.get()))
    {
      this->Refuse(text, subject);
    }
    return crs;
  }

  [[noreturn]] void Refuse(const std::string& text, const Message& subject) const
  {
    throw InputError(Message(subject, " is ", table::Quoted(text),
      ", which PROJ does not know as the CRS of a map", this->Reason(), ".")
                       .Remedy("give a code such as EPSG:28992"));
  }

  std::string Reason() const { return this->LastError.empty() ? "" : " (" + this->LastError + ")"; }

  /// Without the height, and without the shift to another datum, that a CRS may come with.
  Object Horizontal(Object crs) const
  {
    while (crs &&
      (proj_get_type(crs.get()) == PJ_TYPE_COMPOUND_CRS ||
        proj_get_type(crs.get()) == PJ_TYPE_BOUND_CRS))
    {
      crs = Own(proj_get_type(crs.get()) == PJ_TYPE_BOUND_CRS
          ? proj_get_source_crs(*this, crs.get())
          : proj_crs_get_sub_crs(*this, crs.get(), 0));
    }
    return crs;
  }

  std::string Wkt(const Object& crs, PJ_WKT_TYPE dialect) const
  {
    const char* const options[] = { "MULTILINE=NO", nullptr };
    const char* wkt = proj_as_wkt(*this, crs.get(), dialect, options);
    if (!wkt)
    {
      throw InputError(Text("The CRS cannot be written in this format", this->Reason(), "."));
    }
    return wkt;
  }

private:
  mutable std::string LastError;
  std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> Handle{ proj_context_create(),
    proj_context_destroy };
};

std::string NameOf(const Object& crs)
{
  const char* name = proj_get_name(crs.get());
  return name ? name : "unknown";
}

std::string Compact(const std::string& name)
{
  std::string compact = table::Lower(name);
  compact.erase(std::remove(compact.begin(), compact.end(), ' '), compact.end());
  return compact;
}

/// The box of the positions in degrees, or nothing if none has a place on the Earth.
std::optional<AreaOfUse> AreaOf(const Outermost& positions, const std::string& crs)
{
  std::vector<double> longitudes, latitudes;
  try
  {
    const Projection toDegrees(crs, Wgs84());
    for (const Position& position : positions.Positions())
    {
      if (const auto image = toDegrees.TryToApply(position); image && std::abs((*image)[1]) <= 90)
      {
        // Counted from the first, so that the box may cross the date line.
        const double first = longitudes.empty() ? (*image)[0] : longitudes.front();
        longitudes.push_back(first + std::remainder((*image)[0] - first, 360));
        latitudes.push_back((*image)[1]);
      }
    }
  }
  catch (const InputError&)
  {
    return std::nullopt; // The CRS is of another planet, or of a building site.
  }
  if (longitudes.empty())
  {
    return std::nullopt;
  }
  // PROJ ranks the shifts by the area that they cover, which a point or a line does not have.
  constexpr double margin = 1e-6;
  const auto [west, east] = std::minmax_element(longitudes.begin(), longitudes.end());
  const auto [south, north] = std::minmax_element(latitudes.begin(), latitudes.end());
  return AreaOfUse{ std::remainder(*west - margin, 360), std::max(*south - margin, -90.0),
    std::remainder(*east + margin, 360), std::min(*north + margin, 90.0) };
}

/// The ways between two CRSs that need no missing grid, those first that cover most of the area,
/// and of these the most accurate first.
std::vector<Object> RankedOperations(const Context& context, const Object& source,
  const Object& target, const std::optional<AreaOfUse>& area)
{
  const std::unique_ptr<PJ_OPERATION_FACTORY_CONTEXT,
    decltype(&proj_operation_factory_context_destroy)>
    search(proj_create_operation_factory_context(context, nullptr),
      proj_operation_factory_context_destroy);
  if (area)
  {
    proj_operation_factory_context_set_area_of_interest(
      context, search.get(), area->West, area->South, area->East, area->North);
  }
  proj_operation_factory_context_set_spatial_criterion(
    context, search.get(), PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
  proj_operation_factory_context_set_grid_availability_use(
    context, search.get(), PROJ_GRID_AVAILABILITY_DISCARD_OPERATION_IF_MISSING_GRID);
  const std::unique_ptr<PJ_OBJ_LIST, decltype(&proj_list_destroy)> list(
    proj_create_operations(context, source.get(), target.get(), search.get()), proj_list_destroy);
  std::vector<Object> operations;
  for (int i = 0; list && i < proj_list_get_count(list.get()); ++i)
  {
    operations.push_back(Own(proj_list_get(context, list.get(), i)));
  }
  return operations;
}

std::optional<Position> ImageUnder(const Object& operation, Position position)
{
  // HUGE_VAL is PROJ's "no date".
  const PJ_XY image =
    proj_trans(operation.get(), PJ_FWD, proj_coord(position[0], position[1], 0, HUGE_VAL)).xy;
  return std::isfinite(image.x) && std::isfinite(image.y)
    ? std::optional(Position{ image.x, image.y })
    : std::nullopt;
}

[[noreturn]] void FailWithoutWay(const Context& context, const Object& source, const Object& target)
{
  throw InputError(Text("PROJ knows no way from ", table::Quoted(NameOf(source)), " to ",
    table::Quoted(NameOf(target)), context.Reason(), "."));
}

}

std::string ToWkt(const std::string& crs, const Message& subject)
{
  std::string text(table::Trim(crs));
  if (text.empty())
  {
    return "";
  }
  if (text.find_first_not_of("0123456789") == std::string::npos)
  {
    text = "EPSG:" + text;
  }
  const bool isProjString =
    text.find("proj=") != std::string::npos && text.find_first_of("[{") == std::string::npos;
  const Context context;
  const Object parsed = context.Parse(isProjString ? text + " +type=crs" : text, subject);
  std::string wkt = context.Wkt(parsed, PJ_WKT2_2019);

  // PROJ takes any part of a name: for "foo" it finds Amersfoort.
  const bool isGuess =
    text.find_first_of(":=[{") == std::string::npos && Compact(NameOf(parsed)) != Compact(text);
  const PJ_TYPE type = proj_get_type(context.Horizontal(context.Parse(wkt)).get());
  if (isGuess || type == PJ_TYPE_GEOCENTRIC_CRS || type == PJ_TYPE_VERTICAL_CRS)
  {
    context.Refuse(text, subject);
  }
  return wkt;
}

std::string CrsName(const std::string& wkt)
{
  const Context context;
  return NameOf(context.Parse(wkt));
}

std::string ToEsriWkt(const std::string& wkt)
{
  const Context context;
  return context.Wkt(context.Parse(wkt), PJ_WKT1_ESRI);
}

bool IsInDegrees(const std::string& wkt)
{
  const Context context;
  const Object crs = context.Horizontal(context.Parse(wkt));
  const Object axes = Own(proj_crs_get_coordinate_system(context, crs.get()));
  const char* unit = nullptr;
  return axes &&
    proj_cs_get_axis_info(
      context, axes.get(), 0, nullptr, nullptr, nullptr, nullptr, &unit, nullptr, nullptr) &&
    table::StartsWith(table::Lower(unit), "degree");
}

bool IsProjected(const std::string& wkt)
{
  const Context context;
  return proj_get_type(context.Horizontal(context.Parse(wkt)).get()) == PJ_TYPE_PROJECTED_CRS;
}

bool IsSameCrs(const std::string& first, const std::string& second)
{
  const Context context;
  return proj_is_equivalent_to_with_ctx(context, context.Parse(first).get(),
    context.Parse(second).get(), PJ_COMP_EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS);
}

bool HasOwnDatumShift(const std::string& wkt)
{
  const Context context;
  Object crs = context.Parse(wkt);
  if (proj_get_type(crs.get()) == PJ_TYPE_COMPOUND_CRS)
  {
    crs = Own(proj_crs_get_sub_crs(context, crs.get(), 0));
  }
  return proj_get_type(crs.get()) == PJ_TYPE_BOUND_CRS;
}

std::string ToOgcWkt1(const std::string& wkt)
{
  const Context context;
  return context.Wkt(context.Parse(wkt), PJ_WKT1_GDAL);
}

std::optional<AreaOfUse> AreaOfUseOf(const std::string& wkt)
{
  const Context context;
  const Object whole = context.Parse(wkt), horizontal = context.Horizontal(context.Parse(wkt));
  for (const Object* crs : { &whole, &horizontal })
  {
    // PROJ gives -1000 for an area that has only a name.
    if (AreaOfUse area; *crs &&
        proj_get_area_of_use(
          context, crs->get(), &area.West, &area.South, &area.East, &area.North, nullptr) &&
        area.South >= -90)
    {
      return area;
    }
  }
  return std::nullopt;
}

double FalseEasting(const std::string& wkt)
{
  const Context context;
  const Object crs = context.Horizontal(context.Parse(wkt));
  const Object conversion = Own(proj_crs_get_coordoperation(context, crs.get()));
  double easting = 0;
  for (const char* name :
    { "False easting", "Easting at false origin", "Easting at projection centre" })
  {
    if (const int index = proj_coordoperation_get_param_index(context, conversion.get(), name);
        index >= 0)
    {
      proj_coordoperation_get_param(context, conversion.get(), index, nullptr, nullptr, nullptr,
        &easting, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr);
    }
  }
  return easting;
}

std::string Wgs84()
{
  return ToWkt("EPSG:4326", "The CRS");
}

std::string LocalCrs(double longitude, double latitude)
{
  return ToWkt(Text("+proj=aeqd +lon_0=", longitude, " +lat_0=", latitude,
                 " +datum=WGS84 +units=m +title=Local"),
    Message(Property("ProjectTo")));
}

struct Projection::Transformation
{
  Context Owner;
  Object Operation = Own(nullptr);
  std::string Target;
  std::string Shift;
};

Projection::Projection(const std::string& from, const std::string& to)
  : State(std::make_shared<Transformation>())
{
  const Context& context = this->State->Owner;
  const Object source = context.Parse(from), target = context.Parse(to);
  this->State->Target = NameOf(target);
  const Object declared =
    Own(proj_create_crs_to_crs_from_pj(context, source.get(), target.get(), nullptr, nullptr));
  if (declared)
  {
    this->State->Operation = Own(proj_normalize_for_visualization(context, declared.get()));
  }
  if (!this->State->Operation)
  {
    FailWithoutWay(context, source, target);
  }
}

Projection::Projection(const std::string& from, const std::string& to, const Outermost& positions)
  : State(std::make_shared<Transformation>())
{
  const Context& context = this->State->Owner;
  const Object source = context.Parse(from), target = context.Parse(to);
  this->State->Target = NameOf(target);
  const std::vector<Position> outermost = positions.Positions();
  std::ptrdiff_t mostServed = -1;
  for (const Object& declared : RankedOperations(context, source, target, AreaOf(positions, from)))
  {
    Object operation = Own(proj_normalize_for_visualization(context, declared.get()));
    if (!operation || !proj_coordoperation_is_instantiable(context, operation.get()))
    {
      continue;
    }
    // A shift that is a grid has no value beyond the grid's edge.
    const auto served = std::count_if(outermost.begin(), outermost.end(),
      [&](Position position) { return ImageUnder(operation, position).has_value(); });
    if (served > mostServed)
    {
      mostServed = served;
      this->State->Operation = std::move(operation);
      const double accuracy = proj_coordoperation_get_accuracy(context, declared.get());
      this->State->Shift = proj_coordoperation_has_ballpark_transformation(context, declared.get())
        ? "without a datum shift, since PROJ knows none for this area"
        : (accuracy > 0 ? Text("with a datum shift that is good to ", accuracy, " m") : "");
    }
    if (served == static_cast<std::ptrdiff_t>(outermost.size()))
    {
      break;
    }
  }
  if (!this->State->Operation)
  {
    FailWithoutWay(context, source, target);
  }
}

std::optional<Position> Projection::TryToApply(Position position) const
{
  return ImageUnder(this->State->Operation, position);
}

void Projection::Apply(double& x, double& y) const
{
  const auto image =
    std::isfinite(x) && std::isfinite(y) ? this->TryToApply({ x, y }) : Position{ NAN, NAN };
  if (!image)
  {
    throw InputError(Text("The position (", x, ", ", y, ") has no place in ",
      table::Quoted(this->State->Target), ". Check the CRS, and which column is x."));
  }
  x = (*image)[0];
  y = (*image)[1];
}

std::string Projection::DescribeShift() const
{
  return this->State->Shift;
}

}
