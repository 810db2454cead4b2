#ifndef BoundedSurfaces_Core_Kriging_Space_Review_h
#define BoundedSurfaces_Core_Kriging_Space_Review_h

// The review of a field in space. Its checks of the values are those of every scattered method.

#include "Core/Kriging/Space/BoundedField.h"
#include "Core/Scattered/Validation/SiteValues.h"

namespace bounded::kriging
{

struct FieldToReview
{
  const BoundedField& Field;
  /// The sites in the field's coordinates, and how a message names one.
  const Buffer<Vector3>& Places;
  std::function<std::string(Index)> Describe;
  /// Their Fitted is the kriged field.
  SiteValues Sites;
  /// Of the data, in the user's units.
  Interval Values;
  bool OnGlobe;
};

/// Adds to the advice, and to the clauses for the Summary.
void Review(
  FieldToReview given, Advice& advice, std::vector<std::string>& remarks, Executor& executor);

/// Says so if the box around the sites is mostly empty, since they lie in one tilted plane.
Advice AdviseOnTiltedPlane(const BoundedField& field);

/// Says so if an output, whose values are in `mapped`, goes far beyond the data.
Advice AdviseOnExtrapolation(const BoundedField& field, Interval mapped);

}

#endif
