#ifndef BoundedSurfaces_Qt_Views_h
#define BoundedSurfaces_Qt_Views_h

// Showing, hiding, opening and closing, as the user would do them: a trace records each, and so
// does the undo set that is open.

#include <QList>

#include <functional>

class pqDataRepresentation;
class pqOutputPort;
class pqPipelineSource;
class pqServer;
class pqView;

namespace bounded::gui
{

constexpr const char* RenderView = "RenderView";
constexpr const char* SpreadSheetView = "SpreadSheetView";
constexpr const char* LineChartView = "XYChartView";

QList<pqDataRepresentation*> RepresentationsOf(pqPipelineSource* source);
QList<pqDataRepresentation*> VisibleRepresentations(pqPipelineSource* source);

/// Null if the view cannot show the source.
pqDataRepresentation* Show(pqPipelineSource* source, pqView* view);
void Hide(pqDataRepresentation* representation);
void Hide(pqPipelineSource* source, pqView* view, int port = 0);
void Delete(pqDataRepresentation* representation);

/// A new filter that needs no Apply, with a name that begins with `name`; null if ParaView lacks
/// the `type`. It leaves `active` as the active source.
pqPipelineSource* AddFilter(
  const char* type, const char* name, pqOutputPort* input, pqPipelineSource* active);

/// Calls `act` once, when the new filter has been applied and shown.
void AfterFirstApply(pqPipelineSource* filter, const std::function<void()>& act);

/// Beside the active view.
pqView* OpenView(const char* type, pqServer* server);
/// Gives its room back to its neighbour.
void CloseView(pqView* view);

/// One that shows the source, else the active one, else any, else a new one.
pqView* RenderViewFor(pqPipelineSource* source);

}

#endif
