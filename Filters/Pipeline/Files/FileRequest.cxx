#include "Pipeline/Files/FileRequest.h"

#include "IO/Table/Text/Fields.h"
#include "Pipeline/Execution/Notices.h"

#include <vtkFieldData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

}

std::vector<std::string> SplitList(const std::string& list, char divider)
{
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, divider);)
  {
    if (!table::Trim(item).empty())
    {
      items.emplace_back(table::Trim(item));
    }
  }
  return items;
}

void SetTextField(vtkDataObject* data, const char* name, const std::string& text)
{
  if (!text.empty())
  {
    vtkNew<vtkStringArray> array;
    array->SetName(name);
    array->InsertNextValue(text);
    data->GetFieldData()->AddArray(array);
  }
}

std::string GetTextField(vtkDataObject* data, const char* name)
{
  auto* array = vtkStringArray::SafeDownCast(data->GetFieldData()->GetAbstractArray(name));
  return array && array->GetNumberOfValues() > 0 ? std::string(array->GetValue(0)) : "";
}

vtkMultiProcessController* RanksOfRequest(vtkInformation* outputInformation)
{
  vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
  const bool collective = ranks &&
    Pipeline::GetUpdateNumberOfPieces(outputInformation) == ranks->GetNumberOfProcesses() &&
    Pipeline::GetUpdatePiece(outputInformation) == ranks->GetLocalProcessId();
  return collective ? ranks : nullptr;
}

Outcome RunOnFile(vtkAlgorithm* algorithm, const std::string& fileName,
  vtkMultiProcessController* ranks, const std::function<std::vector<Message>(Team&)>& work)
{
  ControllerTeam team(ranks);
  std::vector<Message> warnings;
  Outcome outcome = team.Run(
    [&]
    {
      try
      {
        warnings = work(team);
      }
      catch (const std::bad_alloc&)
      {
        throw MemoryRefusal(Message("The data do not fit in memory.")
                              .Remedy("use more ranks to read")
                              .Or("use fewer points"));
      }
    });
  if (team.Rank() == 0)
  {
    const std::string prefix = fileName.empty() ? "" : fileName + ": ";
    if (!outcome.Error.Empty())
    {
      ReportError(algorithm, Message(prefix, outcome.Error));
    }
    for (const Message& warning : outcome.Completed ? warnings : std::vector<Message>())
    {
      ReportWarning(algorithm, Message(prefix, warning));
    }
  }
  return outcome;
}

}
