#include "Core/Scattered/Surface/CommonRefinement.h"

namespace bounded
{
namespace
{

struct Polygon
{
  std::array<Barycentric, 8> Points;
  int Count;

  /// The part where `side`, a linear function, is not negative.
  template <typename Side>
  Polygon Clipped(const Side& side) const
  {
    Polygon result{};
    for (int i = 0; i < this->Count; ++i)
    {
      const Barycentric& p = this->Points[i];
      const Barycentric& q = this->Points[(i + 1) % this->Count];
      if (side(p) >= 0)
      {
        result.Points[result.Count++] = p;
      }
      if ((side(p) > 0 && side(q) < 0) || (side(p) < 0 && side(q) > 0))
      {
        const double t = side(p) / (side(p) - side(q));
        result.Points[result.Count++] = { p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1]),
          p[2] + t * (q[2] - p[2]) };
      }
    }
    return result;
  }
};

}

std::optional<Patch> PatchOf(const MeshFunction& function, const Mesh& mesh, Index triangle)
{
  if (const auto* spline = std::get_if<Spline>(&function))
  {
    return spline->PatchOf(mesh, triangle);
  }
  if (const auto* polynomial = std::get_if<Polynomial>(&function))
  {
    const Cubic b = polynomial->Over(mesh.PositionsOf(triangle));
    return Patch{ PatchKind::Product, {}, { b.Corner(0), b.Corner(1), b.Corner(2) },
      { b.At(1, 0), b.At(2, 1), b.At(0, 2) }, { b.At(2, 0), b.At(1, 2), b.At(0, 1) },
      { b.At(1, 1), b.At(1, 1), b.At(1, 1) } };
  }
  return std::nullopt;
}

SubTriangle PieceOf(const Barycentric& split, int k)
{
  SubTriangle piece{ Barycentric{}, Barycentric{}, split };
  piece[0][k] = 1;
  piece[1][After(k)] = 1;
  return piece;
}

void CommonRefinement::Respect(const Patch& patch)
{
  // A surface has two kinds of split at most, its scheme's and the fallback.
  if (!IsSplit(patch.Kind) || this->FirstSplit == patch.Kind || this->Count > 3)
  {
    return;
  }
  const Barycentric& a = patch.Split;
  if (this->Count == 1)
  {
    this->Parts = { PieceOf(a, 0), PieceOf(a, 1), PieceOf(a, 2) };
    this->Count = 3;
    this->FirstSplit = patch.Kind;
    return;
  }
  const std::array<SubTriangle, 3> coarse{ this->Parts[0], this->Parts[1], this->Parts[2] };
  this->Count = 0;
  for (const SubTriangle& cell : coarse)
  {
    for (int k = 0; k < 3; ++k)
    {
      Polygon part{ { cell[0], cell[1], cell[2] }, 3 };
      for (const int end : { k, After(k) })
      {
        part = part.Clipped(
          [&](const Barycentric& p) { return p[end] * a[Before(k)] - p[Before(k)] * a[end]; });
      }
      for (int i = 2; i < std::min(part.Count, 5); ++i)
      {
        this->Parts[this->Count++] = { part.Points[0], part.Points[i - 1], part.Points[i] };
      }
    }
  }
}

Cubic CubicOn(const Patch& patch, const SubTriangle& cell)
{
  if (!IsSplit(patch.Kind))
  {
    return Restricted(patch.Whole(patch.Inner[0]), cell);
  }
  const Barycentric& a = patch.Split;
  Barycentric inward{};
  for (int k = 0; k < 3; ++k)
  {
    inward[k] = (cell[0][Before(k)] + cell[1][Before(k)] + cell[2][Before(k)]) / a[Before(k)];
  }
  const auto k = static_cast<int>(std::min_element(inward.begin(), inward.end()) - inward.begin());
  SubTriangle local{};
  for (int i = 0; i < 3; ++i)
  {
    const double w = std::min(1.0, cell[i][Before(k)] / a[Before(k)]);
    const double v = std::clamp(cell[i][After(k)] - w * a[After(k)], 0.0, 1 - w);
    local[i] = { 1 - w - v, v, w };
  }
  return Restricted(patch.Pieces()[k], local);
}

}
