#ifndef BoundedSurfaces_Driver_MemoryBudget_h
#define BoundedSurfaces_Driver_MemoryBudget_h

#include "Core/Common/Message.h"

namespace bounded
{

/// Refuses work that would not fit, before it starts.
class MemoryBudget
{
public:
  /// 0 stands for most of the memory that this process can still get.
  explicit MemoryBudget(double limitInGiB);

  /// Throws MemoryRefusal: "<work> needs about 3 GiB, but ...", with the remedies that `savings`
  /// has.
  void Require(double bytes, const Message& work, const Message& savings) const;

  /// Sets memory aside that stays in use while later blocks are served.
  void Hold(double bytes) { this->Held += bytes; }

  double Bytes() const { return this->Limit; }

private:
  bool Chosen;
  double Limit;
  double Held = 0;
};

}

#endif
