#ifndef BoundedSurfaces_Qt_MapView_h
#define BoundedSurfaces_Qt_MapView_h

class pqDataRepresentation;
class pqPipelineFilter;
class pqPipelineSource;
class pqView;

namespace bounded::gui
{

/// Whether it shows points, and no surface.
bool IsCloud(pqDataRepresentation* input);

/// Shows the filter in a render view, unless it is in one, and returns that view. The map takes the
/// place of an input that is itself a surface.
pqView* ShowMap(pqPipelineFilter* filter);

/// Shows the colour legend, if ParaView is set to do so by itself.
void ShowLegend(pqDataRepresentation* representation);
void ShowWithLegend(pqPipelineSource* source, pqView* view);

/// An empty name gives a solid colour.
void ColourBy(pqDataRepresentation* map, const char* array, int association);
void PaintBlack(pqDataRepresentation* shown);

/// A Contour's lines would get the very colours of the map under them. So at its first Apply, one
/// that follows a filter of ours is drawn in black.
void DrawInBlack(pqPipelineFilter* contour);

/// Colours a map by its first array if the one that it was coloured by is gone, or if `always`.
void KeepColoured(pqDataRepresentation* map, bool always);

}

#endif
