#include "Driver/Grid/Workload.h"

#include "Core/Common/Errors.h"

#include <iomanip>

namespace bounded::grid
{
namespace
{

OutputSize SizeOf(const Workload& load, OutputKind kind)
{
  const auto size =
    [](const char* output, double points, double bytesPerPoint, const Message& saving)
  {
    return OutputSize{ Text(output, " of ", std::fixed, std::setprecision(0), points, " points"),
      Message().Remedy(saving), points, bytesPerPoint };
  };
  // A Lattice has a number for each of its places.
  const auto cells = static_cast<double>(load.Cells);
  switch (kind)
  {
    case OutputKind::Image:
    case OutputKind::RectilinearGrid:
      return size(
        "An image", static_cast<double>(load.Points), bytes::Mask, Message(Decrease("Refinement")));
    case OutputKind::Probe: // each point's number, its place in the plane, and a sample that may
                            // travel
      return size("A probe", static_cast<double>(load.Points),
        bytes::Id + 6 * bytes::Number + bytes::Mask, "sample fewer points");
    case OutputKind::BezierCells: // four pieces to a cell, with control points on 18 of its 36
                                  // places
      return size("A Bezier mesh", 18 * cells,
        bytes::Position + 2 * bytes::Id + 4 * bytes::BezierTriangle / 18,
        Message(SetTo("OutputType", "Image")));
    case OutputKind::Sites:
      return size("A mesh", cells, bytes::Position + bytes::Id + 2 * bytes::Triangle + bytes::Mask,
        Message(SetTo("OutputType", "Image")));
    case OutputKind::Volumes:
    case OutputKind::Variogram:
      return { "A table", {}, 0, 0 };
    case OutputKind::Surface:
      break;
  }
  return size("A surface", cells * load.Refinement * load.Refinement,
    bytes::SurfacePoint + bytes::Id, Message(Decrease("Refinement")));
}

}

int ChooseRefinement(const OutputSettings& output, const Extent& nodes)
{
  const bool image = IsStructured(output.Kind);
  if (!image && output.Kind != OutputKind::Surface)
  {
    return 1;
  }
  // About four million pixels, or a million triangles. With 32 segments, a small table still fills
  // a view.
  return output.SegmentsFor(image ? 4e6 : 5e5, static_cast<double>(CellsBetween(nodes).Size()), 32);
}

MemoryRefusal IndicesTooLarge(int refinement)
{
  return MemoryRefusal(Message("With ", Property("Refinement"), " ", refinement,
    ", the output's indices would be too large for any ", Property("MemoryLimit"), ".")
                         .Remedy(Decrease("Refinement")));
}

void RequireMemoryFor(const Workload& load, const OutputSettings& output, const Division& division,
  const MemoryBudget& memory)
{
  // A surface has 25 bytes a node. Reading takes up to 40 more for a while, and so does limiting.
  const double surfaces = (25 * load.Arrays + 40) * static_cast<double>(division.Window().Size());
  memory.Require(surfaces, Text("A grid of ", division.Own().Size(), " nodes"),
    Message()
      .Remedy(UseFilter("Extract Subset"), " to take a part of it")
      .Or("take fewer ", Property("ExtraArrays")));

  RequireOutputMemory(memory, surfaces, output, load.Arrays, 0, SizeOf(load, output.Kind));
}

}
