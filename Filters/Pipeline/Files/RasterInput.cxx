#include "Pipeline/Files/RasterInput.h"

#include "Core/Common/Errors.h"
#include "Pipeline/Files/Gathering.h"

#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>

namespace bounded
{

namespace
{

constexpr double NoData = std::numeric_limits<double>::quiet_NaN();

/// A part of the image, or the whole.
struct Piece
{
  bool IsEmpty = true;
  std::array<int, 6> Extent{};
  std::array<double, 3> Origin{};
  /// In space, for each axis of the image.
  std::array<std::array<double, 3>, 3> Steps{};

  int Size(int axis) const { return this->Extent[2 * axis + 1] - this->Extent[2 * axis] + 1; }
};

Piece Describe(vtkImageData* image)
{
  Piece piece;
  piece.IsEmpty = image->GetNumberOfPoints() == 0;
  image->GetExtent(piece.Extent.data());
  image->GetOrigin(piece.Origin.data());
  for (int axis = 0; axis < 3; ++axis)
  {
    for (int k = 0; k < 3; ++k)
    {
      piece.Steps[axis][k] =
        image->GetDirectionMatrix()->GetElement(k, axis) * image->GetSpacing()[axis];
    }
  }
  return piece;
}

Piece WholeOf(const std::vector<Piece>& pieces)
{
  Piece whole;
  for (const Piece& piece : pieces)
  {
    whole = whole.IsEmpty ? piece : whole;
    for (int end = 0; end < 6 && !piece.IsEmpty; end += 2)
    {
      whole.Extent[end] = std::min(whole.Extent[end], piece.Extent[end]);
      whole.Extent[end + 1] = std::max(whole.Extent[end + 1], piece.Extent[end + 1]);
    }
  }
  return whole;
}

/// An axis of the image that runs along an axis of space.
struct MapAxis
{
  int InImage = 0;
  int InSpace = 0;
  double Step = 0;
};

/// The axes of the map's x and y. A section in the XZ or YZ plane has z as its y.
std::vector<MapAxis> FindMapAxes(const Piece& whole)
{
  std::vector<MapAxis> axes;
  bool aligned = true;
  for (int axis = 0; axis < 3; ++axis)
  {
    if (whole.Size(axis) > 1)
    {
      const auto& step = whole.Steps[axis];
      const auto along =
        static_cast<int>(std::max_element(step.begin(), step.end(),
                           [](double a, double b) { return std::abs(a) < std::abs(b); }) -
          step.begin());
      // A turn by a right angle leaves rounding, which is far below a millionth of a pixel.
      const double drift =
        whole.Size(axis) * std::hypot(step[(along + 1) % 3], step[(along + 2) % 3]);
      aligned = aligned && drift < 1e-6 * std::abs(step[along]);
      axes.push_back({ axis, along, step[along] });
    }
  }
  if (axes.size() != 2)
  {
    throw InputError(Text("A raster needs a flat image of 2 x 2 points or more, but this has ",
      whole.Size(0), " x ", whole.Size(1), " x ", whole.Size(2),
      ". Of a volume, take one layer with Extract Subset."));
  }
  if (!aligned || axes[0].InSpace == axes[1].InSpace)
  {
    throw InputError(Message("The image does not lie along the axes, so north cannot be up.")
                       .Remedy("in the filter, ", SetTo("Plane", "XY"))
                       .Or(UseFilter("Resample To Image")));
  }
  if (axes[0].InSpace > axes[1].InSpace)
  {
    std::swap(axes[0], axes[1]);
  }
  return axes;
}

gis::RasterGeometry GeometryOf(const Piece& whole, const std::vector<MapAxis>& axes)
{
  gis::RasterGeometry geometry;
  for (const int k : { 0, 1 })
  {
    const MapAxis& axis = axes[k];
    geometry.Size[k] = whole.Size(axis.InImage);
    geometry.Spacing[k] = std::abs(axis.Step);
    geometry.Origin[k] = whole.Origin[axis.InSpace] +
      axis.Step * whole.Extent[2 * axis.InImage + (axis.Step < 0 ? 1 : 0)];
  }
  return geometry;
}

Buffer<double> ReadMasked(vtkImageData* image, const Component& component)
{
  vtkDataArray* valid = image->GetPointData()->GetArray("vtkValidPointMask");
  vtkUnsignedCharArray* ghosts = image->GetPointGhostArray();
  Buffer<double> values(image->GetNumberOfPoints());
  for (vtkIdType i = 0; i < static_cast<vtkIdType>(values.size()); ++i)
  {
    const bool hidden = !component.Array || (valid && valid->GetComponent(i, 0) == 0) ||
      (ghosts && (ghosts->GetValue(i) & vtkDataSetAttributes::HIDDENPOINT));
    values[i] = hidden ? NoData : component.Array->GetComponent(i, component.Index);
  }
  return values;
}

void Paste(const Piece& piece, const Buffer<double>& values, const Piece& whole,
  const std::vector<MapAxis>& axes, Buffer<double>& band)
{
  const auto place = [&](const std::array<int, 3>& node, const MapAxis& axis) -> std::size_t
  {
    const int* ends = &whole.Extent[2 * axis.InImage];
    return axis.Step < 0 ? ends[1] - node[axis.InImage] : node[axis.InImage] - ends[0];
  };
  auto value = values.begin();
  std::array<int, 3> node{};
  for (node[2] = piece.Extent[4]; node[2] <= piece.Extent[5]; ++node[2])
  {
    for (node[1] = piece.Extent[2]; node[1] <= piece.Extent[3]; ++node[1])
    {
      for (node[0] = piece.Extent[0]; node[0] <= piece.Extent[1]; ++node[0], ++value)
      {
        // A point that one rank has masked may have its value on another.
        if (!std::isnan(*value))
        {
          band[place(node, axes[1]) * whole.Size(axes[0].InImage) + place(node, axes[0])] = *value;
        }
      }
    }
  }
}

}

Raster GatherRaster(vtkImageData* image, Team& team)
{
  const std::vector<Piece> pieces = team.Gather(Describe(image));
  const Piece whole = WholeOf(pieces);
  if (whole.IsEmpty)
  {
    throw InputError("The image is empty, so nothing is written.");
  }
  const std::vector<MapAxis> axes = FindMapAxes(whole);
  const std::vector<Component> components = CommonComponents(image, team);
  if (components.empty())
  {
    throw InputError(
      "The image has no numeric point array. For cell data, apply Cell Data to Point Data.");
  }

  Raster raster{ GeometryOf(whole, axes), {} };
  const std::size_t count =
    static_cast<std::size_t>(raster.Geometry.Size[0]) * raster.Geometry.Size[1];
  for (const Component& component : components)
  {
    const auto parts = GatherOnFirstRank(ReadMasked(image, component), team);
    raster.Bands.push_back(
      { component.Name, Buffer<double>(team.Rank() == 0 ? count : 0, NoData) });
    for (std::size_t rank = 0; rank < parts.size(); ++rank)
    {
      if (!parts[rank].empty())
      {
        Paste(pieces[rank], parts[rank], whole, axes, raster.Bands.back().Values);
      }
    }
  }
  return raster;
}

}
