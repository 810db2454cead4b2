#ifndef BoundedSurfaces_Core_Scattered_Sites_Room_h
#define BoundedSurfaces_Core_Scattered_Sites_Room_h

#include "Core/Common/Buffer.h"

namespace bounded
{

/// Sizes an array of sites or half-edges, with room for what hull strips will append. They add
/// under 1 % to a million random sites. So no large array is copied, and untouched pages cost no
/// memory.
template <typename Item>
void ResizeWithRoom(Buffer<Item>& items, std::size_t size)
{
  items.reserve(size + size / 32);
  items.resize(size);
}

}

#endif
