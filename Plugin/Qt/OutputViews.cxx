#include "OutputViews.h"

#include "MapView.h"
#include "Proxies.h"
#include "ShelvedMap.h"
#include "SpaceView.h"
#include "VariogramChart.h"
#include "Views.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSmartPointer.h>

#include <QTimer>

#include <utility>
#include <vector>

namespace bounded::gui
{
namespace
{

// What there is to remember is kept in annotations, which state files and undo restore.
/// On a view that was opened for a filter's table.
constexpr const char* OpenedForTable = "BoundedSurfaces.OpenedForTable";
/// On a representation that is to be shown again with the output that needs this type of view.
constexpr const char* ReturnsWith = "BoundedSurfaces.ReturnsWith";

const char* ViewTypeFor(pqPipelineSource* filter)
{
  const QString output = ChoiceOf(filter->getProxy(), "OutputType");
  if (output == "Variogram")
  {
    return LineChartView;
  }
  return output == "Volumes" ? SpreadSheetView : RenderView;
}

bool IsUndoingOrRedoing()
{
  const pqUndoStack* undo = pqApplicationCore::instance()->getUndoStack();
  return undo && (undo->getInUndo() || undo->getInRedo());
}

/// Of the source, and of everything downstream.
QList<pqDataRepresentation*> DependentRepresentations(pqPipelineSource* source)
{
  QList<pqDataRepresentation*> representations = RepresentationsOf(source);
  for (pqPipelineSource* consumer : source->getAllConsumers())
  {
    representations.append(DependentRepresentations(consumer));
  }
  return representations;
}

/// A filter such as Contour would fail on a table, so it is hidden for as long as there is one.
void PutAway(pqPipelineSource* filter, const char* type)
{
  for (pqDataRepresentation* each : DependentRepresentations(filter))
  {
    if (each->isVisible())
    {
      each->getProxy()->SetAnnotation(ReturnsWith, type);
      Hide(each);
    }
  }
}

void BringBack(pqPipelineSource* filter, const char* type, const char* putAway)
{
  for (pqDataRepresentation* each : DependentRepresentations(filter))
  {
    const QString returnsWith = each->getProxy()->GetAnnotation(ReturnsWith);
    if (returnsWith == type)
    {
      each->getProxy()->RemoveAnnotation(ReturnsWith);
      ShowWithLegend(each->getInput(), each->getView());
    }
    else if (returnsWith == putAway)
    {
      // Only for a trace, which records nothing else while it records the filter's properties.
      Hide(each);
    }
  }
}

/// At the first Apply ParaView takes the active view if it can, and else opens a spreadsheet.
void ReviseFirstViews(pqPipelineFilter* filter, const char* type)
{
  for (pqDataRepresentation* each : VisibleRepresentations(filter))
  {
    pqView* view = each->getView();
    if (view->getViewType() == SpreadSheetView && view->getRepresentations().size() == 1)
    {
      view->getProxy()->SetAnnotation(OpenedForTable, "1");
    }
    const bool wantsMap = qstrcmp(type, RenderView) == 0;
    if (wantsMap ? view->getViewType() == SpreadSheetView : view->getViewType() != type)
    {
      Hide(each);
      // A spreadsheet shows one source at a time, and was showing the table that is our input.
      for (pqOutputPort* input : filter->getInputs("Input"))
      {
        if (view->getViewType() == SpreadSheetView && input->getRepresentation(view))
        {
          Show(input->getSource(), view);
        }
      }
    }
  }
}

void CloseEmptiedTableViews(pqPipelineSource* filter)
{
  for (pqView* view : filter->getViews())
  {
    if (view->getProxy()->HasAnnotation(OpenedForTable) &&
      view->getNumberOfVisibleDataRepresentations() == 0)
    {
      CloseView(view);
    }
  }
}

pqView* ShowTable(pqPipelineSource* filter, const char* type)
{
  for (pqDataRepresentation* each : VisibleRepresentations(filter))
  {
    if (each->getView()->getViewType() == type)
    {
      return each->getView();
    }
  }
  pqView* view = OpenView(type, filter->getServer());
  view->getProxy()->SetAnnotation(OpenedForTable, "1");
  Show(filter, view);
  return view;
}

/// Undo reopens a spreadsheet before the table is back, and it then turns to the map's points.
void KeepRowsShown(pqPipelineSource* filter)
{
  for (pqDataRepresentation* each : VisibleRepresentations(filter))
  {
    pqView* view = each->getView();
    if (view->getViewType() == SpreadSheetView && qstrcmp(ViewTypeFor(filter), RenderView) != 0 &&
      vtkSMPropertyHelper(view->getProxy(), "FieldAssociation").GetAsInt() == vtkDataObject::POINT)
    {
      vtkSMPropertyHelper(view->getProxy(), "FieldAssociation").Set(vtkDataObject::ROW);
      view->getProxy()->UpdateVTKObjects();
      view->render();
    }
  }
}

/// Acts at two moments within Apply's undo set. When the panel sets OutputType, the filter has not
/// yet been told, and the old output is put away. When the proxy's state becomes UNMODIFIED, the
/// views have not yet been updated, and the new output is shown. So neither Apply nor undo, which
/// takes these steps backwards, ever has a table in a render view.
class ApplyWatcher : public QObject
{
public:
  explicit ApplyWatcher(pqPipelineFilter* filter)
    : QObject(filter)
    , Filter(filter)
    , OutputType(filter->getProxy()->GetProperty("OutputType"))
  {
    connect(filter, &pqProxy::modifiedStateChanged, this, &ApplyWatcher::OnStateChanged);
    connect(
      filter, QOverload<pqPipelineSource*>::of(&pqPipelineSource::dataUpdated), this,
      [this] { KeepRowsShown(this->Filter); }, Qt::QueuedConnection);
    this->Observer = this->OutputType->AddObserver(
      vtkCommand::ModifiedEvent, this, &ApplyWatcher::OnOutputTypeSet);
  }

