#ifndef BoundedSurfaces_GIS_Features_h
#define BoundedSurfaces_GIS_Features_h

#include "IO/GIS/FileKinds.h"
#include "IO/Table/Table.h"

#include <array>

namespace bounded::gis
{

enum class PartKind
{
  Point,
  Line,
  /// The outer border of a polygon, or that of a hole in it.
  Ring
};

/// A feature has one part or several.
struct FeaturePart
{
  PartKind Kind = PartKind::Point;
  /// Its row in the attributes.
  std::size_t Feature = 0;
  /// Its vertices are [Begin, End). A closed part does not repeat its first vertex.
  std::size_t Begin = 0;
  std::size_t End = 0;
  bool IsClosed = false;
};

/// The points, lines and polygons of one layer of a file.
struct FeatureLayer
{
  /// Makes a part of the latest feature from the vertices that no part has yet.
  void EndPart(PartKind kind);

  std::vector<std::array<double, 3>> Vertices;
  std::vector<FeaturePart> Parts;
  std::size_t FeatureCount = 0;
  /// Each has a row for each feature.
  std::vector<table::Column> Attributes;
  /// WKT, or empty.
  std::string Crs;
  /// The format and the layer, in a few words.
  std::string Description;
  std::vector<Message> Warnings;
};

/// `layer` is a name, a number from 1, or empty for the first that has features. `poll` is called
/// now and then, and may throw. Throws InputError.
FeatureLayer ReadFeatures(
  const std::string& name, const std::string& layer, const std::function<void()>& poll);

/// The parts of ReadFeatures. A format that is Unknown stands for CSV with WKT.
FeatureLayer ReadBln(const std::string& name);
FeatureLayer ReadFeaturesWithGdal(const std::string& name, FileFormat format,
  const std::string& layer, const std::function<void()>& poll);

}

#endif
