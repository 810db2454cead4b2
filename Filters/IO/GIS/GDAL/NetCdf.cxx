// GDAL's rasters take the last two dimensions of a variable for y and x, and space them evenly. So
// the axes and the values are read here as they are stored. GDAL's raster still gives the list of
// the grids, the CRS, the fill value and the scale.

#include "IO/GIS/GDAL/GdalRaster.h"
#include "IO/GIS/GDAL/NetCdfArray.h"
#include "IO/GIS/Projection.h"
#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Text/Fields.h"

#include <cpl_string.h>

#include <algorithm>
#include <cfloat>
#include <climits>
#include <cstring>
#include <tuple>

namespace bounded::gis
{

namespace
{

using Dimension = NetCdfArray::Dimension;

/// Returns the chosen grid as a raster, and its name. GDAL opens a file of several grids as a list
/// of their names.
std::pair<Dataset, std::string> OpenVariable(
  const std::string& path, const std::string& wanted, const GdalScope& scope)
{
  Dataset file = OpenDataset(path, table::RasterFormat::NetCdf, scope);
  table::Names variables;
  CSLConstList list = GDALGetMetadata(file.get(), "SUBDATASETS");
  for (int i = 1;
       const char* name = CSLFetchNameValue(list, Text("SUBDATASET_", i, "_NAME").c_str()); ++i)
  {
    variables.emplace_back(std::strrchr(name, ':') + 1);
  }
  if (GDALGetRasterCount(file.get()) > 0 && variables.empty())
  {
    const char* only =
      GDALGetMetadataItem(GDALGetRasterBand(file.get(), 1), "NETCDF_VARNAME", nullptr);
    variables.emplace_back(only ? only : "");
    if (wanted.empty() || wanted == variables.front())
    {
      return { std::move(file), variables.front() };
    }
  }
  if (std::count(variables.begin(), variables.end(), wanted) == 0)
  {
    throw InputError(variables.empty()
        ? Message("The file holds no grid.")
        : Message("The file holds the grids ", table::QuotedList(variables), ".")
            .Remedy(Specify("Variable"), " to one of them"));
  }
  if ((path + wanted).find('"') != std::string::npos)
  {
    throw InputError("GDAL cannot choose a variable if its name or the file's has a double quote.");
  }
  return { OpenDataset(Text("NETCDF:\"", path, "\":", wanted), table::RasterFormat::NetCdf, scope),
    wanted };
}

/// The dimensions that are x and y: by CF's attributes, else by their names, else the last two.
std::array<std::size_t, 2> FindHorizontal(const std::vector<Dimension>& dimensions)
{
  table::Names names;
  for (const auto& [name, size, type, coordinates] : dimensions)
  {
    const std::string standard = coordinates ? coordinates->TextAttribute("standard_name") : "";
    const bool isX = type == GDAL_DIM_TYPE_HORIZONTAL_X || standard == "grid_longitude";
    const bool isY = type == GDAL_DIM_TYPE_HORIZONTAL_Y || standard == "grid_latitude";
    names.push_back(isX ? "x" : (isY ? "y" : name));
  }
  const table::AxisColumns found = table::LikelyCoordinateColumns(names);
  if (table::IsPair(found))
  {
    return { found[0].back(), found[1].back() };
  }
  return { dimensions.size() - 1, dimensions.size() - 2 };
}

/// Whether the dimension is a longitude (axis 0) or a latitude (axis 1). CF says so by units such
/// as degrees_east or degreeN. The axes of a rotated pole have plain degrees and other names.
bool IsGeographic(const Dimension& dimension, int axis)
{
  const std::string unit = dimension.Coordinates->Unit(), name = table::Lower(dimension.Name);
  const std::string_view word = axis == 0 ? "longitude" : "latitude";
  const std::size_t direction = unit.find_first_not_of("s_", std::strlen("degree"));
  if (table::StartsWith(unit, "degree") && direction != std::string::npos)
  {
    return unit[direction] == (axis == 0 ? 'e' : 'n');
  }
  return (unit.empty() || table::StartsWith(unit, "deg")) &&
    (dimension.Coordinates->TextAttribute("standard_name") == word || name == word ||
      name == word.substr(0, 3));
}

/// Lets longitudes run on across the date line. As in GDAL, a grid that lies wholly beyond 180
/// degrees east gets western longitudes.
void UnwrapLongitudes(std::vector<double>& longitudes)
{
  if (!std::is_sorted(longitudes.begin(), longitudes.end()) &&
    !std::is_sorted(longitudes.rbegin(), longitudes.rend()))
  {
    for (std::size_t i = 1; i < longitudes.size(); ++i)
    {
      longitudes[i] -= 360 * std::round((longitudes[i] - longitudes[i - 1]) / 360);
    }
  }
  if (std::min(longitudes.front(), longitudes.back()) > 180)
  {
    std::for_each(longitudes.begin(), longitudes.end(), [](double& east) { east -= 360; });
  }
}

/// What turns the axis's unit into that of a projected CRS. A geostationary view has angles.
double FactorToUnitOf(OGRSpatialReferenceH crs, const std::string& unit)
{
  if (!crs || !OSRIsProjected(crs))
  {
    return 1;
  }
  const double own = OSRGetLinearUnits(crs, nullptr);
  const double height = OSRGetProjParm(crs, SRS_PP_SATELLITE_HEIGHT, own, nullptr);
  for (const auto& [symbol, word, metres] :
    { std::tuple{ "m", "met", 1.0 }, { "km", "kilomet", 1000.0 }, { "rad", "radian", height },
      { "urad", "microradian", height / 1e6 } })
  {
    if (unit == symbol || table::StartsWith(unit, word))
    {
      return metres / own;
    }
  }
  return 1;
}

double MeanStep(const std::vector<double>& axis)
{
  return axis.size() > 1 ? (axis.back() - axis.front()) / static_cast<double>(axis.size() - 1) : 1;
}

void RequireMonotone(const std::vector<double>& axis, const std::string& name)
{
  const double direction = MeanStep(axis);
  for (std::size_t i = 1; i < axis.size(); ++i)
  {
    if (!((axis[i] - axis[i - 1]) * direction > 0))
    {
      throw InputError(
        Text("The axis ", table::Quoted(name), " must only rise or only fall, but has ", axis[i],
          " after ", axis[i - 1], ". Sort the grid along it."));
    }
  }
}

/// Coordinates are often rounded to single precision or to a few decimals. A thousandth of a cell
/// does not show in a map.
bool IsEvenlySpaced(const std::vector<double>& axis, bool isSingle)
{
  const double step = MeanStep(axis);
  const double rounding =
    isSingle ? FLT_EPSILON * std::max(std::abs(axis.front()), std::abs(axis.back())) : 0;
  for (std::size_t i = 0; i < axis.size(); ++i)
  {
    if (std::abs(axis.front() + step * i - axis[i]) > std::max(rounding, 1e-3 * std::abs(step)))
    {
      return false;
    }
  }
  return true;
}

class NetCdfRaster : public GdalRaster
{
public:
  NetCdfRaster(Dataset raster, NetCdfArray array, int band, const GdalScope& scope)
    : GdalRaster(std::move(raster))
    , Array(std::move(array))
  {
    const std::vector<Dimension> dimensions = this->Array.Dimensions();
    scope.Require(dimensions.size() >= 2 && GDALGetRasterCount(this->File.get()) > 0,
      "The file holds no grid.");
    this->Horizontal = FindHorizontal(dimensions);
    const Dimension &x = dimensions[this->Horizontal[0]], &y = dimensions[this->Horizontal[1]];
    this->HasAxes = x.Coordinates && y.Coordinates;
    if (this->HasAxes)
    {
      this->ChooseSlice(dimensions, band);
      this->ReadCoding(GDALGetRasterBand(this->File.get(), 1));
      this->ReadAxes({ x, y }, scope);
    }
    else
    {
      this->TakeBand(band);
    }
    this->ReadMissingValues();
  }

