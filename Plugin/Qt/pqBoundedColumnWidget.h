#ifndef BoundedSurfaces_Qt_pqBoundedColumnWidget_h
#define BoundedSurfaces_Qt_pqBoundedColumnWidget_h

#include <pqPropertyWidget.h>

class QComboBox;

/// A list of the reader's columns, for panel_widget="bounded_column". "None" stands for the empty
/// name. A StringListDomain would give a list too, but scripts would no longer get a plain string.
class pqBoundedColumnWidget : public pqPropertyWidget
{
  Q_OBJECT
  Q_PROPERTY(QString column READ column WRITE setColumn NOTIFY columnChanged)

public:
  pqBoundedColumnWidget(vtkSMProxy* reader, vtkSMProperty* name, QWidget* panel);

  QString column() const;
  void setColumn(const QString& name);

Q_SIGNALS:
  void columnChanged();

private:
  Q_SLOT void listColumns();

  QComboBox* Choices;
};

#endif
