#ifndef BoundedSurfaces_Testing_Core_Scattered_StatedBounds_h
#define BoundedSurfaces_Testing_Core_Scattered_StatedBounds_h

#include "Scattered/ScatteredCase.h"

#include <gtest/gtest.h>

namespace bounded
{

/// Floor and Ceiling are the only expressions that StatedBounds knows.
inline double Floor(Vector2 p)
{
  return 0.5 * p.X * p.X * p.X - p.X * p.Y + 0.3 * p.Y - 1;
}

inline const std::string FloorText = "0.5*x^3 - x*y + 0.3*y - 1";
inline const std::string CeilingText = "1.5 + y^2 - 0.8*x*y^2";

/// Always above Floor, and above 0.
inline double Ceiling(Vector2 p)
{
  return 1.5 + p.Y * p.Y - 0.8 * p.X * p.Y * p.Y;
}

/// The bounds as the manual defines them, worked out here without the surface's own idea of them.
class StatedBounds
{
public:
  explicit StatedBounds(ScatteredCase& c)
    : Case(c)
  {
    std::for_each(
      c.Observed.Values.begin(), c.Observed.Values.end(), [&](double v) { this->Data.Add(v); });
    const bool lower = c.Settings.Lower.Mode == BoundMode::Array;
    const bool upper = c.Settings.Upper.Mode == BoundMode::Array;
    if (!lower && !upper)
    {
      return;
    }
    // An array on its own is interpolated freely. Beside another bound, their distance is, above 0.
    HermiteData below = this->AtSites(c.Settings.Lower, c.Observed.Lower, true);
    HermiteData above = this->AtSites(c.Settings.Upper, c.Observed.Upper, false);
    const auto interpolant = [&](const HermiteData& data, double least)
    {
      return BuildSpline(
        c.Sites.Domain(), data, { { least, Infinity } }, c.Settings.Method, c.Serial, c.Alone)
        .Result;
    };
    if (c.Settings.Lower.Mode == BoundMode::None || c.Settings.Upper.Mode == BoundMode::None ||
      (lower && upper))
    {
      this->Free = interpolant(lower ? below : above, -Infinity);
    }
    if (c.Settings.Lower.Mode != BoundMode::None && c.Settings.Upper.Mode != BoundMode::None)
    {
      for (Index site = 0; site < c.Triangulation().SiteCount(); ++site)
      {
        above.Values[site] = std::max(0.0, above.Values[site] - below.Values[site]);
        above.Gradients[site] = above.Gradients[site] - below.Gradients[site];
      }
      if (RangeOf(above.Values, c.Serial).Width() < 1e-14) // a constant apart
      {
        above.Gradients.assign(above.Values.size(), { 0, 0 });
      }
      this->Distance = interpolant(above, 0);
    }
  }

  Interval At(Index triangle, const Barycentric& at) const
  {
    const Mesh& mesh = this->Case.Triangulation();
    const FitSettings& settings = this->Case.Settings;
    const Vector2 p = PointAt(mesh.PositionsOf(triangle), at);
    const auto read = [&](const Spline& spline)
    {
      return spline.Kinds.empty()
        ? NotANumber
        : static_cast<double>(Unsnapped(spline.PatchOf(mesh, triangle), at));
    };
    Interval local;
    for (const Index site : mesh.CornersOf(triangle))
    {
      local.Add(this->Case.Observed.Values[site]);
    }
    Interval bounds{ settings.Lower.Mode == BoundMode::LocalRange
        ? local.Low
        : this->Formula(settings.Lower, p, true).Value,
      settings.Upper.Mode == BoundMode::LocalRange
        ? local.High
        : this->Formula(settings.Upper, p, false).Value };
    if (settings.Lower.Mode == BoundMode::Array)
    {
      bounds.Low = this->Free.Kinds.empty() ? bounds.High - read(this->Distance) : read(this->Free);
    }
    if (settings.Upper.Mode == BoundMode::Array)
    {
      bounds.High =
        this->Distance.Kinds.empty() ? read(this->Free) : bounds.Low + read(this->Distance);
    }
    return bounds;
  }

private:
  Sample Formula(const Bound& bound, Vector2 p, bool lower) const
  {
    const auto [x, y] = p;
    if (bound.Mode == BoundMode::Expression)
    {
      return bound.Typed.Source() == CeilingText
        ? Sample{ Ceiling(p), { -0.8 * y * y, 2 * y - 1.6 * x * y } }
        : Sample{ Floor(p) + (lower ? 0 : 3), { 1.5 * x * x - y, 0.3 - x } };
    }
    const Interval levels = bound.Mode == BoundMode::Constant
      ? Interval{ 0, 1 }
      : (bound.Mode == BoundMode::DataRange ? this->Data : Interval::Everything());
    return { lower ? levels.Low : levels.High, { 0, 0 } };
  }

  HermiteData AtSites(const Bound& bound, const Buffer<double>& array, bool lower) const
  {
    ScatteredCase& c = this->Case;
    if (bound.Mode == BoundMode::Array)
    {
      return { array, c.Sites.Gradients(array, c.Settings.Gradients, c.Serial, c.Alone) };
    }
    HermiteData data;
    for (const Vector2 p : c.Triangulation().Sites)
    {
      // Whether two bounds meet at a site hangs on the last bit, so that bit is taken over.
      const double own = this->Formula(bound, p, lower).Value;
      data.Values.push_back(bound.Mode == BoundMode::Expression ? bound.Formula.At(p).Value : own);
      EXPECT_TRUE(Interval({ own, own }).Widened(4e-15).Contains(data.Values.back()));
      data.Gradients.push_back(this->Formula(bound, p, lower).Gradient);
    }
    return data;
  }

  ScatteredCase& Case;
  Interval Data;
  Spline Free;
  Spline Distance;
};

}

#endif
