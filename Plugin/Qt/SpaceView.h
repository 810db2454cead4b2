#ifndef BoundedSurfaces_Qt_SpaceView_h
#define BoundedSurfaces_Qt_SpaceView_h

// The first view of a result in space. A map's would show only a volume's outer faces, from above.

class pqDataRepresentation;
class pqPipelineFilter;

namespace bounded::gui
{

enum class Shape
{
  Nothing,
  /// A surface over a plane, or anything else that is flat.
  Map,
  /// A grid with several points along each axis.
  Volume,
  /// A model, or the sites, in space.
  Model
};

/// Whether one of our filters gives a field in space, and no surface over a plane.
bool WorksInSpace(pqPipelineFilter* filter);

/// Of the output of one of our filters, as it was last updated.
Shape ShapeOf(pqPipelineFilter* filter);

/// Call it after each Apply, with the shape of the last result that was shown. If that has changed,
/// or the representation `isNew`, it chooses the style, the vertical scale and the camera, and
/// shows the sites in space.
void ArrangeView(pqPipelineFilter* filter, pqDataRepresentation* shown, Shape before, bool isNew);

/// Gives what is made of a volume, such as a Contour, the volume's vertical scale, and shows it in
/// the volume's place.
void FollowVolume(pqPipelineFilter* consumer);

}

#endif
