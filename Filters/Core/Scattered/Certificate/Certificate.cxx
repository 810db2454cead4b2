#include "Core/Scattered/Certificate/Certificate.h"

#include "Core/Common/Bernstein/Enclosure.h"
#include "Core/Common/Errors.h"
#include "Core/Common/Simd.h"
#include "Core/Scattered/Surface/Blend.h"
#include "Core/Scattered/Surface/CommonRefinement.h"

#include <atomic>

namespace bounded
{
namespace
{

/// No range is searched more finely than this share of a triangle's own: a dozen halvings.
constexpr double FinestTolerance = 1e-7;

/// In site coordinates, whose extent is near 1. A little below it, squared lengths underflow.
constexpr double ShortestEdge = 1e-140;

/// Looks at the whole mesh, since the triangle that such an edge spoils may lie further off.
void RefuseUnderflowingEdges(const Mesh& mesh, const Scaling& axes)
{
  for (Index edge = 0; edge < 3 * mesh.TriangleCount(); ++edge)
  {
    const Vector2 from = mesh.Sites[mesh.From(edge)];
    const Vector2 to = mesh.Sites[mesh.To(edge)];
    if (Length(to - from) < ShortestEdge)
    {
      throw InputError(Message("The sites ", axes.Describe(from), " and ", axes.Describe(to),
        " are closer than ", ShortestEdge, " of the extent, too close to compute a slope.")
                         .Remedy("give them one position")
                         .Or(Specify("MergeTolerance")));
    }
  }
}

bool Finite(const Patch& patch)
{
  double sum = 0;
  for (int k = 0; k < 3; ++k)
  {
    sum += patch.Corner[k] + patch.Near[k] + patch.Far[k] + patch.Inner[k] + patch.Split[k];
  }
  return std::isfinite(sum);
}

bool ProveNonNegative(const Patch& patch, double allowance)
{
  const auto ofSplit = [&]
  {
    const auto pieces = patch.Pieces();
    return std::all_of(pieces.begin(), pieces.end(),
      [&](const Cubic& piece) { return ProveAtLeast(piece, -allowance); });
  };
  const auto ofBlend = [&]
  {
    // A blend is never below its lowest cubic, which is the quicker to prove.
    const double lowest = *std::min_element(patch.Inner.begin(), patch.Inner.end());
    return ProveAtLeast(patch.Whole(lowest), -allowance) ||
      WithBlendNumerator(
        patch.Clearance(-allowance, 1), [](const auto& net) { return ProveAtLeast(net, 0); });
  };
  return ByFamily(patch.Kind, ofSplit, ofBlend);
}

bool ProveWithin(const Patch& patch, Interval hull, Interval range, double allowance)
{
  return Finite(patch) &&
    (hull.Low >= range.Low - allowance ||
      ProveNonNegative(patch.Clearance(range.Low, 1), allowance)) &&
    (hull.High <= range.High + allowance ||
      ProveNonNegative(patch.Clearance(range.High, -1), allowance));
}

/// The surface over one triangle.
struct Composition
{
  Patch Shape;
  std::optional<Patch> Base;
  std::optional<Patch> Width;

  Composition Negated() const
  {
    return { this->Shape.Clearance(0, -1),
      this->Base ? std::optional(this->Base->Clearance(0, -1)) : std::nullopt, this->Width };
  }

  /// A lower bound within `tolerance` of the minimum, or of `attained` if that is lower.
  double Floor(double tolerance, double attained) const
  {
    CommonRefinement cells;
    std::optional<PatchKind> blend;
    for (const auto& patch : { std::optional(this->Shape), this->Base, this->Width })
    {
      if (patch)
      {
        cells.Respect(*patch);
        blend = IsPolynomial(*patch) ? blend : patch->Kind;
      }
    }
    double floor = Infinity;
    const auto search = [&](const auto& function)
    { floor = std::min(floor, bounded::Floor(function, tolerance, attained)); };

    if (!this->Base && IsSplit(this->Shape.Kind))
    {
      const auto pieces = this->Shape.Pieces();
      std::for_each(pieces.begin(), pieces.end(), search);
      return floor;
    }
    for (const SubTriangle& cell : cells)
    {
      if (blend)
      {
        const Net<4> weights = Restricted(
          WeightPowerOf(*blend) == 1 ? Elevated<4>(BlendDenominator<1>()) : BlendDenominator<2>(),
          cell);
        const auto numerator = [&](const Patch& patch)
        {
          return IsPolynomial(patch)
            ? Product(CubicOn(patch, cell), weights)
            : Restricted(
                WithBlendNumerator(patch, [](const auto& net) { return Elevated<7>(net); }), cell);
        };
        const Net<7> denominator = Elevated<7>(weights);
        const Net<7> base = this->Base ? numerator(*this->Base) : Constant<7>(0);
        const Net<7> shape = numerator(this->Shape);
        this->Width ? search(Quotient<14>{
                        Sum(Product(base, denominator), Product(numerator(*this->Width), shape)),
                        Product(denominator, denominator) })
                    : search(Quotient<7>{ Sum(base, shape), denominator });
      }
      else
      {
        const Cubic base = this->Base ? CubicOn(*this->Base, cell) : Constant<3>(0);
        const Cubic shape = CubicOn(this->Shape, cell);
        this->Width ? search(Sum(Elevated<6>(base), Product(CubicOn(*this->Width, cell), shape)))
                    : search(Sum(base, shape));
      }
    }
    return floor;
  }
};

/// The least of the triangles' floors, and the least that rounding can make of a sample. A triangle
/// is passed over only if it can lower neither, so it does not matter which comes first.
class LeastFloor
{
public:
  /// What is known of one triangle without a search.
  struct Crude
  {
    /// It holds the surface.
    Interval Values;
    /// How far a sample may be from the surface.
    double Rounding;
    /// The samplers put every sample within these.
    Interval Limits;

