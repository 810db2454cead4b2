#ifndef BoundedSurfaces_Core_Kriging_Mesh_Field_h
#define BoundedSurfaces_Core_Kriging_Mesh_Field_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Executor.h"
#include "Core/Kriging/Sites/Metric.h"

#include <optional>

namespace bounded::kriging
{

/// A place at which a field has data. Its peaks and pits lie at such places, or follow from them.
struct FieldSite
{
  Vector2 Position;
  /// The value that the surface must take there, or NaN if the field's own will do.
  double Datum;
  /// False if a site close by stands for this one too.
  bool IsVertex;
};

/// How large a field's features are, and how closely they must be followed.
struct FieldScales
{
  /// The field varies alike in all directions under this map. The next two lengths are mapped.
  Metric Map;
  /// The width of a peak at a lone site.
  double Range;
  /// Within this distance of a site the field may have a tip, which the surface rounds.
  double TipRadius;
  /// Whether the field is a cone at every site. Otherwise it is sharp only between sites that
  /// almost coincide.
  bool HasCones;
  /// Of the data.
  Interval Values;
  double Deviation;
  /// The field's median standard error between close sites.
  double TypicalError;

  /// If above 0, the last three are of the logarithms of the value plus an offset: errors count
  /// against that sum, or against this where the sum is less.
  double LeastLogarithmic = 0;
  double LogOffset = 0;
  double Transformed(double value) const
  {
    return this->LeastLogarithmic > 0 ? std::log(this->UnitAt(value)) : value;
  }
  /// By how much the value changes for each unit of the transformed one.
  double UnitAt(double value) const
  {
    return this->LeastLogarithmic > 0 ? std::max(value + this->LogOffset, this->LeastLogarithmic)
                                      : 1;
  }

  /// A grid in each of whose cells the field has detail, all over the map.
  struct Lattice
  {
    Vector2 Origin;
    Vector2 Spacing;
    /// The surface may be as far off as if it were shifted by this.
    Vector2 Shift;
  };
  std::optional<Lattice> Detail{};
};

/// All that the mesh knows of what it approximates: a function of the plane, which is C1 but for
/// tips at its sites. It is the same on all ranks, and none of its methods is collective.
class Field
{
public:
  Field() = default;
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  virtual ~Field() = default;

  /// A point's sample must not depend on the other points.
  virtual Buffer<Sample> At(const Buffer<Vector2>& points, Executor& executor) const = 0;

  virtual std::size_t SiteCount() const = 0;
  virtual FieldSite Site(std::size_t number) const = 0;
  virtual FieldScales Scales() const = 0;
  /// Whether more than `count` sites are within a mapped distance of the point.
  virtual bool HasMoreWithin(Vector2 point, double distance, int count) const = 0;
};

}

#endif
