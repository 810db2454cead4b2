#ifndef BoundedSurfaces_Driver_Outcome_h
#define BoundedSurfaces_Driver_Outcome_h

#include "Core/Common/Errors.h"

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
template <typename Work>
auto NameArrayInErrors(const std::string& name, std::size_t count, const Work& work)
{
  try
  {
    return work();
  }
  catch (const InputError& error)
  {
    throw InputError(count > 1 ? Message("For '", name, "': ", error.Content()) : error.Content());
  }
}

}

#endif
