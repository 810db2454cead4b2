#ifndef BoundedSurfaces_Qt_StartingValues_h
#define BoundedSurfaces_Qt_StartingValues_h

// A filter from the menu starts with the choices that its properties' StartWith hints name, where a
// script gets the XML's defaults. A default that the user has saved comes before both.

class vtkSMProxy;

namespace bounded::gui
{

/// Call it for every new filter, however it was made, since its panel may save defaults.
void PrepareForSavedDefaults(vtkSMProxy* filter);

/// Call it for a filter from the menu, within the undo set of its creation.
void GiveStartingValues(vtkSMProxy* filter);

}

#endif
