#include "Pipeline/Execution/Notices.h"

#include <vtkCommand.h>

namespace bounded
{
namespace
{

void HandOn(vtkAlgorithm* algorithm, const char* kind, const Message& message)
{
  std::string json = Text(R"({"kind":")", kind, R"(","message":)", ToJson(message), "}");
  algorithm->InvokeEvent(vtkCommand::MessageEvent, json.data());
}

}

void ReportError(vtkAlgorithm* algorithm, const Message& error)
{
  HandOn(algorithm, "error", error);
  vtkErrorWithObjectMacro(algorithm, << Worded(error));
}

void ReportWarning(vtkAlgorithm* algorithm, const Message& warning)
{
  HandOn(algorithm, "warning", warning);
  vtkWarningWithObjectMacro(algorithm, << Worded(warning));
}

void ReportAdvice(vtkAlgorithm* algorithm, const Advice& advice)
{
  for (const Message& message : advice)
  {
    HandOn(algorithm, "advice", message);
  }
  if (!advice.empty())
  {
    vtkWarningWithObjectMacro(algorithm, << Worded(advice));
  }
}

}
