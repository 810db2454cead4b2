#include "Core/Scattered/Triangulation/Delaunay.h"

#include "Core/Common/Errors.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <numeric>

namespace bounded
{
namespace
{

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Vertex = CGAL::Triangulation_vertex_base_with_info_2<Index, Kernel>;
using Plain = CGAL::Delaunay_triangulation_2<Kernel, CGAL::Triangulation_data_structure_2<Vertex>>;

enum class Side
{
  Unknown,
  Inside,
  Outside
};
using SidedFace = CGAL::Constrained_triangulation_face_base_2<Kernel,
  CGAL::Triangulation_face_base_with_info_2<Side, Kernel>>;
using Constrained = CGAL::Constrained_Delaunay_triangulation_2<Kernel,
  CGAL::Triangulation_data_structure_2<Vertex, SidedFace>,
  CGAL::No_constraint_intersection_requiring_constructions_tag>;

Kernel::Point_2 ToPoint(Vector2 p)
{
  return { p.X, p.Y };
}

/// Scrambles a number, as a stand-in for a random one that needs no state.
std::uint32_t Scrambled(std::uint32_t x)
{
  x = (x ^ (x >> 16)) * 0x7feb352dU;
  x = (x ^ (x >> 15)) * 0x846ca68bU;
  return x ^ (x >> 16);
}

/// Inserts in rounds of growing random samples, each in the given order (Amenta, Choi and Rote
/// 2003), which keeps both the walks and the cavities short. False if the sites are collinear.
template <typename Triangulation>
bool InsertAll(Triangulation& triangulation, const Vector2* sites, Index count)
{
  // CGAL takes linear time for each site until it has a triangle, so start with one.
  Index third = 2;
  while (third < count && Orientation(sites[0], sites[1], sites[third]) == 0)
  {
    ++third;
  }
  if (third >= count)
  {
    return false;
  }
  typename Triangulation::Face_handle near;
  const auto insert = [&](Index site)
  {
    const auto vertex = triangulation.insert(ToPoint(sites[site]), near);
    vertex->info() = site;
    near = vertex->face();
  };
  for (const Index site : { 0, 1, third })
  {
    insert(site);
  }

  std::array<std::vector<Index>, 12> rounds;
  for (Index site = 2; site < count; ++site)
  {
    std::size_t round = rounds.size() - 1;
    for (std::uint32_t bits = Scrambled(site); (bits & 7U) == 0 && round > 0; bits >>= 3)
    {
      --round;
    }
    if (site != third)
    {
      rounds[round].push_back(site);
    }
  }
  for (const std::vector<Index>& round : rounds)
  {
    std::for_each(round.begin(), round.end(), insert);
  }
  return true;
}

template <typename Face>
Triangle CornersOf(const Face& face)
{
  return { face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info() };
}

Message UnclearInside(const char* fault)
{
  return Message(
    "The ", Property("Boundary"), "'s lines ", fault, ", so they have no clear inside.")
    .Remedy("give closed lines that meet at most in points");
}

/// Floods from the outside, changing sides at each constraint.
void MarkSides(Constrained& triangulation)
{
  for (const auto face : triangulation.all_face_handles())
  {
    face->info() = Side::Unknown;
  }
  std::vector<Constrained::Face_handle> pending{ triangulation.infinite_face() };
  pending.back()->info() = Side::Outside;
  while (!pending.empty())
  {
    const auto face = pending.back();
    pending.pop_back();
    for (int k = 0; k < 3; ++k)
    {
      const bool inside = (face->info() == Side::Inside) != face->is_constrained(k);
      const Side side = inside ? Side::Inside : Side::Outside;
      const auto other = face->neighbor(k);
      if (other->info() == Side::Unknown)
      {
        other->info() = side;
        pending.push_back(other);
      }
      else if (other->info() != side)
      {
        throw InputError(UnclearInside("run along each other"));
      }
    }
  }
}

}

int Orientation(Vector2 a, Vector2 b, Vector2 c)
{
  return static_cast<int>(CGAL::orientation(ToPoint(a), ToPoint(b), ToPoint(c)));
}

Delaunay Triangulate(const Vector2* sites, Index count)
{
  Delaunay result;
  Plain triangulation;
  if (!InsertAll(triangulation, sites, count))
  {
    result.Hull.resize(count);
    std::iota(result.Hull.begin(), result.Hull.end(), 0);
    return result;
  }
  triangulation.infinite_vertex()->info() = NoIndex;
  result.Triangles.reserve(2 * static_cast<std::size_t>(count));
  for (const auto face : triangulation.all_face_handles())
  {
    const Triangle corners = CornersOf(face);
    const auto infinite = std::find(corners.begin(), corners.end(), NoIndex) - corners.begin();
    if (infinite == 3)
    {
      result.Triangles.push_back(corners);
    }
    else
    {
      result.Hull.push_back(corners[(infinite + 1) % 3]);
    }
  }
  return result;
}

Buffer<Triangle> TriangulateInside(
  const Buffer<Vector2>& sites, const std::vector<Segment>& segments)
{
  Constrained triangulation;
  if (!InsertAll(triangulation, sites.data(), static_cast<Index>(sites.size())))
  {
    return {};
  }
  std::vector<Constrained::Vertex_handle> vertices(sites.size());
  for (const auto vertex : triangulation.finite_vertex_handles())
  {
    vertices[vertex->info()] = vertex;
  }
  try
  {
    for (const auto& [from, to] : segments)
    {
      triangulation.insert_constraint(vertices[from], vertices[to]);
    }
  }
  catch (const Constrained::Intersection_of_constraints_exception&)
  {
    throw InputError(UnclearInside("cross"));
  }

  MarkSides(triangulation);
  Buffer<Triangle> triangles;
  for (const auto face : triangulation.finite_face_handles())
  {
    if (face->info() == Side::Inside)
    {
      triangles.push_back(CornersOf(face));
    }
  }
  return triangles;
}

}
