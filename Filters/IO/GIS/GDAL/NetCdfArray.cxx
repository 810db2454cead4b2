#include "IO/GIS/GDAL/NetCdfArray.h"

#include "IO/GIS/GDAL/GdalRaster.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/Table/Text/Fields.h"

#include <unistd.h>

namespace bounded::gis
{

namespace
{

using Attribute = std::unique_ptr<GDALAttributeHS, decltype(&GDALAttributeRelease)>;
using ExtendedType =
  std::unique_ptr<GDALExtendedDataTypeHS, decltype(&GDALExtendedDataTypeRelease)>;

Attribute AttributeOf(GDALMDArrayH array, const char* name)
{
  return { GDALMDArrayGetAttribute(array, name), GDALAttributeRelease };
}

/// Takes the type over. Text is GDT_Unknown.
GDALDataType NumericType(GDALExtendedDataTypeH type)
{
  return GDALExtendedDataTypeGetNumericDataType(
    ExtendedType(type, GDALExtendedDataTypeRelease).get());
}

}

NetCdfArray::NetCdfArray(std::shared_ptr<void> file, GDALMDArrayH array)
  : File(std::move(file))
  , Array(array, GDALMDArrayRelease)
{
}

NetCdfArray NetCdfArray::Open(
  const std::string& path, const std::string& name, const GdalScope& scope)
{
  // No setting keeps GDAL from opening this cache, which can be a data set of any kind.
  if (const std::string cache = path + ".gmac"; access(cache.c_str(), F_OK) == 0)
  {
    throw InputError(Text("GDAL would take the values from ", BaseName(cache),
      ", which can name other files. Move that cache away."));
  }
  const char* const drivers[] = { "netCDF", nullptr };
  const std::shared_ptr<void> file = Dataset(GDALOpenEx(path.c_str(),
    GDAL_OF_MULTIDIM_RASTER | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR, drivers, nullptr, nullptr));
  scope.Require(file != nullptr, Unreadable);
  const std::unique_ptr<GDALGroupHS, decltype(&GDALGroupRelease)> root(
    GDALDatasetGetRootGroup(file.get()), GDALGroupRelease);
  scope.Require(root != nullptr, Unreadable);
  NetCdfArray array(file, GDALGroupResolveMDArray(root.get(), name.c_str(), "/", nullptr));
  scope.Require(array.Array != nullptr, Unreadable);
  return array;
}

std::vector<NetCdfArray::Dimension> NetCdfArray::Dimensions() const
{
  std::size_t count = 0;
  GDALDimensionH* handles = GDALMDArrayGetDimensions(this->Array.get(), &count);
  std::vector<Dimension> dimensions(count);
  for (std::size_t i = 0; i < count; ++i)
  {
    dimensions[i] = { GDALDimensionGetName(handles[i]), GDALDimensionGetSize(handles[i]),
      GDALDimensionGetType(handles[i]), nullptr };
    const NetCdfArray coordinates(this->File, GDALDimensionGetIndexingVariable(handles[i]));
    if (GDALMDArrayH array = coordinates.Array.get(); array &&
        GDALMDArrayGetDimensionCount(array) == 1 && coordinates.DataType() != GDT_Unknown &&
        GDALMDArrayGetTotalElementsCount(array) == dimensions[i].Size)
    {
      dimensions[i].Coordinates = std::make_shared<NetCdfArray>(coordinates);
    }
  }
  GDALReleaseDimensions(handles, count);
  return dimensions;
}

GDALDataType NetCdfArray::DataType() const
{
  return NumericType(GDALMDArrayGetDataType(this->Array.get()));
}

std::string NetCdfArray::Unit() const
{
  return table::Lower(table::Trim(GDALMDArrayGetUnit(this->Array.get())));
}

std::string NetCdfArray::TextAttribute(const char* name) const
{
  const Attribute attribute = AttributeOf(this->Array.get(), name);
  const char* text = attribute ? GDALAttributeReadAsString(attribute.get()) : nullptr;
  return text ? text : "";
}

std::vector<double> NetCdfArray::NumberAttribute(const char* name) const
{
  const Attribute attribute = AttributeOf(this->Array.get(), name);
  if (!attribute)
  {
    return {};
  }
  if (NumericType(GDALAttributeGetDataType(attribute.get())) == GDT_Unknown)
  {
    // Some programs write the number as text. GDAL would read any other word as 0.
    const table::Field field =
      table::FieldParser(table::Options()).Parse(this->TextAttribute(name));
    return std::vector<double>(field.IsNumber() ? 1 : 0, field.Value);
  }
  std::size_t count = 0;
  const std::unique_ptr<double, decltype(&VSIFree)> numbers(
    GDALAttributeReadAsDoubleArray(attribute.get(), &count), VSIFree);
  return { numbers.get(), numbers.get() + (numbers ? count : 0) };
}

bool NetCdfArray::IsIntegerAttribute(const char* name) const
{
  const Attribute attribute = AttributeOf(this->Array.get(), name);
  return attribute && GDALDataTypeIsInteger(NumericType(GDALAttributeGetDataType(attribute.get())));
}

void NetCdfArray::Read(const std::vector<GUInt64>& start, const std::vector<std::size_t>& count,
  double* numbers, const GdalScope& scope) const
{
  const ExtendedType type(GDALExtendedDataTypeCreate(GDT_Float64), GDALExtendedDataTypeRelease);
  scope.Require(GDALMDArrayRead(this->Array.get(), start.data(), count.data(), nullptr, nullptr,
                  type.get(), numbers, nullptr, 0),
    Unreadable);
}

std::vector<double> NetCdfArray::ReadValues(const GdalScope& scope) const
{
  std::vector<double> values(GDALMDArrayGetTotalElementsCount(this->Array.get()));
  this->Read({ 0 }, { values.size() }, values.data(), scope);
  int hasScale = 0, hasOffset = 0;
  const double scale = GDALMDArrayGetScale(this->Array.get(), &hasScale);
  const double offset = GDALMDArrayGetOffset(this->Array.get(), &hasOffset);
  for (double& value : values)
  {
    value = value * (hasScale ? scale : 1) + (hasOffset ? offset : 0);
  }
  return values;
}

}
