#include "Pipeline/Scattered/Expression.h"

#include <vtkCallbackCommand.h>
#include <vtkExprTkFunctionParser.h>
#include <vtkNew.h>

namespace bounded
{
namespace
{

/// Functions of constants mean what they do in the Calculator.
std::optional<double> EvaluateConstant(const std::string& text)
{
  vtkNew<vtkExprTkFunctionParser> parser;
  vtkNew<vtkCallbackCommand> silence; // the user is to get one error, ours
  parser->AddObserver(vtkCommand::ErrorEvent, silence);
  parser->AddObserver(vtkCommand::WarningEvent, silence);
  parser->SetReplaceInvalidValues(true);
  parser->SetReplacementValue(NotANumber);
  parser->SetFunction(text.c_str());
  return parser->IsScalarResult() ? std::optional(parser->GetScalarResult()) : std::nullopt;
}

}

Expression ParseBound(const std::string& text, const char* property)
{
  return { text, property, EvaluateConstant };
}

}
