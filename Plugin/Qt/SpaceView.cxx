#include "SpaceView.h"

#include "MapView.h"
#include "Proxies.h"
#include "Views.h"

#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqRenderView.h>
#include <vtkAlgorithm.h>
#include <vtkBoundingBox.h>
#include <vtkImageData.h>
#include <vtkPVDataInformation.h>
#include <vtkPVRenderView.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMTrace.h>

#include <QTimer>

#include <algorithm>
#include <array>
#include <cmath>

namespace bounded::gui
{
namespace
{

using Triple = std::array<double, 3>;

constexpr const char* SitesInSpace = "SitesInSpace";

vtkBoundingBox BoxOf(pqOutputPort* port)
{
  return { port->getDataInformation()->GetBounds() };
}

bool HasNoDepth(pqOutputPort* port)
{
  const vtkBoundingBox box = BoxOf(port);
  return !box.IsValid() || box.GetLength(2) == 0;
}

/// Soils and seas are too thin to see, and a table's axes have unlike units. A side that is under
/// a tenth of the longest is stretched to about half of it.
Triple ScaleFor(const vtkBoundingBox& box)
{
  Triple scale{ 1, 1, 1 };
  for (int axis = 0; axis < 3; ++axis)
  {
    if (const double ratio = box.GetMaxLength() / box.GetLength(axis);
        ratio > 10 && std::isfinite(ratio))
    {
      const double unit = std::pow(10, std::floor(std::log10(ratio / 2)));
      scale[axis] = unit * std::floor(ratio / 2 / unit);
    }
  }
  return scale;
}

/// Calls `set` with the proxy, in a way that a trace records.
template <typename Set>
void Edit(vtkSMProxy* proxy, const Set& set)
{
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
  set(proxy);
  proxy->UpdateVTKObjects();
}

void SetScale(pqDataRepresentation* shown, const Triple& scale)
{
  Edit(shown->getProxy(),
    [&](vtkSMProxy* display)
    { vtkSMPropertyHelper(display, "Scale", /*quiet=*/true).Set(scale.data(), 3); });
}

/// Without it, the view's Axes Grid would be labelled with the stretched coordinates.
void SetScaleOfAxes(pqView* view, const Triple& scale)
{
  if (vtkSMProxy* axes =
        vtkSMPropertyHelper(view->getProxy(), "AxesGrid", /*quiet=*/true).GetAsProxy())
  {
    Edit(
      axes, [&](vtkSMProxy* grid) { vtkSMPropertyHelper(grid, "DataScale").Set(scale.data(), 3); });
  }
}

void SetStyle(pqDataRepresentation* shown, const char* style)
{
  SM_SCOPED_TRACE(CallMethod).arg(shown->getProxy()).arg("SetRepresentationType").arg(style);
  vtkSMRepresentationProxy::SetRepresentationType(shown->getProxy(), style);
}

/// Dots that a model hides when they are behind it.
void DrawAsBeads(pqDataRepresentation* sites, bool black)
{
  SetStyle(sites, "Points");
  if (black)
  {
    PaintBlack(sites);
  }
  Edit(sites->getProxy(),
    [black](vtkSMProxy* display)
    {
      vtkSMPropertyHelper(display, "RenderPointsAsSpheres").Set(1);
      vtkSMPropertyHelper(display, "PointSize").Set(black ? 9.0 : 6.0);
    });
}

pqPipelineSource* SitesBeside(pqPipelineFilter* filter)
{
  for (pqPipelineSource* sibling : filter->getInput("Input", 0)->getConsumers())
  {
    if (qstrcmp(sibling->getProxy()->GetXMLName(), SitesInSpace) == 0)
    {
      return sibling;
    }
  }
  return nullptr;
}

void CopyColumns(pqPipelineFilter* filter, pqPipelineSource* sites)
{
  Edit(sites->getProxy(),
    [filter](vtkSMProxy* proxy)
    {
      for (const char* name : { "Scalars", "XColumn", "YColumn", "ZColumn" })
      {
        proxy->GetProperty(name)->Copy(filter->getProxy()->GetProperty(name));
      }
    });
}

/// The input's own points, or else their copies in space. Null if the input is no cloud.
pqDataRepresentation* ShowSites(pqPipelineFilter* filter, pqView* view)
{
  pqOutputPort* input = filter->getInput("Input", 0);
  pqDataRepresentation* own = input->getRepresentation(view);
  if (!HasNoDepth(input))
  {
    return own && own->isVisible() ? own : nullptr;
  }
  if (own)
  {
    Hide(own);
  }
  pqPipelineSource* sites = SitesBeside(filter);
  sites = sites ? sites : AddFilter(SitesInSpace, "Sites", input, filter);
  CopyColumns(filter, sites);
  return Show(sites, view);
}

/// With z up, from the south-east and a little above; or else straight down.
void PlaceCamera(pqView* view, bool inSpace)
{
  const Triple focus{};
  const Triple position = inSpace ? Triple{ 1, -2, 1 } : Triple{ 0, 0, 1 };
  const Triple up = inSpace ? Triple{ 0, 0, 1 } : Triple{ 0, 1, 0 };
  Edit(view->getProxy(),
    [&](vtkSMProxy* proxy)
    {
      vtkSMPropertyHelper(proxy, "InteractionMode")
        .Set(inSpace ? vtkPVRenderView::INTERACTION_MODE_3D : vtkPVRenderView::INTERACTION_MODE_2D);
      vtkSMPropertyHelper(proxy, "CameraFocalPoint").Set(focus.data(), 3);
      vtkSMPropertyHelper(proxy, "CameraPosition").Set(position.data(), 3);
      vtkSMPropertyHelper(proxy, "CameraViewUp").Set(up.data(), 3);
    });
  view->resetDisplay();
}

/// VTK's volume rendering draws nothing, or a wrong part, if an axis descends. On a rectilinear
/// grid it also places blanking as if the axes were even, and paints the holes that it misses as
/// highs.
bool RendersAsVolume(pqOutputPort* port)
{
  if (!port->getDataInformation()->DataSetTypeIsA(VTK_IMAGE_DATA))
  {
    return false;
  }
  // The data information of a remote server does not have the spacing.
  auto* filter = vtkAlgorithm::SafeDownCast(port->getSource()->getProxy()->GetClientSideObject());
  auto* image = filter ? vtkImageData::SafeDownCast(filter->GetOutputDataObject(0)) : nullptr;
  return !image || *std::min_element(image->GetSpacing(), image->GetSpacing() + 3) > 0;
}

void ShowVolume(pqDataRepresentation* shown, const Triple& scale)
{
  SetStyle(shown, RendersAsVolume(shown->getOutputPortFromInput()) ? "Volume" : "Surface");
  vtkBoundingBox box = BoxOf(shown->getOutputPortFromInput());
  box.Scale(scale[0], scale[1], scale[2]);
  Edit(shown->getProxy(),
    [&](vtkSMProxy* display)
    {
      // ParaView's is about one cell, through which only the outer cells are seen.
      vtkSMPropertyHelper(display, "ScalarOpacityUnitDistance", /*quiet=*/true)
        .Set(box.GetDiagonalLength() / 16);
    });
}

void ShowInSpace(pqPipelineFilter* filter, pqDataRepresentation* shown, Shape shape)
{
  pqView* view = shown->getView();
  const bool hasSites = filter->getProxy()->GetProperty("ZColumn") != nullptr;
  const bool ofSites = ChoiceOf(filter->getProxy(), "OutputType") == "Sites";
  const Triple scale = shape == Shape::Volume || ofSites ? ScaleFor(BoxOf(filter->getOutputPort(0)))
                                                         : Triple{ 1, 1, 1 };
  SetScale(shown, scale);
  SetScaleOfAxes(view, scale);
  if (shape == Shape::Volume)
  {
    ShowVolume(shown, scale);
  }
  else if (IsCloud(shown))
  {
    DrawAsBeads(shown, false);
  }
  else
  {
    SetStyle(shown, "Surface");
  }
  for (pqOutputPort* probe : filter->getInputs("Probe"))
  {
    Hide(probe->getSource(), view, probe->getPortNumber());
  }
  if (pqDataRepresentation* sites = hasSites ? ShowSites(filter, view) : nullptr)
  {
    SetScale(sites, scale);
    const char* values =
      vtkSMPropertyHelper(filter->getProxy(), "Scalars").GetInputArrayNameToProcess();
    ColourBy(sites, values, vtkDataObject::POINT);
    DrawAsBeads(sites, shape == Shape::Model);
    if (ofSites)
    {
      Hide(sites);
    }
  }
  ShowLegend(shown);
  // In a view that was empty, ParaView turns the camera itself at the end of Apply.
  QTimer::singleShot(0, view, [view] { PlaceCamera(view, true); });
}

}

bool WorksInSpace(pqPipelineFilter* filter)
{
  // Only a surface over a plane has heights.
  vtkSMProperty* heights = filter->getProxy()->GetProperty("HeightMode");
  return !heights || qstrcmp(heights->GetPanelVisibility(), "never") == 0;
}

Shape ShapeOf(pqPipelineFilter* filter)
{
  pqOutputPort* output = filter->getOutputPort(0);
  vtkPVDataInformation* data = output->getDataInformation();
  if (data->GetNumberOfPoints() == 0)
  {
    return Shape::Nothing;
  }
  if (!WorksInSpace(filter) || BoxOf(output).ComputeInnerDimension() < 3)
  {
    return Shape::Map;
  }
  const bool isGrid =
    data->DataSetTypeIsA(VTK_IMAGE_DATA) || data->DataSetTypeIsA(VTK_RECTILINEAR_GRID);
  return isGrid && !data->IsCompositeDataSet() ? Shape::Volume : Shape::Model;
}

void ArrangeView(pqPipelineFilter* filter, pqDataRepresentation* shown, Shape before, bool isNew)
{
  const Shape shape = ShapeOf(filter);
  pqPipelineSource* sites =
    filter->getProxy()->GetProperty("ZColumn") ? SitesBeside(filter) : nullptr;
  if (sites)
  {
    CopyColumns(filter, sites);
  }
  if ((isNew || shape != before) && (shape == Shape::Volume || shape == Shape::Model))
  {
    ShowInSpace(filter, shown, shape);
  }
  else if (shape == Shape::Map && (before == Shape::Volume || before == Shape::Model))
  {
    SetScale(shown, { 1, 1, 1 });
    SetScaleOfAxes(shown->getView(), { 1, 1, 1 });
    SetStyle(shown, "Shaded Map");
    if (sites)
    {
      Hide(sites, shown->getView());
      Show(filter->getInput("Input", 0)->getSource(), shown->getView());
    }
  }
  if (shape == Shape::Map && shape != before && filter->getProxy()->GetProperty("ZColumn"))
  {
    PlaceCamera(shown->getView(), !HasNoDepth(filter->getOutputPort(0)));
  }
}

void FollowVolume(pqPipelineFilter* consumer)
{
  AfterFirstApply(consumer,
    [consumer]
    {
      for (pqDataRepresentation* shown : VisibleRepresentations(consumer))
      {
        pqDataRepresentation* volume = consumer->getAnyInput()->getRepresentation(shown->getView());
        if (volume && volume->getProxy()->GetProperty("Scale"))
        {
          Triple scale{};
          vtkSMPropertyHelper(volume->getProxy(), "Scale").Get(scale.data(), 3);
          SetScale(shown, scale);
          Hide(volume);
          ShowLegend(shown);
        }
      }
    });
}

}
