#include "Views.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <vtkNew.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

namespace bounded::gui
{

using Controller = vtkNew<vtkSMParaViewPipelineControllerWithRendering>;

QList<pqDataRepresentation*> RepresentationsOf(pqPipelineSource* source)
{
  QList<pqDataRepresentation*> representations;
  for (int port = 0; port < source->getNumberOfOutputPorts(); ++port)
  {
    for (pqDataRepresentation* each : source->getRepresentations(port, nullptr))
    {
      if (each->getView())
      {
        representations.append(each);
      }
    }
  }
  return representations;
}

QList<pqDataRepresentation*> VisibleRepresentations(pqPipelineSource* source)
{
  QList<pqDataRepresentation*> visible;
  for (pqDataRepresentation* each : RepresentationsOf(source))
  {
    if (each->isVisible())
    {
      visible.append(each);
    }
  }
  return visible;
}

pqDataRepresentation* Show(pqPipelineSource* source, pqView* view)
{
  Controller()->Show(source->getSourceProxy(), 0, view->getViewProxy());
  view->render();
  return source->getRepresentation(0, view);
}

void Hide(pqDataRepresentation* representation)
{
  Hide(representation->getInput(), representation->getView(),
    representation->getOutputPortFromInput()->getPortNumber());
}

void Hide(pqPipelineSource* source, pqView* view, int port)
{
  Controller()->Hide(source->getSourceProxy(), port, view->getViewProxy());
  view->render();
}

pqView* OpenView(const char* type, pqServer* server)
{
  const pqActiveObjects& active = pqActiveObjects::instance();
  vtkSMViewLayoutProxy* layout = active.activeLayout();
  const int location = active.activeLayoutLocation();
  pqView* view = pqApplicationCore::instance()->getObjectBuilder()->createView(type, server);
  Controller()->AssignViewToLayout(view->getViewProxy(), layout, location);
  return view;
}

void CloseView(pqView* view)
{
  // The layout deletes the view's widget and then processes events, among them a pending render.
  view->cancelPendingRenders();
  vtkSMViewLayoutProxy* layout = vtkSMViewLayoutProxy::FindLayout(view->getViewProxy());
  const int location = layout ? layout->RemoveView(view->getViewProxy()) : 0;
  pqApplicationCore::instance()->getObjectBuilder()->destroy(view);
  // Location 0 is the whole layout.
  if (location > 0)
  {
    layout->Collapse(location);
  }
}

pqView* RenderViewFor(pqPipelineSource* source)
{
  QList<pqView*> candidates;
  for (pqDataRepresentation* each : VisibleRepresentations(source))
  {
    candidates.append(each->getView());
  }
  candidates.append(pqActiveObjects::instance().activeView());
  candidates.append(pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView*>(
    source->getServer()));
  for (pqView* view : candidates)
  {
    if (qobject_cast<pqRenderView*>(view))
    {
      return view;
    }
  }
  return OpenView(RenderView, source->getServer());
}

}
