#include "Core/Tricubic/Certificate/Certificate.h"

#include "Core/Common/Errors.h"
#include "Core/Common/Rounding.h"
#include "Core/Common/Simd.h"

#include <cmath>
#include <optional>

namespace bounded::tricubic
{
namespace
{

/// The ordinates of a strip of cells, numbered in base 4 with a digit for each axis.
using Nets = std::array<Lanes, 1 << 2 * MostAxes>;

int DigitOf(int ordinate, int axis)
{
  return ordinate >> 2 * axis & 3;
}

/// A set of axes as a number with the digit 1 for each.
int InBaseFour(AxisSet axes)
{
  return (axes & 1) + 2 * (axes & 2) + 4 * (axes & 4) + 8 * (axes & 8);
}

/// Calls `body(first, step)` for each line of a net along an axis: four ordinates, `step` apart.
template <typename Body>
void ForNetLines(int axes, int axis, const Body& body)
{
  const int step = 1 << 2 * axis;
  for (int outer = 0; outer < 1 << 2 * axes; outer += 4 * step)
  {
    for (int first = outer; first < outer + step; ++first)
    {
      body(first, step);
    }
  }
}

/// For `count` cells whose lowest nodes start at `first`. The other lanes are NaN.
void WriteNets(const Spline& spline, const Node& first, int count, Nets& nets)
{
  // Each derivative goes beside its corner, and then one axis at a time turns them into ordinates.
  for (AxisSet far = 0; far < spline.Sets(); ++far)
  {
    Node corner = first;
    for (int axis = 0; axis < MostAxes; ++axis)
    {
      corner[axis] += far >> axis & 1;
    }
    const std::size_t place = spline.Nodes.Place(corner);
    for (AxisSet along = 0; along < spline.Sets(); ++along)
    {
      nets[3 * InBaseFour(far) ^ InBaseFour(along)] =
        LoadLanes(spline.Derivatives(along) + place, count, NotANumber);
    }
  }
  for (int axis = 0; axis < spline.Axes(); ++axis)
  {
    const Line& line = spline.Lattice->Lines[axis];
    const Lanes forth = LanesAlong(line.After, axis, first, count);
    const Lanes back = LanesAlong(line.Before, axis, Moved(first, axis, 1), count);
    ForNetLines(spline.Axes(), axis,
      [&](int start, int step)
      {
        Lanes* at = &nets[start];
        at[step] = MakeLanes([&](int k) { return at[0][k] + forth[k] * at[step][k]; });
        at[2 * step] =
          MakeLanes([&](int k) { return at[3 * step][k] - back[k] * at[2 * step][k]; });
      });
  }
}

struct Proof
{
  void Add(const Proof& other)
  {
    this->Range.Add(other.Range);
    this->Holes |= other.Holes;
  }

  Interval Range;
  bool Holes = false;
};

/// Sees only ordinates. Each is judged by the least edge, face or cell that it lies in: those are
/// numbered in base 3, with the digit 1 for each axis that they extend along.
class NetJudge
{
public:
  NetJudge(int axes, const Promise& promise)
    : Promised(promise)
    , Axes(axes)
  {
    for (int ordinate = 0; ordinate < 1 << 2 * axes; ++ordinate)
    {
      int face = 0;
      int half = 0;
      for (int axis = 0, digit = 1; axis < axes; ++axis, digit *= 3)
      {
        const int place = (DigitOf(ordinate, axis) + 1) / 2;
        face += place * digit;
        half = place == 1 ? digit : half;
      }
      this->FaceOf[ordinate] = face;
      if (std::none_of(this->Faces.begin(), this->Faces.end(),
            [face](const Face& known) { return known.Number == face; }))
      {
        this->Faces.push_back({ face, half, ordinate });
      }
    }
    // A face's two sides must come before it, and they lack its last axis.
    std::stable_sort(this->Faces.begin(), this->Faces.end(),
      [](const Face& a, const Face& b) { return a.ToSides < b.ToSides; });
    this->Lowest.fill(Infinity);
    this->Highest.fill(-Infinity);
  }

  /// The first of `count` lanes that breaks the promise, or -1.
  int Judge(const Nets& nets, int count)
  {
    this->FindCorners(nets);
    const Interval bounds = this->Promised.Bounds;
    const double beyondCorners = this->Promised.CellRange ? 1 : 0;
    Lanes low = MakeLanes([](int) { return Infinity; });
    Lanes high = MakeLanes([](int) { return -Infinity; });
    Lanes excess{};
    Lanes broken{};
    for (int ordinate = 0; ordinate < 1 << 2 * this->Axes; ++ordinate)
    {
      const Lanes& least = this->Least[this->FaceOf[ordinate]];
      const Lanes& most = this->Most[this->FaceOf[ordinate]];
#pragma GCC ivdep
#pragma GCC unroll 1
      for (int k = 0; k < LaneCount; ++k)
      {
        // Beside a hole this is NaN, which min and max ignore as their second argument.
        const double x = nets[ordinate][k] + 0 * least[k];
        low[k] = std::min(low[k], x);
        high[k] = std::max(high[k], x);
        excess[k] = std::max(excess[k], std::max(least[k] - x, x - most[k]));
        broken[k] = std::max(broken[k], 0 * x == 0 ? 0 : 1 + 0 * least[k]);
      }
    }
    excess = MakeLanes(
      [&](int k)
      {
        return std::max(
          beyondCorners * excess[k], std::max(bounds.Low - low[k], high[k] - bounds.High));
      });
    this->AddFalls(nets, excess);

    const Lanes failed = MakeLanes([&](int k)
      { return excess[k] > RoundingAllowance(std::max(-low[k], high[k])) ? 1 : broken[k]; });
    if (AnyLane([&](int k) { return failed[k] > 0; }))
    {
      return static_cast<int>(std::max_element(failed.begin(), failed.end()) - failed.begin());
    }
    // What is proven of a cell is the tighter of the promise and its ordinates' range.
    for (const Face& face : this->Faces)
    {
      if (this->Promised.CellRange && face.ToSides == 0)
      {
        this->Enclose(this->Least[face.Number], this->Least[face.Number]);
      }
    }
    if (!this->Promised.CellRange)
    {
      this->Enclose(low, high);
    }
    const Lanes& cell = this->Least[this->Faces.size() / 2];
    this->Holes |= AnyLane([&](int k) { return std::isnan(cell[k]) & (k < count); });
    return -1;
  }

