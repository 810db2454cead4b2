#include "IO/GIS/Heights.h"

#include "IO/GIS/Attributes.h"
#include "IO/Table/Cells/NonDetects.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace bounded::gis
{

namespace
{

/// A shore or a contour at 0 is about one step from the other heights. This many of their largest
/// steps away, 0 is no part of them.
constexpr double StepsToStrayZero = 3;
/// The frame of a drawing and the boxes of its legend are rectangles and straight lines.
constexpr std::size_t CornersOfFrame = 4;
/// Shapefiles write a number below this for none.
constexpr double LowestHeight = -1e38;

bool HasHeight(const FeatureLayer& layer, const FeaturePart& part)
{
  for (std::size_t i = part.Begin; i < part.End; ++i)
  {
    if (std::abs(layer.Vertices[i][2]) > 0)
    {
      return true;
    }
  }
  return false;
}

const table::Names& TextsNamed(const FeatureLayer& layer, const char* name)
{
  return layer.Attributes[table::FindColumn(layer.AttributeNames(), name, "Layer")].Texts;
}

bool ZeroIsStray(Buffer<double> heights)
{
  heights.erase(std::remove_if(heights.begin(), heights.end(),
                  [](double height) { return !(std::abs(height) > 0); }),
    heights.end());
  std::sort(heights.begin(), heights.end());
  double step = 0;
  for (std::size_t i = 1; i < heights.size(); ++i)
  {
    step = std::max(step, heights[i] - heights[i - 1]);
  }
  return step > 0 && std::max(heights.front(), -heights.back()) > StepsToStrayZero * step;
}

/// Among spot heights alone, any line at 0 is taken for a frame. Otherwise it may be a contour or a
/// break line, unless it is a rectangle, or has few corners and is unlike the rest of its layer.
void BlankFrames(FeatureLayer& layer)
{
  const table::Names& drawingLayers = TextsNamed(layer, "Layer");
  const auto isPlain = [](const FeaturePart& part)
  { return part.End - part.Begin <= CornersOfFrame; };
  bool linesHaveHeights = false;
  std::set<std::string> withPlainLines;
  for (const FeaturePart& part : layer.Parts)
  {
    if (part.Kind != PartKind::Point && HasHeight(layer, part))
    {
      linesHaveHeights = true;
      if (isPlain(part))
      {
        withPlainLines.insert(drawingLayers[part.Feature]);
      }
    }
  }
  for (const FeaturePart& part : layer.Parts)
  {
    const bool isFrame = !linesHaveHeights ||
      (isPlain(part) && (part.IsClosed || withPlainLines.count(drawingLayers[part.Feature]) == 0));
    if (part.Kind != PartKind::Point && isFrame && !HasHeight(layer, part))
    {
      for (std::size_t i = part.Begin; i < part.End; ++i)
      {
        layer.Vertices[i][2] = NAN;
      }
    }
  }
}

}

void DropAnnotations(FeatureLayer& layer)
{
  std::vector<bool> kept(layer.Features.size());
  bool hasHeights = false, hasPoints = false;
  for (const FeaturePart& part : layer.Parts)
  {
    if (layer.Features[part.Feature].Role == FeatureRole::Shape)
    {
      kept[part.Feature] = true;
      hasHeights = hasHeights || HasHeight(layer, part);
      hasPoints = hasPoints || part.Kind == PartKind::Point;
    }
  }
  const table::FieldParser parser{ table::Options() };
  const table::Names& texts = TextsNamed(layer, "Text");
  bool keepsLabels = false;
  for (const FeaturePart& part : layer.Parts)
  {
    const std::string& text = texts[part.Feature];
    if (!hasHeights && layer.Features[part.Feature].Role == FeatureRole::Label &&
      (HasHeight(layer, part) || parser.Parse(text).IsNumber() ||
        table::DetectionLimit(text, parser) || table::IsNonDetectWord(text)))
    {
      kept[part.Feature] = keepsLabels = true;
    }
  }
  if (keepsLabels && hasPoints)
  {
    layer.Warnings.emplace_back("The drawing's points have no heights, so its labels are taken as "
                                "sites, at the places where they are written.");
  }
  if (const auto dropped = std::count(kept.begin(), kept.end(), false);
      dropped > 0 && static_cast<std::size_t>(dropped) < kept.size())
  {
    layer.Keep(kept);
    layer.Remarks += Text(" Labels, dimensions and the like left out: ", dropped, ".");
  }
}

Message BlankMissingHeights(FeatureLayer& layer, FileFormat format, const table::Options& options)
{
  Buffer<double> heights = layer.Heights();
  if (heights.empty())
  {
    return {};
  }
  const auto missing = [&]
  { return std::count_if(heights.begin(), heights.end(), [](double z) { return std::isnan(z); }); };
  const auto unwritten = missing();
  BlankNoData(heights, options);
  const auto declared = missing() - unwritten;
  std::replace_if(
    heights.begin(), heights.end(), [](double height) { return height < LowestHeight; }, NAN);

  // These two formats write 0 for no height. In the others, 0 may be meant.
  const bool hasStrayZeros =
    std::count(heights.begin(), heights.end(), 0.0) > 0 && ZeroIsStray(heights);
  const bool zeroIsNone = format == FileFormat::Dxf || format == FileFormat::Kml;
  for (std::size_t i = 0; i < heights.size(); ++i)
  {
    layer.Vertices[i][2] = hasStrayZeros && zeroIsNone && heights[i] == 0 ? NAN : heights[i];
  }
  if (format == FileFormat::Dxf)
  {
    BlankFrames(layer);
  }
  heights = layer.Heights();

  Message warning;
  if (missing() > declared)
  {
    warning = Message(missing() - declared, " of the ", heights.size(), " vertices have no height",
      zeroIsNone ? " but the format's default of 0" : "", ", so their Elevation is missing.");
  }
  if (hasStrayZeros && !zeroIsNone)
  {
    warning = Message(warning, warning.Empty() ? "" : " ",
      "Some heights are 0, far from all others, and are taken as they are.")
                .Remedy("if 0 stands for none, ", SetTo("NoDataValue", "0"));
  }
  return warning;
}

}
