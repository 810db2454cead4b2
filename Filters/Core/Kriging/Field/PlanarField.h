#ifndef BoundedSurfaces_Core_Kriging_Field_PlanarField_h
#define BoundedSurfaces_Core_Kriging_Field_PlanarField_h

#include "Core/Kriging/Field/KrigedField.h"
#include "Core/Kriging/Mesh/Field.h"

namespace bounded::kriging
{

/// A kriged field in the plane, as the mesh and the report need it.
class PlanarField
  : public Field
  , public KrigedField<2>
{
public:
  PlanarField(Survey<2> survey, const KrigingSettings& settings, Executor& executor);

  Buffer<Sample> At(const Buffer<Vector2>& points, Executor& executor) const override
  {
    return KrigedField::At(points, executor);
  }
  std::size_t SiteCount() const override { return this->Data.Sites.size(); }
  FieldSite Site(std::size_t number) const override;
  FieldScales Scales() const override;
  bool HasMoreWithin(Vector2 point, double distance, int count) const override;

  /// For each trial of gap validation, a site's number and its prediction. The model is not found
  /// again.
  std::vector<std::pair<std::size_t, double>> PredictAcrossGaps(Executor& executor) const;

  std::vector<VariogramLag> Variogram() const;

  /// The heaviest component.
  KrigingModel Model() const;

private:
  double TypicalError() const;

  /// For each site of the survey, whether it is the first of its block.
  std::vector<bool> FirstInBlock;
};

}

#endif
