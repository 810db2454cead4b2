#include "IO/GIS/FileKinds.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/Raster.h"
#include "IO/Table/Grids/Matrix.h"
#include "IO/Table/Grids/TextGrid.h"

#include <algorithm>
#include <climits>

namespace bounded::gis
{

namespace
{

/// Laid out as it is printed: the first row is the northern one.
class MatrixFile : public RasterFile
{
public:
  explicit MatrixFile(table::Table matrix)
    : Matrix(std::move(matrix))
  {
    if (this->Matrix.RowCount > INT_MAX)
    {
      throw InputError("The matrix has more rows than an image can hold.");
    }
    this->Geometry.Size = { static_cast<int>(this->Matrix.Columns.size()),
      static_cast<int>(this->Matrix.RowCount) };
    this->Format = "a bare matrix";
    this->Warnings = this->Matrix.Warnings;
  }

private:
  std::vector<Message> ReadStored(
    std::array<int, 2> first, std::array<int, 2> size, double* numbers) const override
  {
    for (int j = first[1]; j < first[1] + size[1]; ++j)
    {
      for (int i = first[0]; i < first[0] + size[0]; ++i)
      {
        *numbers++ = this->Matrix.Columns[i].Numbers[j];
      }
    }
    return {};
  }

  table::Table Matrix;
};

/// Streams through the file, so that a rank holds only its own part.
class TextGridFile : public RasterFile
{
public:
  TextGridFile(std::string path, const table::Source& source, table::GridHeader header)
    : Path(std::move(path))
    , Header(std::move(header))
  {
    const table::GridHeader& grid = this->Header;
    this->Geometry.Size = grid.Size;
    const auto lowest = [&](int axis)
    { return grid.Origin[axis] + std::min(grid.Spacing[axis], 0.0) * (grid.Size[axis] - 1); };
    this->Place({ lowest(0), lowest(1) },
      { grid.Spacing[0], grid.StartsInNorth ? -grid.Spacing[1] : grid.Spacing[1] });

    // A faulty file is refused here, before its size is announced to the pipeline.
    bool whole = true;
    const std::size_t notesLine = table::VisitGridValues(source, grid,
      [&](int /*column*/, int /*row*/, double number)
      {
        whole = whole &&
          (std::isnan(number) || (std::abs(number) <= INT_MAX && number == std::floor(number)));
      });
    this->Format =
      grid.Format + (notesLine > 0 ? Text(", without the notes from line ", notesLine, " on") : "");
    this->Warnings = grid.Warnings;

    this->Coding.Stored = whole ? CellCoding::Type::Integer : CellCoding::Type::Double;
    this->Coding.Scale = grid.Scale;
    this->Coding.NoData = { table::FieldParser(table::Options()).Parse(grid.NoData).Value };
    this->Coding.DefaultNoData = grid.DefaultNoData;
    this->Coding.ValidStored[1] = grid.LargestValid;
  }

private:
  std::vector<Message> ReadStored(
    std::array<int, 2> first, std::array<int, 2> size, double* numbers) const override
  {
    std::ifstream file = OpenFile(this->Path);
    table::VisitGridValues(table::Source(file, ""), this->Header,
      [&](int column, int row, double number)
      {
        const int i = column - first[0], j = row - first[1];
        if (i >= 0 && i < size[0] && j >= 0 && j < size[1])
        {
          numbers[static_cast<std::size_t>(j) * size[0] + i] = number;
        }
      });
    return {};
  }

  std::string Path;
  table::GridHeader Header;
};

/// Null for a bare matrix.
std::unique_ptr<RasterFile> OpenTextGrid(const std::string& path, std::istream& bytes)
{
  const table::Source source(bytes, "");
  const table::Options defaults;
  auto header = table::ReadGridHeader(table::FileHead(source, defaults));
  return header ? std::make_unique<TextGridFile>(path, source, std::move(*header)) : nullptr;
}

std::vector<double> ParseNoData(const std::vector<std::string>& texts)
{
  std::vector<double> numbers;
  for (const std::string& text : texts)
  {
    const table::Field field = table::FieldParser(table::Options()).Parse(text);
    if (field.Kind == table::FieldKind::Text)
    {
      throw InputError(Message(Property("NoDataValue"), " has ", table::Quoted(text),
        ", but a raster holds only numbers."));
    }
    numbers.push_back(field.Value);
  }
  return numbers;
}

/// Empty for a file that cannot be read.
std::string FirstBytesOf(const std::string& name)
{
  std::string head(4096, '\0');
  std::ifstream file(name, std::ios::binary);
  head.resize(file.read(head.data(), static_cast<std::streamsize>(head.size())).gcount());
  return head;
}

/// ENVI's data have no extension of their own, and a table of the same name may lie beside them.
bool IsEnviData(const std::string& name, const std::string& header)
{
  if (FindFile(name, "").empty() || !table::StartsWith(FirstBytesOf(header), "ENVI"))
  {
    return false;
  }
  const std::string head = FirstBytesOf(name);
  return head.find_first_of("\r\n") == std::string::npos ||
    std::any_of(head.begin(), head.end(), [](unsigned char byte) { return byte < '\t'; });
}

}

bool IsRawRaster(const std::string& name)
{
  const std::string extension = Extension(name);
  if (extension == ".bil" || extension == ".bip" || extension == ".bsq")
  {
    return true;
  }
  // Other kinds of file have the remaining extensions too.
  std::string header = FindFile(name, ".hdr");
  header = header.empty() ? FindFile(Stem(name), ".hdr") : header;
  const bool mayBeEnvi = extension.empty() || extension == ".dat" || extension == ".raw" ||
    extension == ".bin" || extension == ".envi";
  return !header.empty() &&
    (extension == ".flt" || extension == ".img" || (mayBeEnvi && IsEnviData(name, header)));
}

std::unique_ptr<RasterFile> OpenRaster(const std::string& name, const RasterOptions& options)
{
  using Format = table::RasterFormat;
  const std::string path = LocalPath(name);
  IdentifyFile(path, Reader::Grid);
  std::ifstream file = OpenFile(path);
  Format format = table::RecognizeRaster(file);
  format = format == Format::None && IsRawRaster(path) ? Format::Raw : format;
  if (!options.Variable.empty() && format != Format::NetCdf)
  {
    throw InputError(Message(Property("Variable"), " is set, but this is not a netCDF file."));
  }
  if (format == Format::None && options.Band > 1)
  {
    throw InputError(
      Message(Property("Band"), " is ", options.Band, ", but a grid in text has only one."));
  }

  auto raster =
    format == Format::None ? OpenTextGrid(path, file) : OpenWithGdal(path, format, options);
  if (!raster)
  {
    return std::make_unique<MatrixFile>(table::ReadMatrix(file, options.NoDataValues));
  }
  raster->Coding.UserNoData = ParseNoData(options.NoDataValues);
  ReadSidecars(path, format, std::max(options.Band, 1), *raster);
  if (!raster->IsPlaced)
  {
    raster->Geometry.Crs.clear();
    raster->Warnings.emplace_back("The file does not place its pixels on x and y axes, so the "
                                  "nodes are at 0, 1, 2 and so on.");
  }
  return raster;
}

}
