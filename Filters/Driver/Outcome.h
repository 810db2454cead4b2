#ifndef BoundedSurfaces_Driver_Outcome_h
#define BoundedSurfaces_Driver_Outcome_h

#include "Core/Common/Message.h"

#include <functional>
#include <string>

namespace bounded
{

struct Outcome
{
  bool Completed = true;
  /// Empty after an abort.
  Message Error;
};

/// Runs `work`. This is the one place where the core's exceptions are caught.
Outcome OutcomeOf(const std::function<void()>& work);

/// Runs `work` for one of `count` arrays. If there are several, an InputError says which.
void NameArrayInErrors(
  const std::string& name, std::size_t count, const std::function<void()>& work);

}

#endif
