#include "Pipeline/Grid/Extents.h"

#include <vtkExtentTranslator.h>
#include <vtkNew.h>

#include <cmath>

namespace bounded::grid
{

std::optional<FlatExtent> FlatExtent::Of(const VtkExtent& whole)
{
  const auto spans = [&whole](int axis) { return whole[2 * axis + 1] > whole[2 * axis]; };
  for (const std::array<int, 3>& order :
    { std::array{ 0, 1, 2 }, std::array{ 0, 2, 1 }, std::array{ 1, 2, 0 } })
  {
    if (spans(order[0]) && spans(order[1]) && whole[2 * order[2]] == whole[2 * order[2] + 1])
    {
      return FlatExtent{ whole, order };
    }
  }
  return std::nullopt;
}

Extent FlatExtent::Nodes(const VtkExtent& part) const
{
  const auto [x, y, flat] = this->Order;
  const Extent nodes{ part[2 * x] - this->Whole[2 * x], part[2 * x + 1] - this->Whole[2 * x] + 1,
    part[2 * y] - this->Whole[2 * y], part[2 * y + 1] - this->Whole[2 * y] + 1 };
  return nodes.Empty() || part[2 * flat] > part[2 * flat + 1] ? Extent{} : nodes;
}

VtkExtent FlatExtent::Part(const Extent& nodes) const
{
  const auto [x, y, flat] = this->Order;
  VtkExtent part = this->Whole;
  part[2 * x] += nodes.I0;
  part[2 * y] += nodes.J0;
  part[2 * x + 1] = this->Whole[2 * x] + nodes.I1 - 1;
  part[2 * y + 1] = this->Whole[2 * y] + nodes.J1 - 1;
  return nodes.Empty() ? NoExtent : part;
}

Extent FlatExtent::Piece(int piece, int count) const
{
  VtkExtent whole = this->Whole;
  VtkExtent part = NoExtent;
  vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(
    piece, count, 0, whole.data(), part.data(), vtkExtentTranslator::BLOCK_MODE, 0);
  return CellsBetween(this->Nodes(part));
}

std::optional<FlatExtent> FlatExtent::Refined(int refinement) const
{
  FlatExtent refined = *this;
  for (const int axis : { this->Order[0], this->Order[1] })
  {
    for (const int end : { 2 * axis, 2 * axis + 1 })
    {
      // A quarter of the range, so that differences and a halo fit too.
      if (std::abs(1.0 * this->Whole[end] * refinement) > VTK_INT_MAX / 4.0)
      {
        return std::nullopt;
      }
      refined.Whole[end] *= refinement;
    }
  }
  return refined;
}

}
