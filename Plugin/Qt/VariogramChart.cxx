#include "VariogramChart.h"

#include <pqDataRepresentation.h>
#include <pqView.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>

#include <QStringList>

namespace bounded::gui
{
namespace
{

// The values of ParaView's enumerations for charts.
constexpr const char* NoLine = "0";
constexpr const char* CircleMarker = "4";
constexpr int TopLeft = 0;

/// The property lists each series' name, and then its values. With blocks, a series has the name of
/// its column, followed by that of its block.
void SetForColumn(
  vtkSMProxy* chart, const char* property, const QString& column, const QStringList& values)
{
  vtkSMPropertyHelper list(chart, property);
  const auto count = static_cast<unsigned int>(values.size());
  for (unsigned int name = 0; name + count < list.GetNumberOfElements(); name += count + 1)
  {
    for (unsigned int k = 0; k < count && QString(list.GetAsString(name)).startsWith(column); ++k)
    {
      list.Set(name + 1 + k, qUtf8Printable(values[static_cast<int>(k)]));
    }
  }
}

}

void StyleVariogramChart(pqDataRepresentation* chart)
{
  {
    vtkSMProxy* series = chart->getProxy();
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", series);
    vtkSMPropertyHelper(series, "UseIndexForXAxis").Set(0);
    vtkSMPropertyHelper(series, "XArrayName").Set("Distance");
    SetForColumn(series, "SeriesVisibility", "Distance", { "0" });
    SetForColumn(series, "SeriesVisibility", "Pairs", { "0" });
    SetForColumn(series, "SeriesVisibility", "Semivariance", { "1" });
    SetForColumn(series, "SeriesLineStyle", "Semivariance", { NoLine });
    SetForColumn(series, "SeriesMarkerStyle", "Semivariance", { CircleMarker });
    SetForColumn(series, "SeriesMarkerSize", "Semivariance", { "9" });
    SetForColumn(series, "SeriesColor", "Semivariance", { "0", "0", "0" });
    SetForColumn(series, "SeriesVisibility", "Model", { "1" });
    // The Display panel writes back any value that it would round or spell otherwise, which would
    // make a step of its own for undo.
    SetForColumn(series, "SeriesColor", "Model", { "0", "0", "1" });
    if (series->GetProperty("SeriesOpacity"))
    {
      SetForColumn(series, "SeriesOpacity", "", { "1" });
    }
    series->UpdateVTKObjects();
  }
  vtkSMProxy* view = chart->getView()->getProxy();
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", view);
  vtkSMPropertyHelper(view, "BottomAxisTitle").Set("Distance between two sites");
  vtkSMPropertyHelper(view, "LeftAxisTitle").Set("Semivariance");
  // A variogram rises to the right.
  vtkSMPropertyHelper(view, "LegendLocation").Set(TopLeft);
  view->UpdateVTKObjects();
}

}
