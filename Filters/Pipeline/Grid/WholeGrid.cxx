#include "Pipeline/Grid/WholeGrid.h"

#include "Pipeline/Input/Arrays.h"

#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkRectilinearGrid.h>

namespace bounded::grid
{
namespace
{

/// What one piece says of itself.
struct Part
{
  VtkExtent Nodes = NoExtent;
  bool IsImage = false;
  Placement Placed;
};

InputError Unrelated()
{
  return InputError(Message("The input's pieces are not parts of one grid.")
                      .Remedy(UseFilter("Resample To Image"), " first"));
}

Part Describe(vtkDataSet* input)
{
  Part part;
  if (!input)
  {
    return part;
  }
  if (auto* image = vtkImageData::SafeDownCast(input))
  {
    part.IsImage = true;
    image->GetExtent(part.Nodes.data());
    image->GetOrigin(part.Placed.Origin.data());
    image->GetSpacing(part.Placed.Spacing.data());
    std::copy_n(image->GetDirectionMatrix()->GetData(), 9, part.Placed.Matrix.begin());
  }
  else if (auto* lines = vtkRectilinearGrid::SafeDownCast(input))
  {
    lines->GetExtent(part.Nodes.data());
  }
  else
  {
    throw InputError(
      Message("The input is a ", input->GetClassName(), ", not an image or a ", "rectilinear grid.")
        .Remedy(UseFilter("Resample To Image"), " first")
        .Or(UseFilter("Non-Negative Clough-Tocher")));
  }
  return part;
}

/// Those of a rectilinear piece along one axis; none for an empty piece.
Buffer<double> CoordinatesOf(vtkDataSet* piece, int axis, Executor& executor)
{
  auto* lines = vtkRectilinearGrid::SafeDownCast(piece);
  if (!lines)
  {
    return {};
  }
  vtkDataArray* array = std::array{ lines->GetXCoordinates(), lines->GetYCoordinates(),
    lines->GetZCoordinates() }[axis];
  if (!array || array->GetNumberOfTuples() != lines->GetDimensions()[axis])
  {
    throw InputError("The grid does not have one coordinate for each line. Mend the input.");
  }
  return ReadComponent(array, 0, executor);
}

}

WholeGrid::WholeGrid(const Job& job)
{
  for (vtkDataSet* data : job.Pieces)
  {
    if (HasPoints(data))
    {
      this->Pieces.push_back(data);
    }
  }
  this->Pieces.resize(job.Ranks.Max(this->Pieces.size()));

  std::vector<Part> parts;
  for (vtkDataSet* piece : this->Pieces)
  {
    this->Parts.emplace_back();
    for (const Part& part : job.Ranks.Gather(Describe(piece)))
    {
      parts.push_back(part);
      this->Parts.back().push_back(part.Nodes);
    }
  }
  std::optional<Part> whole;
  for (const Part& part : parts)
  {
    if (part.Nodes == NoExtent)
    {
      continue;
    }
    const auto key = [](const Part& p)
    { return std::tie(p.IsImage, p.Placed.Origin, p.Placed.Spacing, p.Placed.Matrix); };
    if (whole && key(*whole) != key(part))
    {
      throw Unrelated();
    }
    whole = whole.value_or(part);
    for (int end = 0; end < 6; end += 2)
    {
      whole->Nodes[end] = std::min(whole->Nodes[end], part.Nodes[end]);
      whole->Nodes[end + 1] = std::max(whole->Nodes[end + 1], part.Nodes[end + 1]);
    }
  }
  if (!whole)
  {
    throw InputError("The input has no points.");
  }
  this->Nodes = whole->Nodes;
  this->IsImage = whole->IsImage;
  this->Placed = whole->Placed;
}

std::vector<double> WholeGrid::LinesAlong(int axis, const Job& job) const
{
  const int first = this->Nodes[2 * axis];
  std::vector<double> all(this->Nodes[2 * axis + 1] - first + 1, NotANumber);
  for (std::size_t piece = 0; piece < this->Parts.size(); ++piece)
  {
    const std::vector<Buffer<double>> lists =
      job.Ranks.GatherLists(CoordinatesOf(this->Pieces[piece], axis, job.Threads));
    for (std::size_t rank = 0; rank < lists.size(); ++rank)
    {
      for (std::size_t k = 0; k < lists[rank].size(); ++k)
      {
        double& known = all[this->Parts[piece][rank][2 * axis] - first + k];
        if (!std::isnan(known) && known != lists[rank][k])
        {
          throw Unrelated();
        }
        known = lists[rank][k];
      }
    }
  }
  return all;
}

Axis WholeGrid::AxisAlong(int axis, const Job& job) const
{
  const int first = this->Nodes[2 * axis];
  return this->IsImage
    ? Axis(first, this->Nodes[2 * axis + 1] - first + 1, this->Placed.Spacing[axis])
    : Axis(first, this->LinesAlong(axis, job));
}

}
