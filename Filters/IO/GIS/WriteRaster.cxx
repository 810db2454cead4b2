// The text formats are written here, since GDAL's drivers round the header of an Esri grid to
// twelve decimals, and put no-data into XYZ as if it were a value.

#include "Core/Common/Errors.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/PrjFile.h"
#include "IO/GIS/Raster.h"

#include <cfloat>
#include <cmath>

namespace bounded::gis
{

namespace
{

/// GIS programs read text grids in single precision. Where that would round a value out of the
/// band's range, and so perhaps across a bound, it is rounded the other way before it is written.
class InwardRounding
{
public:
  explicit InwardRounding(const Band& band)
  {
    for (const double value : band.Values)
    {
      if (std::isfinite(value))
      {
        this->Low = std::min(this->Low, value);
        this->High = std::max(this->High, value);
      }
    }
  }

  double operator()(double value) const
  {
    if (std::abs(value) >= FLT_MAX || std::abs(value) < FLT_MIN)
    {
      return value;
    }
    const auto nearest = static_cast<float>(value);
    const float other = std::nextafter(nearest, nearest < value ? FLT_MAX : -FLT_MAX);
    return !this->Holds(nearest) && this->Holds(other) ? other : value;
  }

  /// The usual -9999, or as many more nines as keep it well clear of the values.
  double NoData() const
  {
    double noData = -9999;
    while (noData > 2 * this->Low && noData > -DBL_MAX / 10)
    {
      noData = 10 * noData - 9;
    }
    return noData;
  }

private:
  bool Holds(double value) const { return value >= this->Low && value <= this->High; }

  double Low = HUGE_VAL;
  double High = -HUGE_VAL;
};

void WriteEsriAscii(std::ostream& file, const RasterGeometry& geometry, const Band& band)
{
  const InwardRounding rounding(band);
  const double noData = rounding.NoData();
  const auto [columns, rows] = geometry.Size;
  const auto [dx, dy] = geometry.Spacing;
  file << "ncols " << columns << "\nnrows " << rows << "\nxllcorner " << geometry.Origin[0] - dx / 2
       << "\nyllcorner " << geometry.Origin[1] - dy / 2;
  // Square, if the difference adds up to less than a millionth of a pixel.
  if (std::abs(dx - dy) * rows < 1e-6 * dy)
  {
    file << "\ncellsize " << dx;
  }
  else
  {
    file << "\ndx " << dx << "\ndy " << dy;
  }
  // Without a decimal point anywhere, readers take the values for 32-bit integers.
  file << "\nNODATA_value " << std::fixed;
  const auto digits = file.precision(1);
  file << noData << '\n' << std::defaultfloat;
  file.precision(digits);
  for (std::size_t j = rows; j-- > 0;)
  {
    for (int i = 0; i < columns; ++i)
    {
      const double value = band.Values[j * columns + i];
      file << (std::isfinite(value) ? rounding(value) : noData) << (i + 1 < columns ? ' ' : '\n');
    }
  }
}

/// The format has no mark for no-data, so such nodes are left out.
void WriteXyz(std::ostream& file, const RasterGeometry& geometry, const Band& band)
{
  const InwardRounding rounding(band);
  const auto [columns, rows] = geometry.Size;
  for (std::size_t j = rows; j-- > 0;)
  {
    for (int i = 0; i < columns; ++i)
    {
      if (const double value = band.Values[j * columns + i]; std::isfinite(value))
      {
        file << geometry.Origin[0] + i * geometry.Spacing[0] << ' '
             << geometry.Origin[1] + j * geometry.Spacing[1] << ' ' << rounding(value) << '\n';
      }
    }
  }
}

/// GDAL's side file, the only place where it looks for the CRS of XYZ.
void WriteAuxiliaryXml(std::ostream& file, const std::string& wkt)
{
  file << "<PAMDataset>\n  <SRS>";
  for (const char letter : wkt)
  {
    file << (letter == '&' ? "&amp;"
        : letter == '<'    ? "&lt;"
        : letter == '>'    ? "&gt;"
                           : std::string(1, letter));
  }
  file << "</SRS>\n</PAMDataset>\n";
}

}

std::vector<Message> WriteRaster(
  const std::string& name, const RasterGeometry& geometry, const std::vector<Band>& bands)
{
  const std::string extension = Extension(name);
  const StagedFiles files(name);
  const std::string path = files.Path(extension), auxiliary = extension + ".aux.xml";
  const std::vector<std::string> suffixes{ extension, auxiliary, extension + ".ovr",
    extension + ".msk" };
  std::vector<Message> warnings;
  if (extension == ".tif" || extension == ".tiff" || extension.empty())
  {
    warnings = WriteGeoTiff(path, geometry, bands);
  }
  else if (extension == ".asc")
  {
    WriteText(path, [&](std::ostream& file) { WriteEsriAscii(file, geometry, bands.front()); });
    return CommitWithPrj(files, suffixes, geometry.Crs);
  }
  else if (extension == ".xyz")
  {
    WriteText(path, [&](std::ostream& file) { WriteXyz(file, geometry, bands.front()); });
    if (!geometry.Crs.empty())
    {
      WriteText(
        files.Path(auxiliary), [&](std::ostream& file) { WriteAuxiliaryXml(file, geometry.Crs); });
    }
  }
  else
  {
    throw InputError("The name of a raster must end in .tif, .asc or .xyz.");
  }
  files.Commit(suffixes);
  return warnings;
}

}
