#ifndef BoundedSurfaces_Qt_pqBoundedResultBox_h
#define BoundedSurfaces_Qt_pqBoundedResultBox_h

#include <pqPropertyWidget.h>

#include <QPointer>

class QPushButton;
class QTextEdit;
class pqPipelineSource;
class vtkSMPropertyGroup;

/// What the filter's last execution proved, found, advised or refused. It is the widget of the
/// group with panel_widget="bounded_result".
class pqBoundedResultBox : public pqPropertyWidget
{
  Q_OBJECT

public:
  pqBoundedResultBox(vtkSMProxy* filter, vtkSMPropertyGroup* group, QWidget* panel);

protected:
  void showEvent(QShowEvent* event) override;
  bool eventFilter(QObject* viewport, QEvent* event) override;

private:
  void fitWidth(const QWidget* viewport);
  void showResult();
  void fitHeight();
  void updateCaptionButton();

  QPointer<pqPipelineSource> Filter;
  QTextEdit* Text;
  QPushButton* Copy;
  QPushButton* Caption;
  bool HasFindings = false;
};

#endif
