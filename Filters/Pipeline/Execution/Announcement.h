#ifndef BoundedSurfaces_Pipeline_Execution_Announcement_h
#define BoundedSurfaces_Pipeline_Execution_Announcement_h

// VTK's imaging filters and writers believe the extent, origin and spacing that the information
// pass announced, and not the image that arrives. Ours depend on the data. So the information pass
// previews the inputs, and the data pass then keeps to what was announced, or fails.

#include <vtkAlgorithm.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

#include <array>
#include <optional>
#include <vector>

namespace bounded
{

/// An extent as VTK has it: the first and the last node along x, y and z.
using VtkExtent = std::array<int, 6>;
constexpr VtkExtent NoExtent{ 0, -1, 0, -1, 0, -1 };

/// NoExtent if none is announced.
VtkExtent AnnouncedExtent(vtkInformation* output);

/// Announces the time steps of all the inputs together. Returns whether any but the first has some.
bool AnnounceTimes(vtkInformationVector** inputs, int ports, vtkInformation* output);

/// Up to `most` of the announced time steps, evenly spread from the last to the first. It is empty
/// for data that do not change in time.
std::vector<double> SpreadTimes(vtkInformation* output, int most);

/// How many time steps of its input `consumer` should look at, to place an Image that holds all.
int StepsToPreview(vtkAlgorithm* consumer);

/// The part of an input that a preview asks for.
struct InputPart
{
  int Piece;
  int Pieces;
  int GhostLevels;
  /// Unless it is set, the input stays at its present time.
  std::optional<double> Time;
};

/// Updates the input on `port`, if there is one, during the information pass of `consumer`.
void PreviewInput(vtkAlgorithm* consumer, int port, const InputPart& part);

/// Whether the present update serves a call of PreviewInput further downstream.
bool IsPreviewed();

}

#endif
