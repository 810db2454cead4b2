#include "pqBoundedChoiceWidget.h"

#include "Proxies.h"

#include <vtkPVXMLElement.h>
#include <vtkSMEnumerationDomain.h>
#include <vtkSMIntVectorProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <QComboBox>
#include <QLabel>
#include <QTimer>
#include <QVBoxLayout>

namespace
{

/// Whether the panel shows an input as connected, or a switch as ticked, applied or not.
bool IsOnInPanel(pqPropertyWidget* widget)
{
  // The unchecked value of an input that is cleared stays the applied one.
  const auto* sources = widget->findChild<QComboBox*>();
  return sources ? sources->currentIndex() > 0
                 : vtkSMUncheckedPropertyHelper(widget->property()).GetAsInt() != 0;
}

}

pqBoundedChoiceWidget::pqBoundedChoiceWidget(
  vtkSMProxy* filter, vtkSMProperty* enumeration, QWidget* panel)
  : pqPropertyWidget(filter, panel)
  , Choices(new QComboBox(this))
  , Note(new QLabel(this))
{
  this->setProperty(enumeration);
  this->setChangeAvailableAsChangeFinished(true);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 0, 0, 0);
  column->setSpacing(0);
  column->addWidget(this->Choices);
  column->addWidget(this->Note);
  this->Choices->setObjectName("ComboBox");
  this->Note->setObjectName("Note");
  this->Note->setWordWrap(true);
  QFont slanted = this->Note->font();
  slanted.setItalic(true);
  this->Note->setFont(slanted);

  auto* entries = enumeration->FindDomain<vtkSMEnumerationDomain>();
  for (unsigned int k = 0; k < entries->GetNumberOfEntries(); ++k)
  {
    this->Choices->addItem(entries->GetEntryText(k));
  }
  connect(this->Choices, &QComboBox::currentTextChanged, this, &pqBoundedChoiceWidget::showNote);
  this->showNote();
  this->addPropertyLink(
    this->Choices, "currentText", SIGNAL(currentTextChanged(QString)), enumeration);

  if (vtkPVXMLElement* hint = bounded::gui::HintOf(enumeration, "Follow"))
  {
    // The other property's widget may not be made yet.
    QTimer::singleShot(0, this, [this, hint] { this->follow(hint); });
  }
  if (vtkPVXMLElement* hint = bounded::gui::HintOf(enumeration, "Suggest"))
  {
    connect(this, &pqPropertyWidget::changeAvailable, this, [this, hint] { this->suggest(hint); });
  }
}

void pqBoundedChoiceWidget::suggest(vtkPVXMLElement* hint)
{
  auto* other = vtkSMIntVectorProperty::SafeDownCast(
    this->proxy()->GetProperty(hint->GetAttribute("property")));
  std::vector<int> usual;
  std::vector<int> suggested;
  for (const QString& value : QString(hint->GetAttribute("values")).split(' '))
  {
    usual.push_back(other->GetDefaultValue(static_cast<int>(usual.size())));
    suggested.push_back(value.toInt());
  }
  const bool chosen = this->Choices->currentText() == hint->GetAttribute("choice");
  vtkSMUncheckedPropertyHelper shown(other);
  if (shown.GetIntArray() == (chosen ? usual : suggested))
  {
    shown.Set((chosen ? suggested : usual).data(), static_cast<unsigned int>(usual.size()));
  }
}

void pqBoundedChoiceWidget::showNote()
{
  QString text;
  vtkPVXMLElement* hints = this->property()->GetHints();
  for (unsigned int k = 0; hints && k < hints->GetNumberOfNestedElements(); ++k)
  {
    vtkPVXMLElement* hint = hints->GetNestedElement(k);
    if (qstrcmp(hint->GetName(), "Note") == 0 &&
      this->Choices->currentText() == hint->GetAttribute("choice"))
    {
      text = hint->GetAttribute("text");
    }
  }
  this->Note->setText(text);
  this->Note->setHidden(text.isEmpty());
}

void pqBoundedChoiceWidget::follow(vtkPVXMLElement* hint)
{
  auto* leader = this->parentWidget()->findChild<pqPropertyWidget*>(
    hint->GetAttribute("property"), Qt::FindDirectChildrenOnly);
  if (!leader)
  {
    return;
  }
  // Only the user's edits give this signal: Reset, undo and scripts do not.
  connect(leader, &pqPropertyWidget::changeAvailable, this,
    [this, leader, hint]
    {
      if (IsOnInPanel(leader))
      {
        this->Choices->setCurrentText(hint->GetAttribute("on"));
      }
      else if (this->Choices->currentText() == hint->GetAttribute("on"))
      {
        this->Choices->setCurrentText(hint->GetAttribute("off"));
      }
    });
}
