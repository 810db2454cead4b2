#ifndef BoundedSurfaces_Testing_Core_Scattered_Gradients_SiteLayouts_h
#define BoundedSurfaces_Testing_Core_Scattered_Gradients_SiteLayouts_h

// Layouts of sites, and fields on them, for the tests of the gradient estimates.

#include "Core/Scattered/Gradients/GradientEstimator.h"
#include "Core/Scattered/Triangulation/Delaunay.h"

#include <map>
#include <random>
#include <string>

namespace bounded::surveys
{

constexpr std::array<GradientMethod, 3> Methods{ GradientMethod::Automatic,
  GradientMethod::TriangleAverage, GradientMethod::CubicFit };

inline double Uniform(std::mt19937& random)
{
  return std::ldexp(random(), -32);
}

inline Mesh WithTriangles(const Buffer<Vector2>& sites, const Buffer<Triangle>& triangles)
{
  Executor executor;
  return { sites, { triangles }, executor };
}

inline Mesh Triangulated(const Buffer<Vector2>& sites)
{
  return WithTriangles(
    sites, Triangulate(sites.data(), static_cast<Index>(sites.size())).Triangles);
}

/// The triangles of `mesh` that `keep` accepts, on the same sites.
template <typename Keep>
Buffer<Triangle> TrianglesOf(const Mesh& mesh, const Keep& keep)
{
  Buffer<Triangle> triangles;
  for (Index triangle = 0; triangle < mesh.TriangleCount(); ++triangle)
  {
    if (keep(triangle))
    {
      triangles.push_back(mesh.CornersOf(triangle));
    }
  }
  return triangles;
}

/// The same triangles, with each site moved.
template <typename Move>
Mesh Moved(Mesh mesh, const Move& move)
{
  std::transform(mesh.Sites.begin(), mesh.Sites.end(), mesh.Sites.begin(), move);
  return mesh;
}

inline Buffer<Vector2> Scattered(int count, unsigned seed)
{
  std::mt19937 random(seed);
  Buffer<Vector2> sites(count);
  for (Vector2& site : sites)
  {
    site = { Uniform(random), Uniform(random) };
  }
  return sites;
}

/// The unit square, turned about the origin.
inline Buffer<Vector2> Lattice(int columns, int rows, double angle = 0)
{
  const Vector2 axis{ std::cos(angle), std::sin(angle) };
  Buffer<Vector2> sites;
  for (int row = 0; row < rows; ++row)
  {
    for (int column = 0; column < columns; ++column)
    {
      sites.push_back(column / (columns - 1.0) * axis + row / (rows - 1.0) * Perpendicular(axis));
    }
  }
  return sites;
}

/// Random sites, every tenth with a twin 1e-12 away.
inline Buffer<Vector2> Twins()
{
  Buffer<Vector2> sites = Scattered(200, 3);
  for (int site = 0; site < 200; site += 10)
  {
    sites.push_back(sites[site] + Vector2{ 0.6e-12, 0.8e-12 });
  }
  return sites;
}

/// A site in the middle of an uneven circle of `count` others.
inline Buffer<Vector2> Wheel(int count)
{
  Buffer<Vector2> sites{ { 0.5, 0.5 } };
  for (int spoke = 0; spoke < count; ++spoke)
  {
    const double angle = 6.28 * spoke / count;
    sites.push_back(sites[0] + 0.5 * Vector2{ std::cos(angle), std::sin(angle) });
  }
  return sites;
}

/// Stretched, so no longer Delaunay, and with a hole whose sites belong to no triangle.
inline Mesh Holed()
{
  const Mesh full = Triangulated(Scattered(500, 4));
  const auto outside = [&](Index triangle) {
    return Length(full.PositionsOf(triangle)[0] - Vector2{ 0.5, 0.5 }) > 0.2;
  };
  return Moved(WithTriangles(full.Sites, TrianglesOf(full, outside)),
    [](Vector2 p) {
      return Vector2{ p.X + p.Y, p.Y / 3 };
    });
}

/// Every kind of mesh that an estimate must cope with.
inline const std::map<std::string, Mesh>& Layouts()
{
  static const std::map<std::string, Mesh> layouts{
    { "scattered", Triangulated(Scattered(600, 1)) },
    { "lattice", Triangulated(Lattice(13, 13)) },
    { "turned lattice", Triangulated(Lattice(13, 13, 0.3)) },
    { "barely turned lattice", Triangulated(Lattice(13, 13, 1e-9)) },
    { "lines", Triangulated(Lattice(200, 6)) },
    { "turned lines",
      Moved(Triangulated(Lattice(200, 6)),
        [](Vector2 p) { return 0.8 * p + 0.6 * Perpendicular(p); }) },
    { "two lines", Triangulated(Lattice(40, 2)) },
    { "twins", Triangulated(Twins()) },
    { "wheel", Triangulated(Wheel(300)) },
    { "holed", Holed() },
    { "triangle", Triangulated(Scattered(3, 5)) },
  };
  return layouts;
}

template <typename Field>
Buffer<double> Sample(const Mesh& mesh, const Field& field)
{
  Buffer<double> values(mesh.SiteCount());
  std::transform(mesh.Sites.begin(), mesh.Sites.end(), values.begin(), field);
  return values;
}

inline double Wave(Vector2 p)
{
  return std::sin(5 * p.X + 1) * std::cos(4 * p.Y + 2 * p.X);
}

/// A wave whose noise grows from nothing, so that Automatic trusts its fits to every degree.
inline Buffer<double> FadingWave(const Mesh& mesh)
{
  std::mt19937 random(6);
  return Sample(mesh, [&](Vector2 p) { return Wave(p) + std::pow(p.X, 4) * Uniform(random); });
}

inline Buffer<Vector2> Gradients(
  const Mesh& mesh, const Buffer<double>& values, GradientMethod method)
{
  Executor executor;
  return GradientEstimator(DataMesh(mesh), executor).Estimate(values, method, executor);
}

/// The largest difference between two sets of gradients, at the sites that are in a triangle.
/// Infinite if one is not a number.
inline double Difference(const Mesh& mesh, const Buffer<Vector2>& a, const Buffer<Vector2>& b)
{
  double largest = 0;
  for (const Index site : mesh.Corners)
  {
    const double difference = Length(a[site] - b[site]);
    largest = std::isnan(difference) ? Infinity : std::max(largest, difference);
  }
  return largest;
}

}

#endif
