#ifndef BoundedSurfaces_Qt_pqBoundedChoiceWidget_h
#define BoundedSurfaces_Qt_pqBoundedChoiceWidget_h

#include <pqPropertyWidget.h>

class QComboBox;
class QLabel;

/// An enumeration's combo box, for panel_widget="bounded_choice". It understands three hints:
///
///   <Note choice="Data Sign" text="..." /> stands under the box while that is chosen.
///   <Follow property="Boundary" on="Boundary" off="Convex Hull" /> chooses `on` when the user
///   connects or ticks that property, and goes from `on` to `off` when the user clears it.
///   <Suggest choice="..." property="ImageDimensions" values="721 361 1" /> gives that property
///   these values in place of its default when the user makes the choice, and takes them back.
class pqBoundedChoiceWidget : public pqPropertyWidget
{

public:
  pqBoundedChoiceWidget(vtkSMProxy* filter, vtkSMProperty* enumeration, QWidget* panel);

private:
  void showNote();
  void follow(vtkPVXMLElement* hint);
  void suggest(vtkPVXMLElement* hint);

  QComboBox* Choices;
  QLabel* Note;
};

#endif