  std::size_t BytesPerNode() const override
  {
    return (this->IsTransposed() ? 2 : 1) * sizeof(double);
  }

  /// Whether x and y have coordinate variables. Without, the grid is read as GDAL's raster.
  bool HasAxes = false;

private:
  bool IsTransposed() const { return this->Horizontal[0] < this->Horizontal[1]; }

  /// The bands count through the other dimensions, the last one fastest, as in GDAL.
  void ChooseSlice(const std::vector<Dimension>& dimensions, int wanted)
  {
    const auto size = [&](std::size_t i)
    { return i == this->Horizontal[0] || i == this->Horizontal[1] ? 1 : dimensions[i].Size; };
    std::size_t count = 1;
    for (std::size_t i = 0; i < dimensions.size(); ++i)
    {
      count *= size(i);
    }
    std::size_t rest = this->ChooseBand(wanted, count) - 1;
    this->Slice.resize(dimensions.size());
    for (std::size_t i = dimensions.size(); i-- > 0;)
    {
      this->Slice[i] = rest % size(i);
      rest /= size(i);
    }
  }

  void ReadAxes(const std::array<Dimension, 2>& dimensions, const GdalScope& scope)
  {
    OGRSpatialReferenceH crs = GDALGetSpatialRef(this->File.get());
    const bool geographic = IsGeographic(dimensions[0], 0) && IsGeographic(dimensions[1], 1);
    std::array<std::vector<double>, 2> axes;
    bool even = true;
    for (const int k : { 0, 1 })
    {
      scope.Require(dimensions[k].Size > 0 && dimensions[k].Size <= INT_MAX, Unreadable);
      const NetCdfArray& coordinates = *dimensions[k].Coordinates;
      axes[k] = coordinates.ReadValues(scope);
      const double factor = FactorToUnitOf(crs, coordinates.Unit());
      std::for_each(axes[k].begin(), axes[k].end(), [&](double& value) { value *= factor; });
      // The rounding is that of the longitudes as they are stored.
      const bool isSingle = coordinates.DataType() == GDT_Float32;
      const bool wasEven = IsEvenlySpaced(axes[k], isSingle);
      if (k == 0 && geographic)
      {
        UnwrapLongitudes(axes[k]);
      }
      RequireMonotone(axes[k], dimensions[k].Name);
      even = even && (wasEven || IsEvenlySpaced(axes[k], isSingle));
      this->Geometry.Size[k] = static_cast<int>(axes[k].size());
    }
    this->Place(
      { std::min(axes[0].front(), axes[0].back()), std::min(axes[1].front(), axes[1].back()) },
      { MeanStep(axes[0]), MeanStep(axes[1]) });
    if (!crs && geographic && std::max(std::abs(axes[1].front()), std::abs(axes[1].back())) <= 90)
    {
      this->Geometry.Crs = Wgs84();
    }
    if (!even)
    {
      std::for_each(
        axes.begin(), axes.end(), [](auto& axis) { std::sort(axis.begin(), axis.end()); });
      this->Geometry.UnevenAxes = std::move(axes);
    }
  }

