#include "Caption.h"

#include "Views.h"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqPipelineSource.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkDataObject.h>
#include <vtkSMPropertyHelper.h>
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

pqPipelineSource* NewCaption(pqPipelineSource* filter)
{
  pqPipelineSource* caption =
    AddFilter("PythonAnnotation", "Caption", filter->getOutputPort(0), filter);
  if (caption)
  {
    vtkSMProxy* proxy = caption->getProxy();
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
    vtkSMPropertyHelper(proxy, "ArrayAssociation").Set(vtkDataObject::FIELD);
    vtkSMPropertyHelper(proxy, "Expression").Set(CaptionExpression);
    proxy->UpdateVTKObjects();
  }
  return caption;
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
