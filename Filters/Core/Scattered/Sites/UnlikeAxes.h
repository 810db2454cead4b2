#ifndef BoundedSurfaces_Core_Scattered_Sites_UnlikeAxes_h
#define BoundedSurfaces_Core_Scattered_Sites_UnlikeAxes_h

// When a method takes the axes to be in unlike units, and scales them to equal extents.

namespace bounded
{

/// Up to this ratio of their extents, the axes are left as they are.
constexpr double LikeAxes = 4;
/// Beyond this one, they are more likely in unlike units than not.
constexpr double UnlikeAxes = 30;

/// `logEvidence` is the logarithm of the factor by which the data favour the normalised axes.
inline bool PrefersNormalizedAxes(bool likelyUnlike, double logEvidence)
{
  // The less likely axes need 150 to 1, which Kass and Raftery (1995) call very strong evidence.
  constexpr double strongEvidence = 5;
  return logEvidence > (likelyUnlike ? -strongEvidence : strongEvidence);
}

}

#endif
