#ifndef BoundedSurfaces_GIS_Attributes_h
#define BoundedSurfaces_GIS_Attributes_h

// A layer's attributes are a table, and are read by the table reader's rules.

#include "IO/GIS/Features.h"

namespace bounded::gis
{

/// To UTF-8, which Python insists on. Without an `encoding`, it is guessed as for a table.
void DecodeInPlace(std::string& text, const std::string& encoding);

/// The text of each row, in which a missing number is empty.
table::Names CellsOf(const table::Column& column);

/// Puts NaN in place of the NoDataValues.
void BlankNoData(Buffer<double>& numbers, const table::Options& options);

/// Brings names and texts to UTF-8, makes the names unique, and keeps the features of SelectRows.
void PrepareAttributes(FeatureLayer& layer, const table::Options& options);

/// Turns texts into numbers where they are that, and chooses the layer's Value.
///
/// A table with a fault among its numbers is refused. A layer may serve by its shapes or its other
/// attributes, so there such an attribute stays text, and no other becomes the Value in its place.
void ReadAttributeValues(FeatureLayer& layer, const table::Options& options);

}

#endif
