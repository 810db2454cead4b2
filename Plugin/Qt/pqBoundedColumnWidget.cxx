#include "pqBoundedColumnWidget.h"

#include <pqCoreUtilities.h>
#include <vtkCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <QComboBox>
#include <QHBoxLayout>

namespace
{

/// "None", and then the names of the columns.
constexpr const char* ColumnChoices = "ZColumnChoices";

}

pqBoundedColumnWidget::pqBoundedColumnWidget(
  vtkSMProxy* reader, vtkSMProperty* name, QWidget* panel)
  : pqPropertyWidget(reader, panel)
  , Choices(new QComboBox(this))
{
  this->setChangeAvailableAsChangeFinished(true);
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(0, 0, 0, 0);
  row->addWidget(this->Choices);
  this->Choices->setObjectName("ComboBox");
  // A long name must not widen the panel.
  this->Choices->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);

  this->listColumns();
  pqCoreUtilities::connect(
    reader->GetProperty(ColumnChoices), vtkCommand::ModifiedEvent, this, SLOT(listColumns()));
  connect(this->Choices, QOverload<int>::of(&QComboBox::currentIndexChanged), this,
    &pqBoundedColumnWidget::columnChanged);
  this->addPropertyLink(this, "column", SIGNAL(columnChanged()), name);
}

QString pqBoundedColumnWidget::column() const
{
  return this->Choices->currentIndex() > 0 ? this->Choices->currentText() : QString("");
}

void pqBoundedColumnWidget::setColumn(const QString& name)
{
  // A script may give a column's number, or a name that this file lacks.
  if (!name.isEmpty() && this->Choices->findData(name) < 0)
  {
    this->Choices->addItem(name, name);
  }
  this->Choices->setCurrentIndex(name.isEmpty() ? 0 : this->Choices->findData(name));
}

void pqBoundedColumnWidget::listColumns()
{
  const QSignalBlocker unchanged(this->Choices);
  const QString chosen = this->column();
  this->Choices->clear();
  this->Choices->addItem("None");
  const vtkSMPropertyHelper names(this->proxy(), ColumnChoices);
  for (unsigned int k = 1; k < names.GetNumberOfElements(); ++k)
  {
    const QString name = names.GetAsString(k);
    this->Choices->addItem(name, name);
  }
  this->setColumn(chosen);
}
