#include "Core/Curvature/Fit/Inequalities.h"

#include "Core/Common/Errors.h"
#include "Core/Curvature/Energy/Element.h"
#include "Core/Curvature/Energy/Equations.h"
#include "Core/Curvature/Solver/InteriorPoint.h"
#include "Core/Scattered/Surface/CommonRefinement.h"
#include "Core/Scattered/Surface/Derivative.h"

namespace bounded::curvature
{
namespace
{

/// Bounds closer than this, in units of the range, count as equal: the solver needs its margin
/// from each.
constexpr double LeastRoom = 1000 * InequalityMargin;

/// A form counts as constant if its free unknowns have less than this share of its weight.
constexpr double RoundedWeight = 1e-10;

/// A gradient has room if the edges that leave a vertex lie within this angle, 170 degrees.
constexpr double WidestFan = 2.967;

/// The places in a piece's net of its first corner, and of the ordinates along its outer edge and
/// next to that edge's middle. All others are means of these.
constexpr int CornerPlace = Cubic::Place(0, 0);
constexpr std::array<int, 2> EdgePlaces{ Cubic::Place(1, 0), Cubic::Place(2, 0) };
constexpr int InnerPlace = Cubic::Place(1, 1);

std::optional<Sample> BoundAtVertex(const MeshFunction& bound, const Mesh& mesh, Index vertex)
{
  if (const auto* spline = std::get_if<Spline>(&bound))
  {
    return Sample{ spline->Sites.Values[vertex], spline->Sites.Gradients[vertex] };
  }
  const auto* polynomial = std::get_if<Polynomial>(&bound);
  return polynomial ? std::optional(polynomial->At(mesh.Sites[vertex])) : std::nullopt;
}

/// Whether one gradient can rise along all the edges at a vertex that are not held.
bool FanIsNarrow(const DomainMesh& mesh, Index vertex)
{
  const Mesh& triangulation = mesh.Triangulation();
  std::vector<double> angles;
  const auto add = [&](Index edge, Index far)
  {
    if ((mesh.HeldEdges[Mesh::TriangleOf(edge)] >> Mesh::CornerOf(edge) & 1) == 0)
    {
      const Vector2 along = triangulation.Sites[far] - triangulation.Sites[vertex];
      angles.push_back(std::atan2(along.Y, along.X));
    }
  };
  for (const Index edge : triangulation.Star(vertex))
  {
    add(edge, triangulation.To(edge));
    add(Mesh::Previous(edge), triangulation.From(Mesh::Previous(edge)));
  }
  std::sort(angles.begin(), angles.end());
  const double turn = 2 * std::acos(-1.0);
  return angles.empty() || angles.back() - angles.front() < WidestFan ||
    std::adjacent_find(angles.begin(), angles.end(),
      [&](double a, double b) { return turn - (b - a) < WidestFan; }) != angles.end();
}

class Collector
{
public:
  Collector(const Restrictions& restrictions, const DomainMesh& mesh, const Placement& placement,
    const Vector& held)
    : Wanted(restrictions)
    , Cut(mesh)
    , Triangulation(mesh.Triangulation())
    , Placed(placement)
    , Held(held)
    , SlopeTaken(this->Triangulation.SiteCount(), false)
  {
  }

  std::vector<LinearForm> Run()
  {
    for (Index triangle = 0; triangle < this->Triangulation.TriangleCount(); ++triangle)
    {
      this->AddTriangle(triangle);
    }
    return std::move(this->Rows);
  }

private:
  /// One of a triangle's three cubics, as a function of the unknowns.
  struct Piece
  {
    /// The half-edge that is its outer edge.
    Index Edge;
    /// In the problem's units.
    Corners Outline;
    std::array<Cubic, 9> Basis;
    /// The trend, in the values' units.
    Cubic Trend;
    SubTriangle Cell;
  };

