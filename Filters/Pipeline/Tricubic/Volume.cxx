#include "Pipeline/Tricubic/Volume.h"

#include "Driver/Tricubic/Fit.h"
#include "Pipeline/Input/Arrays.h"

#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

namespace bounded::tricubic
{
namespace
{

/// With NaN at blanked nodes.
Buffer<double> ValuesOfPiece(
  vtkDataSet* piece, const std::string& name, int component, Executor& threads)
{
  Buffer<double> values =
    ReadComponent(piece->GetPointData()->GetArray(name.c_str()), component, threads);
  vtkUnsignedCharArray* ghosts = piece->GetPointGhostArray();
  if (ghosts && ghosts->GetNumberOfValues() == piece->GetNumberOfPoints())
  {
    threads.ForEach(values.size(),
      [&, flags = ghosts->GetPointer(0)](std::size_t node) {
        values[node] = flags[node] & vtkDataSetAttributes::HIDDENPOINT ? NotANumber : values[node];
      });
  }
  return values;
}

bool IsBlankCell(unsigned char flags)
{
  return (flags & (vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::REFINEDCELL)) != 0;
}

/// Null unless there is one for each cell.
const unsigned char* CellFlagsOf(vtkDataSet* piece)
{
  vtkUnsignedCharArray* ghosts = piece ? piece->GetCellGhostArray() : nullptr;
  return ghosts && ghosts->GetNumberOfValues() == piece->GetNumberOfCells() ? ghosts->GetPointer(0)
                                                                            : nullptr;
}

}

Volume::Volume(const Job& job)
  : Whole(job)
{
  const grid::Placement& placed = this->Whole.Placed;
  std::array<double, 9> inverse{};
  vtkMatrix3x3::Invert(placed.Matrix.data(), inverse.data());
  const double determinant = vtkMatrix3x3::Determinant(placed.Matrix.data());
  if (!std::isfinite(
        1 / determinant + determinant + placed.Origin[0] + placed.Origin[1] + placed.Origin[2]))
  {
    throw InputError("The grid's position is not finite, or its direction matrix collapses it. "
                     "Mend the input.");
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    if (this->Whole.Nodes[2 * axis + 1] > this->Whole.Nodes[2 * axis])
    {
      this->SpaceAxes.push_back(axis);
      this->Duals.push_back({ inverse[3 * axis], inverse[3 * axis + 1], inverse[3 * axis + 2] });
      this->Lattice.Lines.emplace_back(
        this->Whole.AxisAlong(axis, job), std::string(1, "XYZ"[axis]));
    }
  }
  if (this->SpaceAxes.empty())
  {
    throw InputError("The input has only one node, so there is nothing to interpolate between.");
  }
  this->Lattice.Describe = [this](const Node& node)
  {
    const VtkExtent at = this->ExtentOf({ node, Block{ node, node }.Grown(1).High }, 1);
    return Text("node (", at[0], ", ", at[2], ", ", at[4], ")");
  };
}

int Volume::Refinement(int asked) const
{
  const int refinement = ChooseRefinement(asked, this->Lattice.Nodes().High);
  for (const int axis : this->SpaceAxes)
  {
    const Interval ends{ 1.0 * this->Whole.Nodes[2 * axis], 1.0 * this->Whole.Nodes[2 * axis + 1] };
    RequireIndices(ends.Magnitude(), refinement);
  }
  return refinement;
}

Block Volume::BlockOf(const VtkExtent& extent, int refinement) const
{
  Block points{ {}, { 1, 1, 1, 1 } };
  for (int axis = 0; axis < this->Lattice.Axes(); ++axis)
  {
    const int low = 2 * this->SpaceAxes[axis];
    points.Low[axis] = extent[low] - this->Whole.Nodes[low] * refinement;
    points.High[axis] = extent[low + 1] - this->Whole.Nodes[low] * refinement + 1;
  }
  const bool empty = extent[0] > extent[1] || extent[2] > extent[3] || extent[4] > extent[5];
  return empty ? Block{} : Overlap(points, this->Lattice.Refined(refinement));
}

VtkExtent Volume::ExtentOf(const Block& points, int refinement) const
{
  VtkExtent extent = this->Whole.Nodes;
  for (int axis = 0; axis < this->Lattice.Axes(); ++axis)
  {
    const int low = 2 * this->SpaceAxes[axis];
    extent[low] = this->Whole.Nodes[low] * refinement + points.Low[axis];
    extent[low + 1] = this->Whole.Nodes[low] * refinement + points.High[axis] - 1;
  }
  return points.Volume() > 0 ? extent : NoExtent;
}

grid::Placement Volume::Refined(int refinement) const
{
  grid::Placement refined = this->Whole.Placed;
  for (const int axis : this->SpaceAxes)
  {
    refined.Spacing[axis] /= refinement;
  }
  return refined;
}

Position Volume::Locate(const Vector3& point, double precision) const
{
  const Vector3& origin = this->Whole.Placed.Origin;
  Position position;
  for (std::size_t axis = 0; axis < this->Duals.size(); ++axis)
  {
    for (int k = 0; k < 3; ++k)
    {
      const double dual = this->Duals[axis][k];
      position.At[axis] += dual * (point[k] - origin[k]);
      position.Error[axis] += std::abs(dual) *
        ((precision + 2 * Epsilon) * std::abs(point[k]) + 2 * Epsilon * std::abs(origin[k]));
    }
  }
  return position;
}

Block Volume::CellsOf(Block nodes) const
{
  for (int axis = 0; axis < this->Lattice.Axes(); ++axis)
  {
    --nodes.High[axis];
  }
  return nodes;
}

/// The nodes of a piece's cells that are no ghosts. Filters upstream may have spoiled the others.
Block Volume::SolidNodes(std::size_t piece, const Job& job) const
{
  const Block nodes = this->BlockOf(this->Whole.Parts[piece][job.Ranks.Rank()], 1);
  const Block cells = this->CellsOf(nodes);
  vtkDataSet* data = this->Whole.Pieces[piece];
  vtkUnsignedCharArray* ghosts = data ? data->GetCellGhostArray() : nullptr;
  if (!ghosts || static_cast<std::size_t>(ghosts->GetNumberOfValues()) != cells.Size())
  {
    return nodes;
  }
  Block solid{ nodes.High, nodes.Low };
  for (std::size_t cell = 0; cell < cells.Size(); ++cell)
  {
    if (!(ghosts->GetValue(cell) & vtkDataSetAttributes::DUPLICATECELL))
    {
      const Node at = cells.At(cell);
      for (int axis = 0; axis < MostAxes; ++axis)
      {
        solid.Low[axis] = std::min(solid.Low[axis], at[axis]);
        solid.High[axis] = std::max(solid.High[axis], at[axis] + 2);
      }
    }
  }
  return Overlap(solid, nodes);
}

Table Volume::Read(
  const std::string& name, int component, const Block& wanted, const Job& job) const
{
  const std::vector<vtkDataSet*>& pieces = this->Whole.Pieces;
  const auto read = [&](vtkDataSet* piece)
  { return ValuesOfPiece(piece, name, component, job.Threads); };
  if (pieces.size() == 1 && !job.Ranks.Distributed())
  {
    return { this->Lattice.Nodes(), read(pieces.front()) };
  }
  return this->Collect(read, false, wanted, job);
}

bool Volume::HasBlankCells(const Job& job) const
{
  return job.Ranks.Any(std::any_of(this->Whole.Pieces.begin(), this->Whole.Pieces.end(),
    [](vtkDataSet* piece)
    {
      const unsigned char* flags = CellFlagsOf(piece);
      return flags && std::any_of(flags, flags + piece->GetNumberOfCells(), IsBlankCell);
    }));
}

Table Volume::ReadBlankCells(const Block& wanted, const Job& job) const
{
  const auto read = [](vtkDataSet* piece)
  {
    Buffer<double> marks(static_cast<std::size_t>(piece->GetNumberOfCells()), 0.0);
    if (const unsigned char* flags = CellFlagsOf(piece))
    {
      std::transform(flags, flags + marks.size(), marks.begin(),
        [](unsigned char each) { return IsBlankCell(each) ? NotANumber : 0; });
    }
    return marks;
  };
  return this->Collect(read, true, wanted, job);
}

Table Volume::Collect(const std::function<Buffer<double>(vtkDataSet*)>& read, bool ofCells,
  const Block& wanted, const Job& job) const
{
  const std::vector<vtkDataSet*>& pieces = this->Whole.Pieces;
  const int self = job.Ranks.Rank();
  const auto placesOf = [&](const Block& nodes) { return ofCells ? this->CellsOf(nodes) : nodes; };
  Table table{ wanted, Buffer<double>(wanted.Size(), NotANumber) };
  const std::vector<Block> asked = job.Ranks.Gather(wanted);
  for (std::size_t k = 0; k < pieces.size(); ++k)
  {
    const Buffer<double> values = pieces[k] ? read(pieces[k]) : Buffer<double>();
    const Block held = placesOf(this->BlockOf(this->Whole.Parts[k][self], 1));
    const std::vector<Block> offered = job.Ranks.Gather(placesOf(this->SolidNodes(k, job)));
    std::vector<Buffer<double>> parts;
    for (const Block& each : asked)
    {
      const Block part = Overlap(offered[self], each);
      CopyPart(part, values.data(), held, parts.emplace_back(part.Size()).data(), part);
    }
    parts = job.Ranks.Exchange(std::move(parts));
    // In the order of the ranks, so that all agree on a node that several offer.
    for (std::size_t rank = 0; rank < parts.size(); ++rank)
    {
      const Block part = Overlap(offered[rank], wanted);
      CopyPart(part, parts[rank].data(), part, table.Values.data(), wanted);
    }
  }
  return table;
}

}
