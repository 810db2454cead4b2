#ifndef BoundedSurfaces_Core_Scattered_Kriging_Field_h
#define BoundedSurfaces_Core_Scattered_Kriging_Field_h

#include "Core/Scattered/Kriging/Dense.h"
#include "Core/Scattered/Kriging/Outline.h"

namespace bounded
{

/// Ordinary kriging of data under a model, without bounds. Beyond the sites' hull it keeps near
/// their range, and fades to their mean at about their extent's distance. A site without noise gets
/// its datum.
///
/// Every function that takes a Team is collective, and each rank may ask about any points. No bit
/// of an answer depends on the order of the rows, the threads, the ranks or the other points. The
/// work is least if neighbouring points follow each other. Points with a NaN get NaN.
class KrigedField
{
public:
  /// Keeps no reference to the data. Throws as KrigingSites does.
  KrigedField(const KrigingData& data, const KrigingModel& model, Executor& executor, Team& team);
  KrigedField(const KrigedField&) = delete;
  KrigedField& operator=(const KrigedField&) = delete;

  Buffer<Sample> At(const Buffer<Vector2>& points, Executor& executor, Team& team) const;

  /// Of the field, so without the noise that a new reading would add.
  Buffer<double> StandardErrors(
    const Buffer<Vector2>& points, Executor& executor, Team& team) const;

  /// At positions of the data, the field without the site there: all its rows, or its whole block.
  /// The model is not chosen again. NaN at a position that belongs to no site, and for a lone site.
  Buffer<double> PredictWithoutEach(
    const Buffer<Vector2>& positions, Executor& executor, Team& team) const;

  const KrigingModel& Model() const { return this->Chosen; }
  const KrigingSites& Sites() const { return this->Data; }
  const NeighbourSearch& Search() const { return this->Tree; }
  /// Whether the field passes through the site.
  bool Interpolates(const KrigingSite& site) const
  {
    return this->Local.Nugget * site.Variance == 0;
  }

private:
  Buffer<Sample> AtOwn(const Buffer<Vector2>& points, Executor& executor) const;
  Buffer<Vector2> InRoot(const Buffer<Vector2>& points, Executor& executor) const;
  Sample Calmed(const Sample& kriged, Vector2 local) const;
  template <typename Answer>
  auto Ask(const Buffer<Vector2>& points, const Answer& answer, Team& team) const;

  KrigingModel Chosen;
  KrigingSites Data;
  LocalModel Local;
  NeighbourSearch Tree;
  Outline Border;
  /// The scaled value far away.
  double Level;
  /// Small inputs take only their standard errors from the patches.
  KrigingPatches Patches;
  std::optional<DenseKriging> Dense;
};

}

#endif