  void AddTriangle(Index triangle)
  {
    const Units& units = this->Placed.Scale;
    const Corners sites = this->Triangulation.PositionsOf(triangle);
    const Corners v{ units.Position(sites[0]), units.Position(sites[1]), units.Position(sites[2]) };
    const std::array<Patch, 9> basis = BasisOf(v, this->Cut.HeldEdges[triangle]);
    const Vector2 dip = units.Trend.Gradient;
    const std::array<Cubic, 3> trend = ElementPatch(sites,
      { units.TrendAt(sites[0]), units.TrendAt(sites[1]), units.TrendAt(sites[2]) },
      { dip, dip, dip })
                                         .Pieces();
    const auto lower = PatchOf(this->Wanted.Lower, this->Triangulation, triangle);
    const auto upper = PatchOf(this->Wanted.Upper, this->Triangulation, triangle);
    for (int k = 0; k < 3; ++k)
    {
      Piece piece{ Mesh::EdgeOf(triangle, k), PieceCorners(v, basis[0].Split, k), {}, trend[k],
        PieceOf(basis[0].Split, k) };
      std::transform(basis.begin(), basis.end(), piece.Basis.begin(),
        [k](const Patch& patch) { return patch.Pieces()[k]; });
      this->AddBounds(piece, lower, upper);
      this->AddSlopes(piece);
    }
  }

  /// True for exactly one half-edge of each edge, so that its inequalities are added once.
  bool Leads(Index edge) const
  {
    const Index twin = this->Triangulation.Twins[edge];
    return twin == NoIndex || edge < twin;
  }

  bool HasCrease(Index edge) const { return this->Cut.HeldEdges[Mesh::TriangleOf(edge)] != 0; }

  void AddBounds(
    const Piece& piece, const std::optional<Patch>& lower, const std::optional<Patch>& upper)
  {
    const Cubic below = lower ? CubicOn(*lower, piece.Cell) : Constant<3>(-Infinity);
    const Cubic above = upper ? CubicOn(*upper, piece.Cell) : Constant<3>(Infinity);
    const double range = this->Placed.Scale.Range;
    const auto add = [&](int place)
    {
      // Where the bounds meet, the limiter is left to keep both.
      const bool room = above.Ordinates[place] - below.Ordinates[place] > LeastRoom * range;
      for (const auto& [bound, sign] : { std::pair(&below, 1.0), std::pair(&above, -1.0) })
      {
        const double clearance = sign * (piece.Trend.Ordinates[place] - bound->Ordinates[place]);
        if (clearance < Infinity &&
          !this->Add(piece, piece.Basis, place, sign, clearance / range, room))
        {
          throw InputError(Message("The value of a break line or shore is ",
            sign > 0 ? "below the lower" : "above the upper", " bound near ", this->Describe(piece),
            ".")
                             .Remedy("change that value or the bound"));
        }
      }
    };
    add(InnerPlace);
    if (piece.Edge == *this->Triangulation.Star(this->Triangulation.From(piece.Edge)).begin())
    {
      add(CornerPlace);
    }
    if (this->Leads(piece.Edge))
    {
      std::for_each(EdgePlaces.begin(), EdgePlaces.end(), add);
    }
  }

