#include "IO/GIS/Projection.h"

#include "IO/Table/Fields.h"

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
    proj_log_func(*this, &this->Message,
      [](void* message, int /*level*/, const char* text)
      { *static_cast<std::string*>(message) = text; });
  }

  operator PJ_CONTEXT*() const { return this->Handle.get(); }

  Object Parse(const std::string& text, const char* property = "The field array CRS") const
  {
    Object crs = Own(proj_create(*this, text.c_str()));
    if (!crs || !proj_is_crs(crs.get()))
    {
      this->Refuse(text, property);
    }
    return crs;
  }

  [[noreturn]] void Refuse(const std::string& text, const char* property) const
  {
    throw InputError(
      Text(property, " is ", table::Quoted(text), ", which PROJ does not know as the CRS of a map",
        this->Reason(), ". Give a code such as EPSG:28992."));
  }

  std::string Reason() const { return this->Message.empty() ? "" : " (" + this->Message + ")"; }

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
  mutable std::string Message;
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

}

std::string ToWkt(const std::string& crs, const char* property)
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
  const Object parsed = context.Parse(isProjString ? text + " +type=crs" : text, property);
  std::string wkt = context.Wkt(parsed, PJ_WKT2_2019);

  // PROJ takes any part of a name: for "foo" it finds Amersfoort.
  const bool isGuess =
    text.find_first_of(":=[{") == std::string::npos && Compact(NameOf(parsed)) != Compact(text);
  const PJ_TYPE type = proj_get_type(context.Horizontal(context.Parse(wkt)).get());
  if (isGuess || type == PJ_TYPE_GEOCENTRIC_CRS || type == PJ_TYPE_VERTICAL_CRS)
  {
    context.Refuse(text, property);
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

bool IsSameCrs(const std::string& first, const std::string& second)
{
  const Context context;
  return proj_is_equivalent_to_with_ctx(context, context.Parse(first).get(),
    context.Parse(second).get(), PJ_COMP_EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS);
}

std::string Wgs84()
{
  return ToWkt("EPSG:4326", "CRS");
}

std::string LocalCrs(double longitude, double latitude)
{
  return ToWkt(Text("+proj=aeqd +lon_0=", longitude, " +lat_0=", latitude,
                 " +datum=WGS84 +units=m +title=Local"),
    "ProjectTo");
}

struct Projection::Transformation
{
  Context Owner;
  Object Operation = Own(nullptr);
  std::string Target;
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
    throw InputError(Text("PROJ knows no way from ", table::Quoted(NameOf(source)), " to ",
      table::Quoted(NameOf(target)), context.Reason(), "."));
  }
}

void Projection::Apply(double& x, double& y) const
{
  if (!std::isfinite(x) || !std::isfinite(y))
  {
    return;
  }
  // HUGE_VAL is PROJ's "no date".
  const PJ_XY image =
    proj_trans(this->State->Operation.get(), PJ_FWD, proj_coord(x, y, 0, HUGE_VAL)).xy;
  if (!std::isfinite(image.x) || !std::isfinite(image.y))
  {
    throw InputError(Text("The position (", x, ", ", y, ") has no place in ",
      table::Quoted(this->State->Target), ". Check the CRS, and which column is x."));
  }
  x = image.x;
  y = image.y;
}

}
