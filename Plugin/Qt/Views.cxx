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
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkSmartPointer.h>

#include <memory>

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

void Delete(pqDataRepresentation* representation)
{
  Hide(representation);
  // pqObjectBuilder would leave the representation's axes behind, which fail on a table.
  Controller()->UnRegisterRepresentationProxy(representation->getProxy());
}

pqPipelineSource* AddFilter(
  const char* type, const char* name, pqOutputPort* input, pqPipelineSource* active)
{
  // pqObjectBuilder would leave it waiting for Apply.
  const auto proxy = vtk::TakeSmartPointer(active->proxyManager()->NewProxy("filters", type));
  if (!proxy)
  {
    return nullptr;
  }
  // Registering makes it active for a moment. If the Properties panel saw that, it would make
  // widgets for it, and they would ask for Apply each time its input changes its type.
  const QSignalBlocker unseen(pqActiveObjects::instance());
  Controller controller;
  controller->PreInitializeProxy(proxy);
  vtkSMPropertyHelper(proxy, "Input").Set(input->getSource()->getProxy(), input->getPortNumber());
  controller->PostInitializeProxy(proxy);
  controller->RegisterPipelineProxy(
    proxy, active->proxyManager()->GetUniqueProxyName("sources", name).c_str());
  pqActiveObjects::instance().setActiveSource(active);
  return pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(proxy);
}

void AfterFirstApply(pqPipelineSource* filter, const std::function<void()>& act)
{
  const auto once = std::make_shared<QMetaObject::Connection>();
  *once = QObject::connect(filter, &pqProxy::modifiedStateChanged, filter,
    [filter, once, act]
    {
      if (filter->modifiedState() == pqProxy::UNMODIFIED && QObject::disconnect(*once))
      {
        act();
      }
    });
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
