#ifndef BoundedSurfaces_Pipeline_Announcement_h
#define BoundedSurfaces_Pipeline_Announcement_h

// VTK's imaging filters believe the extent, origin and spacing that the information pass announced,
// and not the image that arrives. What only the data can tell, a refusal above all, must therefore
// be put right in the information of every filter downstream before it executes. Those are
// known once WatchConsumers has been called.

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

#include <array>

namespace bounded
{

/// An extent as VTK has it: the first and the last node along x, y and z.
using VtkExtent = std::array<int, 6>;
constexpr VtkExtent NoExtent{ 0, -1, 0, -1, 0, -1 };

/// NoExtent if none is announced.
VtkExtent AnnouncedExtent(vtkInformation* output);

/// Replaces the whole extent, here and downstream, and makes it the one that is asked for. With
/// NoExtent, the imaging filters downstream give empty images without reading their input.
void CorrectExtent(vtkInformation* output, const VtkExtent& whole);

/// Makes the origin, spacing and direction those of `image`, here and downstream.
void CorrectPlacement(vtkInformation* output, vtkImageData* image);

/// Whether a request for information comes from one of the two above, in the midst of an update.
bool IsCorrection(vtkInformation* request);

/// Announces the time steps of all the inputs together. Returns whether any but the first has some.
bool AnnounceTimes(vtkInformationVector** inputs, int ports, vtkInformation* output);

}

#endif
