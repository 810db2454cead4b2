#ifndef BoundedSurfaces_Core_Scattered_Triangulation_Pockets_h
#define BoundedSurfaces_Core_Scattered_Triangulation_Pockets_h

#include "Core/Scattered/Surface/Patch.h"
#include "Core/Scattered/Triangulation/Region.h"

#include <map>

namespace bounded
{

/// The corners of the two triangles of a strip's quadrilateral: two sites, the second's foot and
/// the first's. The diagonal leaves from the site nearer to its foot.
std::array<std::array<int, 3>, 2> HalvesOf(const std::array<Vector2, 4>& quadrilateral);

/// The slivers behind long hull edges; see HullStrips.h. A pocket grows from its hull edge, and
/// each triangle that joins brings one site, whose foot lies between those of the edge that it was
/// entered by.
class Pockets
{
public:
  /// Collective.
  Pockets(const Region& data, Vector2 rounding, Team& team);

  /// Whether edge k of a member is on its pocket's inner border.
  bool EndsAt(Index triangle, int k) const;

  struct Member
  {
    /// The hull edge.
    Vector2 From;
    Vector2 To;
    /// Of the triangle's corners.
    Corners Feet;
    /// The edge that it was entered by; negative for a triangle that is no member.
    int Entry;
  };

  /// By triangle, those in the halo included.
  std::map<Index, Member> Members;

private:
  /// Adds an own triangle if it qualifies. `start` and `end` are the feet of the ends of `edge`,
  /// which enters it.
  void Enter(Index edge, Vector2 from, Vector2 to, Vector2 start, Vector2 end);
  void ShareMembers(Team& team);

  const Region& Data;
  /// The least height of a strip's triangles.
  double Clearance;
  /// The members whose neighbours have not been tried.
  std::vector<Index> Open;
};

}

#endif
