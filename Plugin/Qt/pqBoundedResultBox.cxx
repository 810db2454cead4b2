#include "pqBoundedResultBox.h"

#include "Caption.h"
#include "ResultLines.h"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>

#include <QAbstractTextDocumentLayout>
#include <QApplication>
#include <QClipboard>
#include <QGridLayout>
#include <QPushButton>
#include <QScrollArea>
#include <QTextEdit>
#include <QtMath>

#include <algorithm>

namespace
{

using bounded::gui::ResultLine;

/// A longer result scrolls, so that the properties stay in sight.
constexpr int MostVisibleLines = 18;

/// The colours can be read on a light and on a dark background.
QTextCharFormat HeadingFormat(ResultLine::Kinds kind)
{
  QTextCharFormat format;
  format.setFontWeight(QFont::Bold);
  format.setFontUnderline(kind == ResultLine::Kinds::ArrayName);
  if (kind == ResultLine::Kinds::Error)
  {
    format.setForeground(QColor(0xe0, 0x30, 0x30));
  }
  else if (kind == ResultLine::Kinds::Advice)
  {
    format.setForeground(QColor(0xc0, 0x70, 0x00));
  }
  return format;
}

}

pqBoundedResultBox::pqBoundedResultBox(
  vtkSMProxy* filter, vtkSMPropertyGroup* /*group*/, QWidget* panel)
  : pqPropertyWidget(filter, panel)
  , Filter(
      pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(filter))
  , Text(new QTextEdit(this))
  , Copy(new QPushButton("Copy", this))
  , Caption(new QPushButton("Caption in View", this))
{
  this->setShowLabel(false);
  auto* grid = new QGridLayout(this);
  grid->setContentsMargins(0, 0, 0, 0);
  grid->setSpacing(2);
  grid->addWidget(this->Text, 0, 0, 1, 2);
  grid->addWidget(this->Caption, 1, 0);
  grid->addWidget(this->Copy, 1, 1);

  this->Text->setObjectName("Text");
  this->Text->setReadOnly(true);
  this->Text->setUndoRedoEnabled(false);
  this->Text->setPlaceholderText("Press Apply to see a summary of the result.");
  this->Text->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  this->Copy->setObjectName("Copy");
  this->Copy->setToolTip("Copies this text.");
  this->Caption->setObjectName("Caption");
  this->Caption->setToolTip(
    "Writes what was proven into the view, for screenshots and animations.");
  this->Caption->setCheckable(true);
  connect(this->Text->document()->documentLayout(),
    &QAbstractTextDocumentLayout::documentSizeChanged, this, &pqBoundedResultBox::fitHeight);
  connect(this->Copy, &QPushButton::clicked, this,
    [this] { QApplication::clipboard()->setText(this->Text->toPlainText()); });

  // A proxy that is not in the pipeline, such as one inside a custom filter, has no result.
  this->setEnabled(this->Filter != nullptr);
  if (!this->Filter)
  {
    return;
  }
  connect(this->Filter, QOverload<pqPipelineSource*>::of(&pqPipelineSource::dataUpdated), this,
    &pqBoundedResultBox::showResult);
  connect(this->Caption, &QPushButton::clicked, this,
    [this](bool shown)
    {
      bounded::gui::SetCaptionShown(this->Filter, shown);
      this->updateCaptionButton();
    });

  // The caption may also be hidden or deleted in the Pipeline Browser, or by undo.
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  const auto watch = [this](pqPipelineSource* source)
  {
    connect(source, &pqPipelineSource::visibilityChanged, this,
      &pqBoundedResultBox::updateCaptionButton, Qt::QueuedConnection);
  };
  for (pqPipelineSource* consumer : this->Filter->getAllConsumers())
  {
    watch(consumer);
  }
  connect(model, &pqServerManagerModel::sourceAdded, this, watch);
  connect(model, &pqServerManagerModel::sourceRemoved, this,
    &pqBoundedResultBox::updateCaptionButton, Qt::QueuedConnection);
  this->showResult();
}

void pqBoundedResultBox::showEvent(QShowEvent* event)
{
  for (QWidget* outer = this->parentWidget(); outer; outer = outer->parentWidget())
  {
    if (auto* area = qobject_cast<QScrollArea*>(outer))
    {
      area->viewport()->installEventFilter(this);
      this->fitWidth(area->viewport());
      break;
    }
  }
  this->pqPropertyWidget::showEvent(event);
}

bool pqBoundedResultBox::eventFilter(QObject* viewport, QEvent* event)
{
  if (event->type() == QEvent::Resize)
  {
    this->fitWidth(qobject_cast<QWidget*>(viewport));
  }
  return false;
}

/// The panel is often wider than its dock, and then scrolls sideways.
void pqBoundedResultBox::fitWidth(const QWidget* viewport)
{
  this->setMaximumWidth(viewport->width());
}

void pqBoundedResultBox::showResult()
{
  this->Text->clear();
  this->HasFindings = false;
  // The cursor takes text as it is, so nothing in a name can be taken for HTML.
  QTextCursor cursor(this->Text->document());
  for (const ResultLine& line : bounded::gui::FetchResultLines(this->proxy()))
  {
    if (!cursor.atStart())
    {
      cursor.insertBlock();
    }
    cursor.insertText(line.Heading + (line.Text.isEmpty() ? "" : ": "), HeadingFormat(line.Kind));
    cursor.insertText(line.Text, QTextCharFormat());
    this->HasFindings = this->HasFindings || line.Kind == ResultLine::Kinds::Finding;
  }
  this->Text->moveCursor(QTextCursor::Start);
  this->Copy->setEnabled(!cursor.atStart());
  this->fitHeight();
  this->updateCaptionButton();
}

void pqBoundedResultBox::fitHeight()
{
  const int line = this->Text->fontMetrics().lineSpacing();
  const int needed = qCeil(this->Text->document()->size().height());
  this->Text->setFixedHeight(
    std::clamp(needed, line, MostVisibleLines * line) + 2 * this->Text->frameWidth());
}

void pqBoundedResultBox::updateCaptionButton()
{
  const bool shown = this->Filter && bounded::gui::IsCaptionShown(this->Filter);
  this->Caption->setChecked(shown);
  this->Caption->setEnabled(shown || this->HasFindings);
}
