#ifndef BoundedSurfaces_Pipeline_Execution_Notices_h
#define BoundedSurfaces_Pipeline_Execution_Notices_h

// The one way in which the filters, readers and writers tell the user something. Before VTK shows
// the text, the algorithm's MessageEvent hands it on as JSON, {"kind": ..., "message": ...}, for
// the command to put into its own words.

#include "Core/Common/Message.h"

#include <vtkAlgorithm.h>

namespace bounded
{

void ReportError(vtkAlgorithm* algorithm, const Message& error);

void ReportWarning(vtkAlgorithm* algorithm, const Message& warning);

/// As one warning, if there is any.
void ReportAdvice(vtkAlgorithm* algorithm, const Advice& advice);

}

#endif
