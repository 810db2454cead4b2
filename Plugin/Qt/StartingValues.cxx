#include "StartingValues.h"

#include "Proxies.h"

#include <vtkDataObject.h>
#include <vtkPVXMLElement.h>
#include <vtkSMArrayListDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxy.h>
#include <vtkSMSettings.h>
#include <vtkSMTrace.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

namespace bounded::gui
{
namespace
{

/// Both are below the priority of a site's settings, which is 1.
constexpr double PlaceholderPriority = 0.25;
constexpr double WritablePriority = 0.5;

std::vector<vtkSMProperty*> PropertiesWithStartingValues(vtkSMProxy* filter)
{
  std::vector<vtkSMProperty*> properties;
  const auto each = vtk::TakeSmartPointer(filter->NewPropertyIterator());
  for (each->Begin(); !each->IsAtEnd(); each->Next())
  {
    if (HintOf(each->GetProperty(), "StartWith"))
    {
      properties.push_back(each->GetProperty());
    }
  }
  return properties;
}

std::string SettingName(vtkSMProxy* filter, vtkSMProperty* property)
{
  return std::string(".filters.") + filter->GetXMLName() + "." + property->GetXMLName();
}

/// A script may leave the choice among cell arrays to the filter, but the panel should show it.
void ChooseAnArray(vtkSMProxy* filter)
{
  vtkSMPropertyHelper scalars(filter, "Scalars");
  auto* arrays = filter->GetProperty("Scalars")->FindDomain<vtkSMArrayListDomain>();
  if (qstrlen(scalars.GetInputArrayNameToProcess()) == 0 && arrays->GetNumberOfStrings() > 0 &&
    arrays->GetFieldAssociation(0) == vtkDataObject::CELL)
  {
    arrays->vtkSMArrayListDomain::SetDefaultValues(filter->GetProperty("Scalars"), false);
  }
}

/// A scattered filter does so when it is told to, or when its input has no array.
bool MapsElevation(vtkSMProxy* filter)
{
  return filter->GetProperty("UseElevation") &&
    (vtkSMPropertyHelper(filter, "UseElevation").GetAsInt() != 0 ||
      qstrlen(vtkSMPropertyHelper(filter, "Scalars").GetInputArrayNameToProcess()) == 0);
}

}

void PrepareForSavedDefaults(vtkSMProxy* filter)
{
  // ParaView saves a value that equals the XML's default only if a setting of lower priority names
  // the property. An empty list names it, and sets nothing.
  vtkSMSettings* settings = vtkSMSettings::GetInstance();
  for (vtkSMProperty* property : PropertiesWithStartingValues(filter))
  {
    const QString placeholder = QString(R"({ "filters": { "%1": { "%2": [] } } })")
                                  .arg(filter->GetXMLName(), property->GetXMLName());
    if (!settings->HasSetting(SettingName(filter, property).c_str(), PlaceholderPriority))
    {
      settings->AddCollectionFromString(placeholder.toStdString(), PlaceholderPriority);
      // Defaults are saved to the highest collection, and with --dr there is none of the user's.
      settings->AddCollectionFromString("{}", WritablePriority);
    }
  }
}

void GiveStartingValues(vtkSMProxy* filter)
{
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", filter);
  ChooseAnArray(filter);
  vtkSMSettings* settings = vtkSMSettings::GetInstance();
  for (vtkSMProperty* property : PropertiesWithStartingValues(filter))
  {
    const bool saved = !property->IsValueDefault() ||
      settings->GetSettingAsInt(SettingName(filter, property).c_str(), -1) != -1;
    if (!saved)
    {
      vtkPVXMLElement* hint = HintOf(property, "StartWith");
      const char* forElevation = hint->GetAttribute("for_elevation");
      vtkSMPropertyHelper(property).Set(
        forElevation && MapsElevation(filter) ? forElevation : hint->GetAttribute("choice"));
    }
  }
  filter->UpdateVTKObjects();
}

}
