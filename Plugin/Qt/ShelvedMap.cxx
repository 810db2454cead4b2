#include "ShelvedMap.h"

#include "MapView.h"
#include "Views.h"

#include <pqDataRepresentation.h>

#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMTrace.h>
#include <vtkSMVectorProperty.h>

namespace bounded::gui
{

ShelvedMap::ShelvedMap(pqDataRepresentation* map)
  : View(map->isVisible() ? map->getView() : nullptr)
{
  const auto each = vtk::TakeSmartPointer(map->getProxy()->NewPropertyIterator());
  for (each->Begin(); !each->IsAtEnd(); each->Next())
  {
    vtkSMProperty* setting = each->GetProperty();
    if (vtkSMVectorProperty::SafeDownCast(setting) && !setting->GetInformationOnly() &&
      !setting->GetIsInternal() && !setting->IsValueDefault())
    {
      const auto copy = vtk::TakeSmartPointer(setting->NewInstance());
      copy->Copy(setting);
      this->Settings[each->GetKey()] = copy;
    }
  }
  Delete(map);
}

void ShelvedMap::Restore(pqPipelineSource* filter) const
{
  pqDataRepresentation* map = this->View ? Show(filter, this->View) : nullptr;
  if (!map)
  {
    return;
  }
  vtkSMProxy* display = map->getProxy();
  // The colours go with a lookup table and a legend, which a plain copy would not bring.
  const auto colours = this->Settings.find("ColorArrayName");
  if (colours != this->Settings.end())
  {
    const vtkSMPropertyHelper array(colours->second);
    ColourBy(map, array.GetInputArrayNameToProcess(), array.GetInputArrayAssociation());
  }
  ShowLegend(map);

  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display);
  for (const auto& [name, setting] : this->Settings)
  {
    if (vtkSMProperty* property = display->GetProperty(name.c_str()))
    {
      property->Copy(setting);
    }
  }
  display->UpdateVTKObjects();
}

}
