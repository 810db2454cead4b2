#ifndef BoundedSurfaces_Core_Curvature_Lines_Contours_h
#define BoundedSurfaces_Core_Curvature_Lines_Contours_h

// Break lines that hold most of the data, as digitised contours do.

#include "Core/Curvature/MinimumCurvature.h"

namespace bounded::curvature
{

/// If the rows are too few for a surface, this adds one for each point of the break lines. Rows
/// with bounds of their own are left as they are, since the lines have none.
void AddLinesToTooFewRows(Rows& rows, const std::vector<BreakSegment>& lines);

/// For level lines at several heights, which have more points than there are sites.
Advice AdviseOnContours(const std::vector<BreakSegment>& lines, std::int64_t siteCount);

}

#endif
