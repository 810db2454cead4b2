#include "Driver/Outcome.h"

namespace bounded
{

Outcome OutcomeOf(const std::function<void()>& work)
{
  try
  {
    work();
  }
  catch (const Aborted&)
  {
    return { false, {} };
  }
  catch (const Error& error)
  {
    return { false, error.Content() };
  }
  catch (const std::bad_alloc&)
  {
    return { false,
      Message("Memory ran out.")
        .Remedy(Decrease("Refinement"))
        .Or(Decrease("ImageDimensions"))
        .Or("use fewer sites") };
  }
  catch (const std::exception& error)
  {
    return { false, Text("Internal error; please report it with the data: ", error.what()) };
  }
  return {};
}

}
