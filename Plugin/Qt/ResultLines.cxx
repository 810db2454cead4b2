#include "ResultLines.h"

#include "Core/Common/Message.h"

#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace bounded::gui
{
namespace
{

/// Advice on the data may name a property of the reader that they came from, or the
/// Coordinates of the filter to use in this one's place.
std::string LabelOf(vtkSMProxy* filter, const std::string& name)
{
  if (name == "Coordinates")
  {
    return name;
  }
  vtkSMProxy* reader =
    filter->GetSessionProxyManager()->GetPrototypeProxy("sources", "scatteredPointsReader");
  for (vtkSMProxy* owner : { filter, reader })
  {
    vtkSMProperty* property = owner->GetProperty(name.c_str());
    if (property && qstrcmp(property->GetPanelVisibility(), "never") != 0)
    {
      return property->GetXMLLabel();
    }
  }
  return {};
}

QString WordedForPanel(const QJsonValue& terms, vtkSMProxy* filter)
{
  Message message;
  for (const QJsonValue term : terms.toArray())
  {
    const auto part = [&term](int k) { return term[k].toString().toStdString(); };
    message = Message(message, Term{ part(0), part(1), part(2) });
  }
  return QString::fromStdString(
    Worded(message, [filter](const std::string& name) { return LabelOf(filter, name); }));
}

}

std::vector<ResultLine> FetchResultLines(vtkSMProxy* filter)
{
  vtkSMProperty* property = filter->GetProperty("Result");
  filter->UpdatePropertyInformation(property);
  // An array's name need not be valid UTF-8, which the parser insists on and QString mends.
  const QString json = QString::fromUtf8(vtkSMPropertyHelper(property).GetAsString());
  const QJsonObject result = QJsonDocument::fromJson(json.toUtf8()).object();

  std::vector<ResultLine> lines;
  const auto add = [&](ResultLine::Kinds kind, const QString& heading, const QJsonValue& terms)
  {
    if (const QString text = WordedForPanel(terms, filter); !text.isEmpty())
    {
      lines.push_back({ kind, heading, text });
    }
  };
  add(ResultLine::Kinds::Error, "Error", result["error"]);
  for (const QJsonValue advice : result["advice"].toArray())
  {
    add(ResultLine::Kinds::Advice, "Advice", advice);
  }
  for (const QJsonValue array : result["arrays"].toArray())
  {
    lines.push_back({ ResultLine::Kinds::ArrayName, array["name"].toString(), {} });
    for (const QJsonValue line : array["lines"].toArray())
    {
      add(ResultLine::Kinds::Finding, line[0].toString(), line[1]);
    }
  }
  return lines;
}

}
