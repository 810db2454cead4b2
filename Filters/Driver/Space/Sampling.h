#ifndef BoundedSurfaces_Driver_Space_Sampling_h
#define BoundedSurfaces_Driver_Space_Sampling_h

#include "Core/Scattered/Sites/PlaneFinder.h"
#include "Core/Scattered/Sites/Space.h"
#include "Driver/Means.h"

namespace bounded
{

/// The bytes that SampleInSpace takes for this many points, beside its columns.
double SamplingMemory(double points);

/// Around the finite points of all ranks. Collective.
Box3 BoxAround(const PointSource& points, const Means& means);

}

#endif
