#include "pqBoundedAutoStart.h"

#include "MapView.h"
#include "OutputViews.h"
#include "Proxies.h"
#include "SpaceView.h"
#include "StartingValues.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqServerManagerModel.h>

#include <QTimer>

namespace
{

/// A second input moves a filter in the Pipeline Browser, which then selects another item.
void KeepActive(pqPipelineSource* /*producer*/, pqPipelineSource* consumer)
{
  pqActiveObjects& active = pqActiveObjects::instance();
  if (consumer == active.activeSource() && bounded::gui::IsOurFilter(consumer->getProxy()))
  {
    QTimer::singleShot(0, consumer,
      [consumer, &active]
      {
        // The filter may still be active but no longer selected, which greys out the Filters menu.
        active.setSelection({ consumer }, consumer);
      });
  }
}

}

void pqBoundedAutoStart::startup()
{
  pqApplicationCore* application = pqApplicationCore::instance();
  pqServerManagerModel* model = application->getServerManagerModel();
  connect(model, &pqServerManagerModel::sourceAdded, this,
    [](pqPipelineSource* source)
    {
      auto* filter = qobject_cast<pqPipelineFilter*>(source);
      if (filter && bounded::gui::IsOurFilter(filter->getProxy()))
      {
        bounded::gui::PrepareForSavedDefaults(filter->getProxy());
        bounded::gui::ShowOutputAfterEachApply(filter);
      }
    });
  // Scripts and state files do not go through the builder.
  connect(application->getObjectBuilder(), &pqObjectBuilder::filterCreated, this,
    [](pqPipelineSource* filter)
    {
      if (bounded::gui::IsOurFilter(filter->getProxy()))
      {
        bounded::gui::GiveStartingValues(filter->getProxy());
      }
      auto* consumer = qobject_cast<pqPipelineFilter*>(filter);
      auto* producer = consumer && consumer->getAnyInput()
        ? qobject_cast<pqPipelineFilter*>(consumer->getAnyInput()->getSource())
        : nullptr;
      if (!producer || !bounded::gui::IsOurFilter(producer->getProxy()))
      {
        return;
      }
      if (bounded::gui::ShapeOf(producer) == bounded::gui::Shape::Volume)
      {
        bounded::gui::FollowVolume(consumer);
      }
      else if (qstrcmp(filter->getProxy()->GetXMLName(), "Contour") == 0)
      {
        bounded::gui::DrawInBlack(consumer);
      }
    });
  connect(model, &pqServerManagerModel::preConnectionAdded, this, KeepActive);
  connect(model, &pqServerManagerModel::preConnectionRemoved, this, KeepActive);
}
