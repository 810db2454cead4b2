#ifndef BoundedSurfaces_Core_Kriging_Model_Fitting_h
#define BoundedSurfaces_Core_Kriging_Model_Fitting_h

#include "Core/Kriging/Model/Model.h"
#include "Core/Kriging/Sites/SiteTree.h"

namespace bounded::kriging
{

/// Up to this many sites or blocks, one system is solved for all. It takes about half a second.
constexpr Index MostDenseSites = 4000;

/// A model, and the sites that are to be kriged under it.
template <int D>
struct FittedModel
{
  /// The components are isotropic in it.
  Frame<D> Coordinates;
  Mixture Components;
  /// In that frame. Where the noise exceeds the detail between neighbours, they are *blocks*: the
  /// means of many of the survey's sites, which cost less and lose nothing.
  SiteTree<D> Tree;
  /// For each site of the survey, the one of the tree that it went into.
  Buffer<Index> BlockOf;
  /// The last part of the frame's map: the stretch that was found.
  MetricIn<D> Stretch{};
  /// In space: see FindHoles.
  Buffer<Index> Holes{};
};

/// Finds what the settings leave open. Throws InputError for a site so far astray that the others
/// cannot be told apart.
template <int D>
FittedModel<D> FitModel(const Survey<D>& survey, const SettingsIn<D>& settings, Executor& executor);

}

#endif