  ~ApplyWatcher() override { this->OutputType->RemoveObserver(this->Observer); }

private:
  Q_DISABLE_COPY(ApplyWatcher)

  void OnOutputTypeSet()
  {
    if (this->State != pqProxy::MODIFIED || IsUndoingOrRedoing())
    {
      return;
    }
    if (WorksInSpace(this->Filter))
    {
      this->DropRepresentations();
      return;
    }
    if (qstrcmp(ViewTypeFor(this->Filter), this->TypeBefore) == 0)
    {
      return;
    }
    if (qstrcmp(this->TypeBefore, RenderView) == 0)
    {
      this->Shelf.clear();
    }
    for (pqDataRepresentation* each : RepresentationsOf(this->Filter))
    {
      if (each->getView()->getViewType() == RenderView)
      {
        this->Shelf.emplace_back(each);
      }
    }
    PutAway(this->Filter, this->TypeBefore);
  }

  /// Only a representation that was made for a grid can draw a volume, and that takes nothing else.
  void DropRepresentations()
  {
    for (pqDataRepresentation* each : RepresentationsOf(this->Filter))
    {
      if (each->getView()->getViewType() == RenderView)
      {
        Delete(each);
        this->Dropped = true;
      }
    }
  }

  void OnStateChanged()
  {
    const pqProxy::ModifiedState before = std::exchange(this->State, this->Filter->modifiedState());
    if (this->State == pqProxy::MODIFIED)
    {
      vtkPVDataInformation* data = this->Filter->getOutputPort(0)->getDataInformation();
      this->TypeBefore = ViewTypeFor(this->Filter);
      this->WasEmpty = data->GetNumberOfPoints() + data->GetNumberOfRows() == 0;
      // After an error the view is still arranged for the result before it.
      this->ShapeBefore = this->WasEmpty ? this->ShapeBefore : ShapeOf(this->Filter);
    }
    else if (this->State == pqProxy::UNMODIFIED && before != pqProxy::UNMODIFIED &&
      !IsUndoingOrRedoing())
    {
      this->OnApplied(before == pqProxy::UNINITIALIZED);
    }
  }

  void OnApplied(bool first)
  {
    const char* type = ViewTypeFor(this->Filter);
    const bool isMap = qstrcmp(type, RenderView) == 0;
    const bool switched = !first && qstrcmp(type, this->TypeBefore) != 0;
    if (first)
    {
      ReviseFirstViews(this->Filter, type);
    }
    else if (switched)
    {
      for (const ShelvedMap& map : this->Shelf)
      {
        if (isMap)
        {
          map.Restore(this->Filter);
        }
        else if (map.GetView())
        {
          Hide(this->Filter, map.GetView()); // For a trace, as in BringBack.
        }
      }
      BringBack(this->Filter, type, this->TypeBefore);
    }
    const bool dropped = std::exchange(this->Dropped, false);
    if (first || switched || dropped)
    {
      CloseEmptiedTableViews(this->Filter);
      pqActiveObjects::instance().setActiveView(
        isMap ? ShowMap(this->Filter) : ShowTable(this->Filter, type));
    }

    // After an error there was no array to colour by, and no series to style.
    const bool anew = first || switched || this->WasEmpty;
    for (pqDataRepresentation* each : VisibleRepresentations(this->Filter))
    {
      const QString shownIn = each->getView()->getViewType();
      if (shownIn == type && isMap)
      {
        KeepColoured(each, !first && this->WasEmpty);
        ArrangeView(this->Filter, each, this->ShapeBefore, dropped);
      }
      else if (shownIn == type && shownIn == LineChartView && anew)
      {
        StyleVariogramChart(each);
      }
    }
    // No view updates a hidden filter, and its result box would describe the earlier settings.
    if (VisibleRepresentations(this->Filter).isEmpty())
    {
      QTimer::singleShot(0, this, [this] { this->Filter->updatePipeline(); });
    }
  }

  pqPipelineFilter* Filter;
  vtkSmartPointer<vtkSMProperty> OutputType;
  unsigned long Observer = 0;
  pqProxy::ModifiedState State = pqProxy::UNMODIFIED;
  const char* TypeBefore = RenderView;
  bool WasEmpty = false;
  bool Dropped = false;
  Shape ShapeBefore = Shape::Nothing;
  std::vector<ShelvedMap> Shelf;
};

}

void ShowOutputAfterEachApply(pqPipelineFilter* filter)
{
  new ApplyWatcher(filter); // The filter owns it.
}

}
