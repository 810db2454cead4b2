#include "Pipeline/Execution/PipelineExecutor.h"

#include "Core/Common/Errors.h"

#include <vtkSMPTools.h>
#include <vtkTimerLog.h>

#include <algorithm>
#include <cstdlib>

namespace bounded
{

PipelineExecutor::PipelineExecutor(vtkAlgorithm* algorithm)
  : Algorithm(algorithm)
{
}

PipelineExecutor::~PipelineExecutor()
{
  this->EndStage();
}

void PipelineExecutor::BeginStage(const char* name, double progress)
{
  this->EndStage();
  this->Stage = std::string("BoundedSurfaces: ") + name;
  vtkTimerLog::MarkStartEvent(this->Stage.c_str());
  this->Algorithm->SetProgressText(name);
  this->StageStart = std::min(this->StageEnd, progress);
  this->StageEnd = progress;
  this->Poll(0);
}

void PipelineExecutor::EndStage()
{
  if (!this->Stage.empty())
  {
    vtkTimerLog::MarkEndEvent(this->Stage.c_str());
  }
}

void PipelineExecutor::Launch(const std::function<void()>& worker)
{
  const auto onEachThread = [&worker]
  {
    vtkSMPTools::For(0, vtkSMPTools::GetEstimatedNumberOfThreads(), 1,
      [&worker](vtkIdType /*begin*/, vtkIdType /*end*/) { worker(); });
  };

  // Sequential is the default of some builds, so it counts as a choice only when the environment
  // names it. The copy of the settings keeps a thread count that the user chose.
  vtkSMPTools::Config settings(vtk::detail::smp::vtkSMPToolsAPI::GetInstance());
  if (VTK_SMP_ENABLE_STDTHREAD && settings.Backend == "Sequential" &&
    !std::getenv("VTK_SMP_BACKEND_IN_USE"))
  {
    settings.Backend = "STDThread";
    vtkSMPTools::LocalScope(settings, onEachThread);
  }
  else
  {
    onEachThread();
  }
}

void PipelineExecutor::Poll(double shareOfLoop)
{
  const double progress = this->StageStart + shareOfLoop * (this->StageEnd - this->StageStart);
  if (progress >= this->Shown + 0.01)
  {
    this->Shown = progress;
    this->Algorithm->UpdateProgress(progress);
  }
  if (this->Algorithm->CheckAbort())
  {
    throw Aborted();
  }
}

}