  /// Section 2.5.1 of the CF conventions.
  void ReadMissingValues()
  {
    CellCoding& coding = this->Coding;
    for (const char* name : { "_FillValue", "missing_value" })
    {
      for (const double mark : this->Array.NumberAttribute(name))
      {
        coding.NoData.push_back(coding.AsStored(mark));
      }
    }
    for (const auto& [name, firstEnd, count] :
      { std::tuple{ "valid_range", 0U, 2U }, { "valid_min", 0U, 1U }, { "valid_max", 1U, 1U } })
    {
      const std::vector<double> ends = this->Array.NumberAttribute(name);
      // Packed integers should have their range in integers, but some archives give it unpacked.
      const bool unpacked = coding.HoldsIntegers() && !this->Array.IsIntegerAttribute(name);
      for (std::size_t i = 0; i < count && ends.size() == count && ends.front() <= ends.back(); ++i)
      {
        // Packing rounds a value at the very end of its range by up to half a step.
        const double slack = std::abs(coding.Scale) * (firstEnd + i == 0 ? -0.5 : 0.5);
        (unpacked ? coding.ValidValues : coding.ValidStored)[firstEnd + i] = unpacked
          ? ends[i] + slack
          : (coding.HoldsIntegers() ? ends[i] : coding.AsStored(ends[i]));
      }
    }
  }

  std::vector<Message> ReadStored(
    std::array<int, 2> first, std::array<int, 2> size, double* numbers) const override
  {
    if (!this->HasAxes)
    {
      return GdalRaster::ReadStored(first, size, numbers);
    }
    GdalScope scope;
    std::vector<GUInt64> start = this->Slice;
    std::vector<std::size_t> count(start.size(), 1);
    for (const int k : { 0, 1 })
    {
      start[this->Horizontal[k]] = first[k];
      count[this->Horizontal[k]] = size[k];
    }
    // GDAL can transpose too, but then reads the file number by number.
    const std::size_t columns = size[0], rows = size[1];
    Buffer<double> byColumns(this->IsTransposed() ? columns * rows : 0);
    this->Array.Read(start, count, this->IsTransposed() ? byColumns.data() : numbers, scope);
    for (std::size_t i = 0; i < byColumns.size(); ++i)
    {
      numbers[i % rows * columns + i / rows] = byColumns[i];
    }
    return scope.Warnings;
  }

  NetCdfArray Array;
  /// The dimensions that are x and y.
  std::array<std::size_t, 2> Horizontal{};
  /// The band's index along each of the other dimensions.
  std::vector<GUInt64> Slice;
};

/// Such warnings are about GDAL's own placing of the grid.
bool IsAboutAxes(const std::string& warning)
{
  constexpr const char* words[] = { "spaced", "dimension", "1-pixel" };
  return std::any_of(std::begin(words), std::end(words),
    [&](const char* word) { return warning.find(word) != std::string::npos; });
}

}

std::unique_ptr<RasterFile> OpenNetCdf(const std::string& path, const RasterOptions& options)
{
  GdalScope scope;
  auto [file, name] = OpenVariable(path, options.Variable, scope);
  auto raster = std::make_unique<NetCdfRaster>(
    std::move(file), NetCdfArray::Open(path, name, scope), options.Band, scope);
  scope.Require(true, Unreadable);
  std::copy_if(scope.Warnings.begin(), scope.Warnings.end(), std::back_inserter(raster->Warnings),
    [&](const Message& warning) { return !raster->HasAxes || !IsAboutAxes(Worded(warning)); });
  return raster;
}

}
