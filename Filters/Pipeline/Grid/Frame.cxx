#include "Pipeline/Grid/Frame.h"

#include <vtkMath.h>

namespace bounded::grid
{
namespace
{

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
  const WholeGrid whole(job);
  this->Flat = Flatten(whole.Nodes);
  for (std::size_t k = 0; k < whole.Pieces.size(); ++k)
  {
    this->Pieces.push_back({ whole.Pieces[k], this->Flat.Nodes(whole.Parts[k][job.Ranks.Rank()]) });
  }
  this->IsImage = whole.IsImage;
  this->Placed = whole.Placed;
  const auto [x, y, flat] = this->Flat.Order;
  this->Grid = { whole.AxisAlong(x, job), whole.AxisAlong(y, job) };
  this->Level = this->IsImage ? whole.Nodes[2 * flat] * this->Placed.Spacing[flat]
                              : whole.LinesAlong(flat, job).front();
  this->Orient();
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