  Proof Result() const
  {
    const Interval range{ *std::min_element(this->Lowest.begin(), this->Lowest.end()),
      *std::max_element(this->Highest.begin(), this->Highest.end()) };
    return { Intersection(range, this->Promised.Bounds), this->Holes };
  }

private:
  struct Face
  {
    int Number;
    /// From its number to those of its two sides; 0 for a corner.
    int ToSides;
    int Ordinate;
  };

  void Enclose(const Lanes& low, const Lanes& high)
  {
    this->Lowest = MakeLanes([&](int k) { return std::min(this->Lowest[k], low[k]); });
    this->Highest = MakeLanes([&](int k) { return std::max(this->Highest[k], high[k]); });
  }

  void FindCorners(const Nets& nets)
  {
    for (const Face& face : this->Faces)
    {
      Lanes* least = &this->Least[face.Number];
      Lanes* most = &this->Most[face.Number];
      if (const int side = face.ToSides; side > 0)
      {
        *least = MakeLanes(
          [&](int k) { return std::min(least[-side][k], least[side][k]) + 0 * least[side][k]; });
        *most = MakeLanes([&](int k) { return std::max(most[-side][k], most[side][k]); });
      }
      else
      {
        *least = *most = nets[face.Ordinate];
      }
    }
  }

  /// Raises `excess` to the largest step of a net against a monotone axis.
  void AddFalls(const Nets& nets, Lanes& excess) const
  {
    for (int axis = 0; axis < this->Axes; ++axis)
    {
      const double sense = this->Promised.Senses[axis];
      if (sense == 0)
      {
        continue;
      }
      ForNetLines(this->Axes, axis,
        [&](int first, int step)
        {
          const Lanes* at = &nets[first];
          const Lanes& corners = this->Least[this->FaceOf[first + step]];
          excess = MakeLanes(
            [&](int k)
            {
              const auto fall = [&](int leg)
              { return sense * (at[leg * step][k] - at[(leg + 1) * step][k]); };
              return std::max(
                excess[k], std::max(fall(0), std::max(fall(1), fall(2))) + 0 * corners[k]);
            });
        });
    }
  }

  /// By face: the range of its corners. Least is NaN if one of them is a hole.
  std::array<Lanes, 81> Least;
  std::array<Lanes, 81> Most;
  Lanes Lowest;
  Lanes Highest;
  std::array<int, std::tuple_size_v<Nets>> FaceOf{};
  std::vector<Face> Faces;
  const Promise& Promised;
  int Axes;
  bool Holes = false;
};

Proof ProveCells(const Spline& spline, const Promise& promise, const Block& cells)
{
  NetJudge judge(spline.Axes(), promise);
  Nets nets;
  std::optional<Node> failed;
  Vectorized(
    [&]
    {
      ForStrips(cells,
        [&](const Node& first, int count)
        {
          WriteNets(spline, first, count, nets);
          if (const int lane = judge.Judge(nets, count); lane >= 0 && !failed)
          {
            failed = Moved(first, 0, lane);
          }
        });
    });
  if (failed)
  {
    throw CertificateError(Text("The cell at ", spline.Lattice->Describe(*failed),
      " could not be proven to keep the promise, so there is no output. Please report this with "
      "the data."));
  }
  return judge.Result();
}

}

CertifiedSpline::CertifiedSpline(Spline spline, const Promise& promise, Executor& threads)
  : Proven(std::move(spline))
  , Kept(promise)
{
  Block cells = this->Proven.Nodes;
  for (int axis = 0; axis < this->Proven.Axes(); ++axis)
  {
    --cells.High[axis];
  }
  // Large enough that setting up a judge does not count.
  const Tiling tiles(cells, { 4096, 16, 16, 4 });
  const Proof proof = threads.Reduce(
    tiles.Count(), 1, Proof{},
    [&](std::size_t tile, std::size_t) { return ProveCells(this->Proven, promise, tiles[tile]); },
    [](Proof a, const Proof& b)
    {
      a.Add(b);
      return a;
    });
  this->Enclosure = proof.Range;
  this->Holes = proof.Holes;
}

}
