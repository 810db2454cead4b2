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

enum class FeatureRole
{
  Shape,
  /// Text in a drawing, as a point.
  Label,
  /// A drawing's dimensions and leaders, and all that is on its sheets for printing.
  Annotation
};

struct Feature
{
  /// Its place among those of the layer that have a geometry, from 1.
  std::size_t Number = 0;
  FeatureRole Role = FeatureRole::Shape;
};

/// The points, lines and polygons of one layer of a file.
struct FeatureLayer
{
  void BeginFeature(FeatureRole role = FeatureRole::Shape);
  /// Makes a part of the latest feature from the vertices that no part has yet.
  void EndPart(PartKind kind);
  /// Drops the other features, with their vertices and attributes.
  void Keep(const std::vector<bool>& features);

  std::size_t Count(PartKind kind) const;
  bool HasOnlyPoints() const;
  table::Names AttributeNames() const;
  /// One for each vertex; or none, if all are 0 or missing.
  Buffer<double> Heights() const;

  /// A missing height is NaN.
  std::vector<std::array<double, 3>> Vertices;
  std::vector<FeaturePart> Parts;
  std::vector<Feature> Features;
  /// Each has a row for each feature.
  std::vector<table::Column> Attributes;
  /// The attributes whose type may stand for true and false.
  table::Names Flags;
  /// The attribute that is most likely the one to map. One past the last stands for the heights.
  std::optional<std::size_t> Value;
  /// One for each feature, or none.
  table::Names ZoneNames;
  /// WKT, or empty.
  std::string Crs;
  /// The format and the layer, in a few words.
  std::string Description;
  /// For the summary: sentences, each after a space.
  std::string Remarks;
  std::vector<Message> Warnings;
};

struct FeatureOptions
{
  /// A name, a number from 1, or empty for the first that has features.
  std::string Layer;
  /// Empty chooses one.
  std::string NameAttribute;
  /// Those that concern cells and rows apply.
  table::Options Attributes;
};

/// `poll` is called now and then, and may throw. Throws InputError.
FeatureLayer ReadFeatures(
  const std::string& name, const FeatureOptions& options, const std::function<void()>& poll);

/// The parts of ReadFeatures. A format that is Unknown stands for CSV with WKT.
FeatureLayer ReadBln(const std::string& name, const std::string& encoding);
FeatureLayer ReadFeaturesWithGdal(const std::string& name, FileFormat format,
  const FeatureOptions& options, const std::function<void()>& poll);

}

#endif
