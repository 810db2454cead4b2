#ifndef BoundedSurfaces_GDAL_NetCdfArray_h
#define BoundedSurfaces_GDAL_NetCdfArray_h

#include "IO/GIS/GDAL/Scope.h"

namespace bounded::gis
{

/// A variable of a netCDF file as it is stored, through GDAL's multidimensional interface. Every
/// method is called within a GdalScope.
class NetCdfArray
{
public:
  struct Dimension
  {
    std::string Name;
    std::size_t Size = 0;
    /// "HORIZONTAL_X" or "HORIZONTAL_Y" where CF's attributes say so.
    std::string Type;
    /// The coordinate variable, or null.
    std::shared_ptr<NetCdfArray> Coordinates;
  };

  /// Throws InputError.
  static NetCdfArray Open(const std::string& path, const std::string& name, const GdalScope& scope);

  std::vector<Dimension> Dimensions() const;
  GDALDataType DataType() const;
  /// In lower case, or empty.
  std::string Unit() const;

  /// Each is empty where there is no such attribute.
  std::string TextAttribute(const char* name) const;
  std::vector<double> NumberAttribute(const char* name) const;
  bool IsIntegerAttribute(const char* name) const;

  /// The stored numbers of a block, with the last dimension running fastest.
  void Read(const std::vector<GUInt64>& start, const std::vector<std::size_t>& count,
    double* numbers, const GdalScope& scope) const;

  /// All values of a variable with one dimension, with its scale and offset applied.
  std::vector<double> ReadValues(const GdalScope& scope) const;

private:
  NetCdfArray(std::shared_ptr<void> file, GDALMDArrayH array);

  /// Declared first, so that it is closed last.
  std::shared_ptr<void> File;
  std::shared_ptr<GDALMDArrayHS> Array;
};

}

#endif
