#include "Pipeline/Grid/Frame.h"

#include <vtkImageData.h>
#include <vtkMath.h>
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
Buffer<double> CoordinatesOf(const Piece& piece, int axis, Executor& executor)
{
  auto* lines = vtkRectilinearGrid::SafeDownCast(piece.Data);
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

FlatExtent Flatten(const VtkExtent& whole)
{
  if (const auto flat = FlatExtent::Of(whole))
  {
    return *flat;
  }
  const std::array<int, 3> size{ whole[1] - whole[0] + 1, whole[3] - whole[2] + 1,
    whole[5] - whole[4] + 1 };
  const std::string points = Text(size[0], " x ", size[1], " x ", size[2], " points");
  throw InputError(*std::min_element(size.begin(), size.end()) > 1
      ? Message("The input is a volume of ", points, ".")
          .Remedy(UseFilter("Bounded Tricubic"))
          .Or(UseFilter("Extract Subset"), " to take one layer")
      : Message("The input has ", points, ", but a surface needs at least 2 x 2."));
}

Vector3 Combine(Vector2 weights, const std::array<Vector3, 2>& vectors)
{
  const auto& [u, v] = vectors;
  return { weights.X * u[0] + weights.Y * v[0], weights.X * u[1] + weights.Y * v[1],
    weights.X * u[2] + weights.Y * v[2] };
}

Vector2 Dots(const Vector3& vector, const std::array<Vector3, 2>& with)
{
  return { vtkMath::Dot(vector.data(), with[0].data()),
    vtkMath::Dot(vector.data(), with[1].data()) };
}

Vector3 CrossProduct(const Vector3& a, const Vector3& b)
{
  Vector3 product;
  vtkMath::Cross(a.data(), b.data(), product.data());
  return product;
}

}

