#ifndef BoundedSurfaces_Qt_OutputViews_h
#define BoundedSurfaces_Qt_OutputViews_h

class pqPipelineFilter;

namespace bounded::gui
{

/// ParaView picks a view once, at the first Apply, but our OutputType turns a map into a table and
/// back. From now on each Apply shows a map in a render view, volumes in a spreadsheet and a
/// variogram in a chart. Scripts, state files and undo are left to arrange their own views.
void ShowOutputAfterEachApply(pqPipelineFilter* filter);

}

#endif
