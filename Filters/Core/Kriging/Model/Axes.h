#ifndef BoundedSurfaces_Core_Kriging_Model_Axes_h
#define BoundedSurfaces_Core_Kriging_Model_Axes_h

#include "Core/Common/Executor.h"
#include "Core/Kriging/Model/Model.h"
#include "Core/Kriging/Sites/Survey.h"

namespace bounded::kriging
{

/// The axes as they are, or with equal extents, as axes in unlike units need them.
Frame<2> ChooseAxes(const Survey<2>& survey, const KrigingSettings& settings, Executor& executor);

/// The frame in which a survey in space is isotropic: under the typed anisotropy, or else under the
/// posterior mean of three ranges along the axes. That does not depend on any axis's unit. `holes`
/// is FindHoles's answer.
Frame<3> ChooseAxes(const Survey<3>& survey, const SettingsIn<3>& settings,
  const Buffer<Index>& holes, Executor& executor);

}

#endif