Frame::Frame(const Job& job)
{
  for (vtkDataSet* data : job.Pieces)
  {
    if (HasPoints(data))
    {
      this->Pieces.push_back({ data, {} });
    }
  }
  this->Pieces.resize(job.Ranks.Max(this->Pieces.size()));

  std::vector<Part> parts;
  // By piece, then by rank.
  std::vector<std::vector<VtkExtent>> extents;
  for (const Piece& piece : this->Pieces)
  {
    extents.emplace_back();
    for (const Part& part : job.Ranks.Gather(Describe(piece.Data)))
    {
      parts.push_back(part);
      extents.back().push_back(part.Nodes);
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
  this->Flat = Flatten(whole->Nodes);
  for (std::size_t k = 0; k < this->Pieces.size(); ++k)
  {
    this->Pieces[k].Nodes = this->Flat.Nodes(extents[k][job.Ranks.Rank()]);
  }
  this->IsImage = whole->IsImage;
  this->Placed = whole->Placed;
  if (this->IsImage)
  {
    const auto [x, y, flat] = this->Flat.Order;
    const Vector3& spacing = this->Placed.Spacing;
    this->Grid = { Axis(whole->Nodes[2 * x], this->Flat.Nodes().I1, spacing[x]),
      Axis(whole->Nodes[2 * y], this->Flat.Nodes().J1, spacing[y]) };
    this->Level = whole->Nodes[2 * flat] * spacing[flat];
  }
  else
  {
    this->ReadCoordinates(job, extents);
  }
  this->Orient();
}

void Frame::ReadCoordinates(const Job& job, const std::vector<std::vector<VtkExtent>>& parts)
{
  const VtkExtent& whole = this->Flat.Whole;
  const auto gather = [&](int axis)
  {
    std::vector<double> all(whole[2 * axis + 1] - whole[2 * axis] + 1, NotANumber);
    for (std::size_t piece = 0; piece < parts.size(); ++piece)
    {
      const std::vector<Buffer<double>> lists =
        job.Ranks.GatherLists(CoordinatesOf(this->Pieces[piece], axis, job.Threads));
      for (std::size_t rank = 0; rank < lists.size(); ++rank)
      {
        for (std::size_t k = 0; k < lists[rank].size(); ++k)
        {
          double& known = all[parts[piece][rank][2 * axis] - whole[2 * axis] + k];
          if (!std::isnan(known) && known != lists[rank][k])
          {
            throw Unrelated();
          }
          known = lists[rank][k];
        }
      }
    }
    return all;
  };
  const auto [x, y, flat] = this->Flat.Order;
  this->Grid.X = Axis(whole[2 * x], gather(x));
  this->Grid.Y = Axis(whole[2 * y], gather(y));
  this->Level = gather(flat).front();
}

void Frame::Orient()
{
  const auto column = [&m = this->Placed.Matrix](int axis) {
    return Vector3{ m[axis], m[3 + axis], m[6 + axis] };
  };
  const auto [x, y, flat] = this->Flat.Order;
  this->Tangents = { column(x), column(y) };
  this->Up = CrossProduct(column(x), column(y));
  const double area = vtkMath::Normalize(this->Up.data());
  this->Duals = { CrossProduct(column(y), this->Up), CrossProduct(this->Up, column(x)) };
  const double side = vtkMath::Dot(this->Up.data(), column(flat).data()) < 0 ? -1 : 1;
  double check = 0;
  for (int k = 0; k < 3; ++k)
  {
    this->Duals[0][k] /= area;
    this->Duals[1][k] /= area;
    this->Up[k] *= side;
    this->Anchor[k] = this->Placed.Origin[k] + this->Level * column(flat)[k];
    check += this->Duals[0][k] + this->Duals[1][k] + this->Anchor[k];
  }
  if (!std::isfinite(check))
  {
    throw InputError("The grid's position is not finite, or its direction matrix collapses its "
                     "plane. Mend the input.");
  }
}

Vector3 Frame::Point(Vector2 at, double height) const
{
  Vector3 point = Combine(at, this->Tangents);
  for (int k = 0; k < 3; ++k)
  {
    point[k] = (this->Anchor[k] + point[k]) + height * this->Up[k];
  }
  return point;
}

Vector2 Frame::Foot(const Vector3& point) const
{
  const Vector3& anchor = this->Anchor;
  return Dots({ point[0] - anchor[0], point[1] - anchor[1], point[2] - anchor[2] }, this->Duals);
}

Vector2 Frame::FootError(const Vector3& point, double precision) const
{
  Vector2 error{ this->Grid.X.Rounding(), this->Grid.Y.Rounding() };
  for (int k = 0; k < 3; ++k)
  {
    const double rounding = precision * std::abs(point[k]) +
      2 * Epsilon * (std::abs(point[k]) + std::abs(this->Anchor[k]));
    error = error + rounding * Vector2{ std::abs(this->Duals[0][k]), std::abs(this->Duals[1][k]) };
  }
  return error;
}

Vector3 Frame::InSpace(Vector2 gradient) const
{
  return Combine(gradient, this->Duals);
}

Vector2 Frame::AlongAxes(const Vector3& gradient) const
{
  return Dots(gradient, this->Tangents);
}

Vector3 Frame::Normal(Vector2 gradient) const
{
  const Vector3 tilt = this->InSpace(gradient);
  const Vector3 normal{ this->Up[0] - tilt[0], this->Up[1] - tilt[1], this->Up[2] - tilt[2] };
  const double length = std::hypot(normal[0], normal[1], normal[2]);
  return { normal[0] / length, normal[1] / length, normal[2] / length };
}

bool Frame::Counterclockwise() const
{
  const Vector3 normal = CrossProduct(this->Tangents[0], this->Tangents[1]);
  return vtkMath::Dot(normal.data(), this->Up.data()) * this->Grid.X.Sign() * this->Grid.Y.Sign() >
    0;
}

Placement Frame::Refined(int refinement) const
{
  Placement refined = this->Placed;
  for (const auto& [axis, line] : { std::pair(this->Flat.Order[0], &this->Grid.X),
         std::pair(this->Flat.Order[1], &this->Grid.Y) })
  {
    if (!this->IsImage)
    {
      const int cells = line->Count() - 1;
      refined.Spacing[axis] = (line->Coordinate(cells) - line->Coordinate(0)) / cells;
      refined.Origin[axis] = line->Coordinate(0) - line->InputNumber(0) * refined.Spacing[axis];
    }
    refined.Spacing[axis] /= refinement;
  }
  if (!this->IsImage)
  {
    refined.Origin[this->Flat.Order[2]] = this->Level - this->Flat.Whole[2 * this->Flat.Order[2]];
  }
  return refined;
}

}
