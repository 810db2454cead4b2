#ifndef BoundedSurfaces_Qt_Caption_h
#define BoundedSurfaces_Qt_Caption_h

// The filter's Caption as text in a view. It is an ordinary filter downstream, so it follows time
// steps, and traces and state files reproduce it without this code.

class pqPipelineSource;

namespace bounded::gui
{

bool IsCaptionShown(pqPipelineSource* filter);

/// One step for undo.
void SetCaptionShown(pqPipelineSource* filter, bool shown);

}

#endif
