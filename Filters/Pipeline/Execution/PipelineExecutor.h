#ifndef BoundedSurfaces_Pipeline_Execution_PipelineExecutor_h
#define BoundedSurfaces_Pipeline_Execution_PipelineExecutor_h

#include "Core/Common/Executor.h"

#include <vtkAlgorithm.h>

#include <string>

namespace bounded
{

/// Runs the core's loops on vtkSMPTools' threads, shows their progress, and honours an abort.
/// Stages are timed in vtkTimerLog, which ParaView shows under Tools > Timer Log.
class PipelineExecutor : public Executor
{
public:
  explicit PipelineExecutor(vtkAlgorithm* algorithm);
  ~PipelineExecutor() override;

  void BeginStage(const char* name, double progress) override;

protected:
  void Launch(const std::function<void()>& worker) override;
  void Poll(double shareOfLoop) override;

private:
  void EndStage();

  vtkAlgorithm* Algorithm;
  std::string Stage;
  double StageStart = 0;
  double StageEnd = 0;
  double Shown = 0;
};

}

#endif
