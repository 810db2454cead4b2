#ifndef BoundedSurfaces_Qt_ShelvedMap_h
#define BoundedSurfaces_Qt_ShelvedMap_h

#include <pqView.h>
#include <vtkSMProperty.h>
#include <vtkSmartPointer.h>

#include <QPointer>

#include <map>
#include <string>

class pqDataRepresentation;
class pqPipelineSource;

namespace bounded::gui
{

/// How a map looked in a render view, kept while its filter gives a table. Hiding the map is not
/// enough: undo and state files also update hidden representations, which then fail on the table.
class ShelvedMap
{
public:
  /// Deletes the representation.
  explicit ShelvedMap(pqDataRepresentation* map);

  /// Makes it anew, if it was visible and its view is still open.
  void Restore(pqPipelineSource* filter) const;

  /// Null if the map was hidden, or the view has been closed.
  pqView* GetView() const { return this->View; }

private:
  QPointer<pqView> View;
  std::map<std::string, vtkSmartPointer<vtkSMProperty>> Settings;
};

}

#endif
