#ifndef BoundedSurfaces_CInterface_Locks_h
#define BoundedSurfaces_CInterface_Locks_h

#include <mutex>

namespace bounded::cinterface
{

/// Locators, and what standard errors need, are made when they are first asked for. A fork waits
/// for both, or its child would inherit a locked mutex without the thread that unlocks it.
extern std::mutex MakingLocator;
extern std::mutex MakingErrors;

}

#endif