    Crude Negated() const
    {
      return { { -this->Values.High, -this->Values.Low }, this->Rounding,
        { -this->Limits.High, -this->Limits.Low } };
    }
    double LeastSample(double floor) const { return this->Limits.Nearest(floor - this->Rounding); }
  };

  LeastFloor(double attained, double tolerance)
    : Attained(attained)
    , Tolerance(tolerance)
    , Least(attained)
    , LeastSample(attained)
  {
  }

  double Value() const { return this->Least.load(std::memory_order_relaxed); }
  double OfSamples() const { return this->LeastSample.load(std::memory_order_relaxed); }

  bool MayFall(const Crude& crude) const
  {
    return crude.Values.Low < this->Value() ||
      crude.LeastSample(crude.Values.Low) < this->OfSamples();
  }

  void Lower(const Composition& composition, const Crude& crude)
  {
    // Where all data are equal there is no range to be relative to.
    const double tolerance = std::max(this->Tolerance, FinestTolerance * crude.Values.Width());
    const double floor = std::max(crude.Values.Low, composition.Floor(tolerance, this->Attained));
    LowerTo(this->Least, floor);
    LowerTo(this->LeastSample, crude.LeastSample(floor));
  }

private:
  static void LowerTo(std::atomic<double>& least, double value)
  {
    for (double observed = least.load(std::memory_order_relaxed);
         value < observed && !least.compare_exchange_weak(observed, value);)
    {
    }
  }

  double Attained;
  double Tolerance;
  std::atomic<double> Least;
  std::atomic<double> LeastSample;
};

/// For a surface whose bounds are numbers. `hull` holds the triangle's ordinates.
LeastFloor::Crude CrudeRange(Interval hull, Interval limits)
{
  return { { limits.Nearest(hull.Low), limits.Nearest(hull.High) },
    SampleAllowance(hull.Magnitude()), limits };
}

class Certifier
{
public:
  Certifier(const Surface& surface, Interval attained, const Scaling& axes)
    : Subject(surface)
    , Axes(axes)
    , Lowest(attained.Low, ToleranceFor(attained))
    , Highest(-attained.High, ToleranceFor(attained))
  {
  }

  Interval Range() const { return { this->Lowest.Value(), -this->Highest.Value() }; }
  Interval SampleRange() const { return { this->Lowest.OfSamples(), -this->Highest.OfSamples() }; }

  /// Whether the ordinates alone show that the triangle keeps its bounds and extends no range.
  bool Plain(Index triangle) const
  {
    const Surface& surface = this->Subject;
    if (surface.Curved())
    {
      return false;
    }
    const Patch shape = surface.Shape.PatchOf(*surface.Domain, triangle);
    const Interval limits = surface.ShapeLimits.On(shape.Corner);
    const Interval hull = shape.Range();
    const double excess = std::max(limits.Low - hull.Low, hull.High - limits.High);
    const LeastFloor::Crude crude = CrudeRange(hull, limits);
    return Finite(shape) && excess <= RoundingAllowance(hull.Magnitude()) &&
      !this->Lowest.MayFall(crude) && !this->Highest.MayFall(crude.Negated());
  }

