#include "Pipeline/Grid/NodeReader.h"

#include <vtkDataSetAttributes.h>
#include <vtkUnsignedCharArray.h>

namespace bounded::grid
{
namespace
{

/// Null unless there is a flag for each item of `extent`.
const unsigned char* Flags(vtkUnsignedCharArray* ghosts, const Extent& extent)
{
  return ghosts && static_cast<std::size_t>(ghosts->GetNumberOfValues()) == extent.Size()
    ? ghosts->GetPointer(0)
    : nullptr;
}

const unsigned char* CellFlags(const Piece& piece)
{
  const Extent cells = CellsBetween(piece.Nodes);
  return cells.Empty() ? nullptr : Flags(piece.Data->GetCellGhostArray(), cells);
}

}

NodeReader::NodeReader(const Frame& frame, const Division& division)
  : Space(frame)
  , Work(division)
{
  for (const Piece& piece : frame.Pieces)
  {
    this->Solid.push_back(this->SolidNodes(piece));
  }
}

Extent NodeReader::SolidNodes(const Piece& piece) const
{
  const Extent cells = CellsBetween(piece.Nodes);
  const unsigned char* flags = CellFlags(piece);
  if (!flags || (!this->Work.Ranks.Distributed() && this->Space.Pieces.size() == 1))
  {
    return piece.Nodes;
  }
  Extent solid{ cells.I1, cells.I0, cells.J1, cells.J0 };
  for (int j = cells.J0; j < cells.J1; ++j)
  {
    for (int i = cells.I0; i < cells.I1; ++i)
    {
      if (!(flags[cells.Place(i, j)] & vtkDataSetAttributes::DUPLICATECELL))
      {
        solid = { std::min(solid.I0, i), std::max(solid.I1, i + 1), std::min(solid.J0, j), j + 1 };
      }
    }
  }
  return CornersOf(Overlap(solid, cells));
}

template <typename T, typename ReadPiece>
Buffer<T> NodeReader::OverWindow(const ReadPiece& read, bool cells, T missing) const
{
  const auto kind = [cells](const Extent& nodes) { return cells ? CellsBetween(nodes) : nodes; };
  const Extent window = this->Work.Window();
  const Extent needed = kind(Overlap(window, this->Space.Flat.Nodes()));
  Buffer<T> result(window.Size());
  ForRows(this->Work.Threads, window,
    [&](int j) { std::fill_n(&result[window.Place(window.I0, j)], window.Columns(), missing); });

  for (std::size_t k = 0; k < this->Solid.size(); ++k)
  {
    const Piece& piece = this->Space.Pieces[k];
    const Buffer<T> items = piece.Data ? read(piece) : Buffer<T>{};
    const Extent held = kind(piece.Nodes);
    // Layers beyond those asked for were for the filters upstream, which may have spoiled them.
    const Extent usable = Overlap(held, kind(this->Solid[k].Grown(Halo)));
    const bool served = this->Solid.size() == 1 && usable.Contains(needed);
    if (served)
    {
      CopyPart(needed, items.data(), held, result.data(), window, this->Work.Threads);
    }
    Transfer(kind(this->Solid[k]), served ? Extent{} : window, this->Work).Run(items, held, result);
  }
  return result;
}

void NodeReader::Require(const std::string& name, const char* property) const
{
  for (const Piece& piece : this->Space.Pieces)
  {
    if (piece.Data)
    {
      RequirePointArray(piece.Data, name, property);
    }
  }
}

Buffer<double> NodeReader::Values(const Piece& piece, const std::string& name) const
{
  vtkDataSet* input = piece.Data;
  Buffer<double> values =
    ReadComponent(RequirePointArray(input, name, "Scalars"), 0, this->Work.Threads);
  if (const unsigned char* flags = Flags(input->GetPointGhostArray(), piece.Nodes))
  {
    this->Work.Threads.ForEach(values.size(),
      [&](std::size_t node) {
        values[node] = flags[node] & vtkDataSetAttributes::HIDDENPOINT ? NotANumber : values[node];
      });
  }
  return values;
}

Buffer<Vector2> NodeReader::Gradients(const Piece& piece, const std::string& name) const
{
  Buffer<Vector2> gradients(piece.Nodes.Size(), Vector2{ 0, 0 });
  vtkDataArray* array = RequirePointArray(piece.Data, name, "Gradients", 2, 3);
  const int components = array->GetNumberOfComponents();
  for (int component = 0; component < components; ++component)
  {
    Vector3 unit{ 0, 0, 0 };
    unit[component] = 1;
    const Vector2 share =
      components == 2 ? Vector2{ unit[0], unit[1] } : this->Space.AlongAxes(unit);
    // The component across a flat grid often holds NaN.
    if (share != Vector2{ 0, 0 })
    {
      const Buffer<double> values = ReadComponent(array, component, this->Work.Threads);
      this->Work.Threads.ForEach(values.size(),
        [&](std::size_t node) { gradients[node] = gradients[node] + values[node] * share; });
    }
  }
  return gradients;
}

Buffer<std::uint8_t> NodeReader::HiddenCells() const
{
  const std::vector<Piece>& pieces = this->Space.Pieces;
  if (!this->Work.Ranks.Any(std::any_of(pieces.begin(), pieces.end(), CellFlags)))
  {
    return {};
  }
  const auto read = [](const Piece& piece)
  {
    const unsigned char* flags = CellFlags(piece);
    Buffer<std::uint8_t> hidden(CellsBetween(piece.Nodes).Size(), 0);
    for (std::size_t cell = 0; flags && cell < hidden.size(); ++cell)
    {
      hidden[cell] = flags[cell] & vtkDataSetAttributes::HIDDENCELL;
    }
    return hidden;
  };
  return this->OverWindow<std::uint8_t>(read, true, 0);
}

NodeData NodeReader::Read(
  const std::string& name, const std::optional<std::string>& gradients) const
{
  NodeData data;
  data.Values = this->OverWindow(
    [&](const Piece& piece) { return this->Values(piece, name); }, false, NotANumber);
  if (gradients)
  {
    data.Gradients =
      this->OverWindow([&](const Piece& piece) { return this->Gradients(piece, *gradients); },
        false, Vector2{ 0, 0 });
  }
  data.HiddenCells = this->HiddenCells();
  return data;
}

}
