#include "Caption.h"

#include "Views.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>

namespace bounded::gui
{
namespace
{

/// Each block has its own Caption, and after an error there is none. VTK takes $ for the start of a
/// formula unless it is escaped, and | for a column; it would print that escape, so a broken bar
/// stands in.
constexpr const char* CaptionExpression =
  "chr(10).join(dict.fromkeys(each.GetValue(0) for each in ["
  "block.VTKObject.GetFieldData().GetAbstractArray('Caption') for block in "
  "(input if input.IsA('vtkCompositeDataSet') else [input])] if each))"
  ".replace('$', chr(92) + '$').replace('|', chr(166))";

pqPipelineSource* CaptionOf(pqPipelineSource* filter)
{
  for (pqPipelineSource* consumer : filter->getAllConsumers())
  {
    vtkSMProxy* proxy = consumer->getProxy();
    if (qstrcmp(proxy->GetXMLName(), "PythonAnnotation") == 0 &&
      qstrcmp(vtkSMPropertyHelper(proxy, "Expression").GetAsString(), CaptionExpression) == 0)
    {
      return consumer;
    }
  }
  return nullptr;
}

/// pqObjectBuilder would leave it waiting for Apply.
pqPipelineSource* NewCaption(pqPipelineSource* filter)
{
  const auto proxy =
    vtk::TakeSmartPointer(filter->proxyManager()->NewProxy("filters", "PythonAnnotation"));
  if (!proxy)
  {
    return nullptr;
  }
  // Registering makes it active for a moment. If the Properties panel saw that, it would make
  // widgets for the caption, and they would ask for Apply each time the filter's output changes its
  // type.
  const QSignalBlocker unseen(pqActiveObjects::instance());
  vtkNew<vtkSMParaViewPipelineController> controller;
  controller->PreInitializeProxy(proxy);
  vtkSMPropertyHelper(proxy, "Input").Set(filter->getProxy());
  controller->PostInitializeProxy(proxy);
  controller->RegisterPipelineProxy(
    proxy, filter->proxyManager()->GetUniqueProxyName("sources", "Caption").c_str());
  {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy.Get());
    vtkSMPropertyHelper(proxy, "ArrayAssociation").Set(vtkDataObject::FIELD);
    vtkSMPropertyHelper(proxy, "Expression").Set(CaptionExpression);
    proxy->UpdateVTKObjects();
  }
  pqActiveObjects::instance().setActiveSource(filter);
  return pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(proxy);
}

}

bool IsCaptionShown(pqPipelineSource* filter)
{
  pqPipelineSource* caption = CaptionOf(filter);
  return caption && !VisibleRepresentations(caption).isEmpty();
}

void SetCaptionShown(pqPipelineSource* filter, bool shown)
{
  BEGIN_UNDO_SET(shown ? "Show Caption" : "Hide Caption");
  pqPipelineSource* caption = CaptionOf(filter);
  if (shown)
  {
    const bool isNew = !caption;
    caption = isNew ? NewCaption(filter) : caption;
    pqDataRepresentation* text = caption ? Show(caption, RenderViewFor(filter)) : nullptr;
    if (text && isNew)
    {
      SM_SCOPED_TRACE(PropertiesModified).arg("proxy", text->getProxy());
      vtkSMPropertyHelper(text->getProxy(), "Justification").Set("Left");
      text->getProxy()->UpdateVTKObjects();
    }
  }
  else if (caption)
  {
    for (pqDataRepresentation* each : VisibleRepresentations(caption))
    {
      Hide(each);
    }
  }
  END_UNDO_SET();
}

}
