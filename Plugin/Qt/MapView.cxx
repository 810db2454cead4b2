#include "MapView.h"

#include "Views.h"

#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqRenderView.h>
#include <vtkDataObject.h>
#include <vtkDataSetAttributes.h>
#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVGeneralSettings.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>

#include <array>

namespace bounded::gui
{

bool IsCloud(pqDataRepresentation* input)
{
  // A cloud has no cells, one cell for all its points, or one for each that has a position.
  vtkPVDataInformation* data = input->getInputDataInformation();
  const QString style =
    vtkSMPropertyHelper(input->getProxy(), "Representation", /*quiet=*/true).GetAsString();
  return style == "Map Overlay" || style.startsWith("Point") ||
    data->GetNumberOfCells() <= data->GetNumberOfDataSets() ||
    data->GetNumberOfCells() == data->GetNumberOfPoints();
}

void ShowLegend(pqDataRepresentation* representation)
{
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(representation->getProxy());
  if (display && display->GetUsingScalarColoring() &&
    vtkPVGeneralSettings::GetInstance()->GetScalarBarMode() ==
      vtkPVGeneralSettings::AUTOMATICALLY_SHOW_AND_HIDE_SCALAR_BARS)
  {
    display->SetScalarBarVisibility(representation->getView()->getProxy(), true);
  }
}

void ColourBy(pqDataRepresentation* map, const char* array, int association)
{
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(map->getProxy());
  vtkSMProxy* oldColours = map->getLookupTableProxy();
  if (display && display->SetScalarColoring(array, association) && qstrlen(array) > 0)
  {
    display->RescaleTransferFunctionToDataRange(/*extend=*/true, /*force=*/false);
  }
  vtkNew<vtkSMTransferFunctionManager>()->HideScalarBarIfNotNeeded(
    oldColours, map->getView()->getProxy());
}

void ShowWithLegend(pqPipelineSource* source, pqView* view)
{
  if (pqDataRepresentation* shown = Show(source, view))
  {
    ShowLegend(shown);
  }
}

pqView* ShowMap(pqPipelineFilter* filter)
{
  auto* view = qobject_cast<pqRenderView*>(RenderViewFor(filter));
  const pqDataRepresentation* map = filter->getRepresentation(0, view);
  if (!map || !map->isVisible())
  {
    ShowWithLegend(filter, view);
    if (view->getNumberOfVisibleDataRepresentations() == 1)
    {
      view->resetDisplay();
      view->updateInteractionMode(filter->getOutputPort(0));
    }
  }
  for (pqOutputPort* input : filter->getInputs("Input"))
  {
    pqDataRepresentation* shown = input->getRepresentation(view);
    if (shown && shown->isVisible() && !IsCloud(shown))
    {
      Hide(shown);
    }
  }
  return view;
}

void PaintBlack(pqDataRepresentation* shown)
{
  ColourBy(shown, "", vtkDataObject::POINT);
  // ParaView's white is lost in the middle of its colour map.
  constexpr std::array<double, 3> black{};
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", shown->getProxy());
  for (const char* colour : { "AmbientColor", "DiffuseColor" })
  {
    vtkSMPropertyHelper(shown->getProxy(), colour, /*quiet=*/true).Set(black.data(), 3);
  }
  shown->getProxy()->UpdateVTKObjects();
}

void DrawInBlack(pqPipelineFilter* contour)
{
  AfterFirstApply(contour,
    [contour]
    {
      for (pqDataRepresentation* lines : VisibleRepresentations(contour))
      {
        PaintBlack(lines);
      }
    });
}

void KeepColoured(pqDataRepresentation* map, bool always)
{
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(map->getProxy());
  vtkSMViewProxy* view = map->getView()->getViewProxy();
  {
    SM_SCOPED_TRACE(CallMethod).arg(view).arg("Update");
    view->Update();
  }
  // ParaView renders only those views that it has had to update itself.
  map->getView()->render();

  vtkPVDataInformation* data = map->getInputDataInformation();
  vtkPVArrayInformation* first =
    data->GetPointDataInformation()->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
  if (!display || !first)
  {
    return;
  }
  if (display->GetUsingScalarColoring() ? !display->GetArrayInformationForColorArray() : always)
  {
    ColourBy(map, first->GetName(), vtkDataObject::POINT);
    ShowLegend(map);
  }
}

}
