#ifndef BoundedSurfaces_Pipeline_Grid_NodeReader_h
#define BoundedSurfaces_Pipeline_Grid_NodeReader_h

#include "Core/Grid/Sites/Division.h"
#include "Core/Grid/Sites/NodeData.h"
#include "Pipeline/Grid/Frame.h"

namespace bounded::grid
{

/// Reads the input's arrays over this rank's window. A rank whose one piece has the ghost layers
/// for that uses them; any other is sent its window from the pieces that hold the nodes.
class NodeReader
{
public:
  NodeReader(const Frame& frame, const Division& division);

  /// Throws InputError, naming `property`, unless Read can take the array for values.
  void Require(const std::string& name, const char* property) const;

  /// `gradients` names an array with 2 or 3 components, if any is to be read. Collective.
  NodeData Read(const std::string& name, const std::optional<std::string>& gradients) const;

private:
  Extent SolidNodes(const Piece& piece) const;
  Buffer<double> Values(const Piece& piece, const std::string& name) const;
  Buffer<Vector2> Gradients(const Piece& piece, const std::string& name) const;
  Buffer<std::uint8_t> HiddenCells() const;

  /// `read(piece)` gives an item for each of the piece's nodes, or of its `cells`.
  template <typename T, typename ReadPiece>
  Buffer<T> OverWindow(const ReadPiece& read, bool cells, T missing) const;

  const Frame& Space;
  const Division& Work;
  /// The nodes of each piece's cells that are no ghosts.
  std::vector<Extent> Solid;
};

}

#endif
