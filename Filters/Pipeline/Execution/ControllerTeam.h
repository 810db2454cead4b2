#ifndef BoundedSurfaces_Pipeline_Execution_ControllerTeam_h
#define BoundedSurfaces_Pipeline_Execution_ControllerTeam_h

#include "Core/Common/Team.h"
#include "Driver/Outcome.h"

#include <vtkMultiProcessController.h>

#include <string>

namespace bounded
{

/// The ranks of a controller.
///
/// Each exchange begins with a roll call, and so does the end of Run. A rank that throws goes
/// straight to the last one and answers "failed" to whichever the others have reached.
class ControllerTeam : public Team
{
public:
  /// Null stands for a process on its own.
  explicit ControllerTeam(vtkMultiProcessController* controller);

  int Rank() const override;
  int Size() const override;

  /// Runs `work` on every rank, and tells all of them the outcome of the lowest rank that failed.
  Outcome Run(const std::function<void()>& work);

protected:
  std::vector<Bytes> ExchangeBytes(std::vector<Bytes> outgoing) override;

private:
  void CallRoll(const Outcome& own);

  vtkMultiProcessController* Controller;
  /// The result of the latest roll call.
  Outcome Agreed;
};

}

#endif