  void Examine(Index triangle)
  {
    const Surface& surface = this->Subject;
    const Patch shape = surface.Shape.PatchOf(*surface.Domain, triangle);
    const Interval limits = surface.ShapeLimits.On(shape.Corner);
    const Interval hull = shape.Range();
    if (!ProveWithin(shape, hull, limits, RoundingAllowance(hull.Magnitude())))
    {
      this->Fail(triangle);
    }
    const LeastFloor::Crude crude = CrudeRange(hull, limits);
    if (surface.Curved())
    {
      this->ExamineCurved(triangle, shape, crude.Values);
    }
    else
    {
      this->Enclose({ shape, std::nullopt, std::nullopt }, crude);
    }
  }

private:
  static double ToleranceFor(Interval attained)
  {
    return std::max(RangeTolerance * attained.Width(), RoundingAllowance(attained.Magnitude()));
  }

  void ExamineCurved(Index triangle, const Patch& shape, Interval crude)
  {
    const Surface& surface = this->Subject;
    const Composition composition{ shape, PatchOf(surface.Base, *surface.Domain, triangle),
      PatchOf(surface.Width, *surface.Domain, triangle) };
    if (!composition.Base || !Finite(*composition.Base))
    {
      this->Fail(triangle);
    }
    if (composition.Width)
    {
      const Interval widths = composition.Width->Range();
      if (!ProveWithin(*composition.Width, widths, { 0, Infinity },
            RoundingAllowance(WidthMagnitude(*composition.Width, *composition.Base))))
      {
        if (std::holds_alternative<Polynomial>(surface.Width))
        {
          throw InputError(
            Message("The bounds cross between the sites, in ", this->Describe(triangle), ".")
              .Remedy("change one of them"));
        }
        this->Fail(triangle);
      }
      const double thinnest = std::max(widths.Low, 0.0);
      crude = { std::min(crude.Low * thinnest, crude.Low * widths.High),
        std::max(crude.High * thinnest, crude.High * widths.High) };
    }

    const Interval base = composition.Base->Range();
    const double terms = base.Magnitude() +
      shape.Magnitude() * (composition.Width ? composition.Width->Magnitude() : 1);
    this->Enclose(composition,
      { { base.Low + crude.Low, base.High + crude.High }, SampleAllowance(terms),
        Interval::Everything() });
  }

  void Enclose(const Composition& composition, const LeastFloor::Crude& crude)
  {
    if (this->Lowest.MayFall(crude))
    {
      this->Lowest.Lower(composition, crude);
    }
    if (this->Highest.MayFall(crude.Negated()))
    {
      this->Highest.Lower(composition.Negated(), crude.Negated());
    }
  }

  std::string Describe(Index triangle) const
  {
    const Corners v = this->Subject.Domain->PositionsOf(triangle);
    return Text("the triangle ", this->Axes.Describe(v[0]), ", ", this->Axes.Describe(v[1]), ", ",
      this->Axes.Describe(v[2]));
  }

  [[noreturn]] void Fail(Index triangle) const
  {
    RefuseUnderflowingEdges(*this->Subject.Domain, this->Axes);
    throw CertificateError(
      Message("The surface could not be proven finite and within its bounds in ",
        this->Describe(triangle), ", so there is no output. Please report this with the data.")
        .Remedy(Change("GradientMethod"), " to get round it")
        .Or(Specify("MergeTolerance"), " to join close sites"));
  }

  const Surface& Subject;
  const Scaling& Axes;
  LeastFloor Lowest;
  /// Of the negated surface.
  LeastFloor Highest;
};

}

CertifiedTriangle CertifyTriangle(const Surface& surface, Index triangle, const Scaling& axes)
{
  // With every value attained already, no range is searched for.
  Certifier(surface, Interval::Everything(), axes).Examine(triangle);
  return { surface, triangle };
}

CertifiedSurface Certify(Surface surface, const Region& region, Interval attained,
  const Scaling& axes, Executor& executor, Team& team)
{
  executor.BeginStage("Certifying", 0.85);
  Certifier certifier(surface, attained, axes);
  executor.For(surface.Domain->TriangleCount(), Executor::Grain,
    [&](std::size_t begin, std::size_t end)
    {
      // Most triangles are proven by their ordinates' hull. They are sifted out in a tight loop.
      std::array<Index, Executor::Grain> undecided;
      std::size_t count = 0;
      Vectorized(
        [&]
        {
          for (auto triangle = static_cast<Index>(begin); triangle < static_cast<Index>(end);
               ++triangle)
          {
            undecided[count] = triangle;
            count +=
              static_cast<std::size_t>(region.OwnsTriangle(triangle) && !certifier.Plain(triangle));
          }
        });
      std::for_each(undecided.begin(), undecided.begin() + count,
        [&](Index triangle) { certifier.Examine(triangle); });
    });
  const Interval range = team.Reduce(certifier.Range(), Hull);
  const Interval samples = team.Reduce(certifier.SampleRange(), Hull);
  return { std::move(surface), range, samples };
}

}
