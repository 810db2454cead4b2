#ifndef BoundedSurfaces_Core_Tricubic_Admission_h
#define BoundedSurfaces_Core_Tricubic_Admission_h

#include "Core/Common/Executor.h"
#include "Core/Common/Team.h"
#include "Core/Tricubic/Grid.h"

#include <cstdint>

namespace bounded::tricubic
{

/// In the sense in which an axis' coordinates rise.
enum class Monotonicity
{
  Automatic,
  None,
  Increasing,
  Decreasing
};

struct Options
{
  /// The constant bounds; infinite where there is none.
  Interval Bounds = Interval::Everything();
  bool LowerIsDataRange = false;
  bool UpperIsDataRange = false;
  bool ClampData = false;
  bool KeepCellRange = true;
  std::array<Monotonicity, MostAxes> Monotone{};
  /// The samples will be floats, and must keep the bounds as such.
  bool SinglePrecision = false;
};

/// What the certificate has to prove.
struct Promise
{
  bool IsMonotone() const { return this->Senses != Node{}; }

  Interval Bounds = Interval::Everything();
  /// Each edge, face and cell stays between the values at its corners.
  bool CellRange = true;
  /// For each axis: 1 or -1 if the values never fall or never rise with the node number, else 0.
  Node Senses{};
};

/// What the values of the whole grid allow, and what was found in them.
struct Admitted
{
  Promise Promised;
  std::int64_t Sites = 0;
  std::int64_t ClampedSites = 0;
};

/// Checks the values against the options, and prepares them as Clamp does. Each node is among one
/// rank's `own`, and its table has the next node along each axis too. Collective.
Admitted Admit(const Grid& grid, Table& table, const Block& own, const Options& options,
  Executor& threads, Team& ranks);

/// Makes holes of the values that are not finite, and moves the others into the bounds.
void Clamp(Table& table, Interval bounds, Executor& threads);

}

#endif
