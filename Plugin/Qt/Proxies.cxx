#include "Proxies.h"

#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyGroup.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

namespace bounded::gui
{

bool IsOurFilter(vtkSMProxy* proxy)
{
  for (std::size_t k = 0; k < proxy->GetNumberOfPropertyGroups(); ++k)
  {
    if (qstrcmp(proxy->GetPropertyGroup(k)->GetPanelWidget(), "bounded_result") == 0)
    {
      return true;
    }
  }
  return false;
}

vtkPVXMLElement* HintOf(vtkSMProperty* property, const char* name)
{
  vtkPVXMLElement* hints = property->GetHints();
  return hints ? hints->FindNestedElementByName(name) : nullptr;
}

QString ChoiceOf(vtkSMProxy* proxy, const char* property)
{
  return vtkSMPropertyHelper(proxy, property).GetAsString();
}

}