  /// The derivative's coefficient at the split point is a mean of those halfway along the spokes.
  void AddSlopes(const Piece& piece)
  {
    const Index vertex = this->Triangulation.From(piece.Edge);
    const bool creased = this->HasCrease(piece.Edge);
    const bool corner = creased || !this->SlopeTaken[vertex];
    const bool edge =
      creased || this->Leads(piece.Edge) || this->HasCrease(this->Triangulation.Twins[piece.Edge]);
    this->SlopeTaken[vertex] = this->SlopeTaken[vertex] || !creased;

    const Units& units = this->Placed.Scale;
    for (const Vector2 direction : this->Wanted.Rising)
    {
      const Barycentric rates = RatesAlong(piece.Outline, direction);
      std::array<Net<2>, 9> slopes;
      std::transform(piece.Basis.begin(), piece.Basis.end(), slopes.begin(),
        [&](const Cubic& cubic) { return Derivative(cubic, rates); });
      // A slope times the piece's width is a value, like the other forms.
      const double width = 1 / (std::abs(rates[0]) + std::abs(rates[1]) + std::abs(rates[2]));
      const double trend = Dot(units.Trend.Gradient, direction) * units.Extent / units.Range;
      for (const auto& [place, needed] : { std::pair(Net<2>::Place(0, 0), corner),
             std::pair(Net<2>::Place(1, 0), edge), std::pair(Net<2>::Place(0, 1), true) })
      {
        if (needed && !this->Add(piece, slopes, place, width, width * trend, true))
        {
          const char* property = direction.X != 0 ? "MonotoneX" : "MonotoneY";
          throw InputError(Message("A break line or shore goes against ", Property(property),
            " near ", this->Describe(piece), ".")
                             .Remedy("change its values")
                             .Or(SetTo(property, "None")));
        }
      }
    }
  }

  /// Adds `factor` times one coefficient of the nets, plus `offset`, if it is `wanted` and the free
  /// unknowns can change it. False if they cannot, and it is negative.
  template <int N>
  bool Add(const Piece& piece, const std::array<Net<N>, 9>& nets, int place, double factor,
    double offset, bool wanted)
  {
    LinearForm form{ this->Triangulation.CornersOf(Mesh::TriangleOf(piece.Edge)), {}, offset };
    double all = 0;
    double free = 0;
    for (int k = 0; k < 9; ++k)
    {
      form.Weights[k] = factor * nets[k].Ordinates[place];
      const double size = std::abs(form.Weights[k]) / (k % 3 == 0 ? 1 : Length(piece.Outline[1]));
      all += size;
      free += std::isnan(this->Held[form.Unknown(k)]) ? size : 0;
    }
    if (free <= RoundedWeight * all)
    {
      const Units& units = this->Placed.Scale;
      return WithoutHeld(form, this->Held).Offset >=
        -LeastRoom - RoundingAllowance(std::abs(units.Trend.Value)) / units.Range;
    }
    if (wanted)
    {
      this->Rows.push_back(form);
    }
    return true;
  }

  std::string Describe(const Piece& piece) const
  {
    return this->Cut.Axes().Describe(
      this->Triangulation.Sites[this->Triangulation.From(piece.Edge)]);
  }

  const Restrictions& Wanted;
  const DomainMesh& Cut;
  const Mesh& Triangulation;
  const Placement& Placed;
  const Vector& Held;
  /// For each vertex, whether its own gradient has its inequalities.
  std::vector<bool> SlopeTaken;
  std::vector<LinearForm> Rows;
};

}

void HoldSlopesOnBounds(
  HermiteData& held, const DomainMesh& mesh, const Units& units, const Restrictions& restrictions)
{
  for (Index vertex = 0; vertex < mesh.Triangulation().SiteCount(); ++vertex)
  {
    for (const MeshFunction* bound : { &restrictions.Lower, &restrictions.Upper })
    {
      const std::optional<Sample> sample = std::isnan(held.Values[vertex])
        ? std::nullopt
        : BoundAtVertex(*bound, mesh.Triangulation(), vertex);
      if (sample && std::abs(held.Values[vertex] - sample->Value) <= LeastRoom * units.Range &&
        !FanIsNarrow(mesh, vertex))
      {
        held.Gradients[vertex] = sample->Gradient;
      }
    }
  }
}

std::vector<LinearForm> InequalitiesOf(const Restrictions& restrictions, const DomainMesh& mesh,
  const Placement& placement, const Vector& held)
{
  if (!Present(restrictions.Lower) && !Present(restrictions.Upper) && restrictions.Rising.empty())
  {
    return {};
  }
  return Collector(restrictions, mesh, placement, held).Run();
}

}
