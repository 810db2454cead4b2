#ifndef BoundedSurfaces_CInterface_Request_h
#define BoundedSurfaces_CInterface_Request_h

#include "CInterface/Arguments.h"
#include "Driver/Scattered/Request.h"
#include "Driver/Space/Request.h"

namespace bounded::cinterface
{

/// The properties of a scattered filter, in the core's terms.
ScatteredRequest RequestOf(const Arguments& arguments);
SpatialRequest SpatialRequestOf(const Arguments& arguments);

/// The part of an output in space that may differ from one sampling of a fit to the next.
void ReadSpatialSampling(const Arguments& arguments, SpatialOutput& output);

/// What kriging is to give beside the values, for an OutputRequest or a SpatialOutput.
template <typename Output>
void ReadUncertainty(const Arguments& arguments, Output& output)
{
  output.StandardErrors = arguments.Flag("ComputeStandardError");
  output.ReadingErrors = arguments.Flag("ComputeReadingError");
  output.Threshold = arguments.Flag("ComputeExceedance")
    ? std::optional(arguments.Number("Threshold", 0))
    : std::nullopt;
}

}

#endif
