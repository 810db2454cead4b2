// The list of arrays for a scattered filter's Scalars, as <MappedArrayDomain> in the XML.
//
// ParaView's own list would default to active cell scalars before a point array, and to the first
// of a table's columns in the alphabet. This one prefers the points, asks the filter about a table
// and about points whose z may be an array, and otherwise leaves the choice to the filter.

#include <vtkClientServerInterpreter.h>
#include <vtkClientServerInterpreterInitializer.h>
#include <vtkDataObject.h>
#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMArrayListDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <string>

namespace
{

class vtkSMMappedArrayDomain : public vtkSMArrayListDomain
{
public:
  static vtkSMMappedArrayDomain* New() { VTK_STANDARD_NEW_BODY(vtkSMMappedArrayDomain); }
  vtkTypeMacro(vtkSMMappedArrayDomain, vtkSMArrayListDomain);

  int SetDefaultValues(vtkSMProperty* property, bool unchecked) override
  {
    vtkPVDataInformation* input = this->GetInputDataInformation("Input");
    if (!input)
    {
      return 0;
    }
    const bool isTable = input->GetDataSetType() == VTK_TABLE;
    vtkSMProxy* filter = property->GetParent();
    std::string name = isTable || filter->GetProperty("ZColumn") ? LikeliestColumn(filter) : "";
    name = name.empty() && !isTable ? this->PointArray(input) : name;
    if (name.empty())
    {
      return 0;
    }
    vtkSMPropertyHelper choice(property);
    choice.SetUseUnchecked(unchecked);
    choice.SetInputArrayToProcess(
      isTable ? vtkDataObject::ROW : vtkDataObject::POINT, name.c_str());
    return 1;
  }

private:
  static std::string LikeliestColumn(vtkSMProxy* filter)
  {
    vtkSMProperty* column = filter->GetProperty("LikeliestColumn");
    filter->UpdateVTKObjects();
    filter->UpdatePropertyInformation(column);
    const char* name = vtkSMPropertyHelper(column).GetAsString();
    return name ? name : "";
  }

  /// The active scalars if they are listed, else the first point array that is.
  std::string PointArray(vtkPVDataInformation* input)
  {
    vtkPVArrayInformation* active =
      input->GetPointDataInformation()->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
    std::string name;
    for (unsigned int k = 0; k < this->GetNumberOfStrings(); ++k)
    {
      const std::string listed = this->GetString(k);
      if (this->GetFieldAssociation(k) == vtkDataObject::POINT &&
        (name.empty() || (active && listed == active->GetName())))
      {
        name = listed;
      }
    }
    return name;
  }
};

/// ParaView makes a domain through the interpreter, by its class's name.
void RegisterMappedArrayDomain(vtkClientServerInterpreter* interpreter)
{
  interpreter->AddNewInstanceFunction("vtkSMMappedArrayDomain",
    [](void* /*context*/) -> vtkObjectBase* { return vtkSMMappedArrayDomain::New(); });
}

[[maybe_unused]] const bool Registered =
  (vtkClientServerInterpreterInitializer::GetInitializer()->RegisterCallback(
     RegisterMappedArrayDomain),
    true);

}
