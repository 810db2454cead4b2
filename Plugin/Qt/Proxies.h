#ifndef BoundedSurfaces_Qt_Proxies_h
#define BoundedSurfaces_Qt_Proxies_h

// What the widgets need to know of a filter's proxy. The XML's hints say which filters and
// properties get a behaviour, so that a new filter needs no code here.

#include <QString>

class vtkPVXMLElement;
class vtkSMProperty;
class vtkSMProxy;

namespace bounded::gui
{

/// Whether this is one of the plugin's filters, which are those with a result box.
bool IsOurFilter(vtkSMProxy* proxy);

/// The property's hint of this name, or null.
vtkPVXMLElement* HintOf(vtkSMProperty* property, const char* name);

/// The text of an enumeration's applied value.
QString ChoiceOf(vtkSMProxy* proxy, const char* property);

}

#endif
