#include "Pipeline/Grid/Outputs.h"

namespace bounded::grid
{

OutputArrays ArraysFor(const Scene& scene, std::size_t points)
{
  std::vector<std::string> names(scene.Surfaces.size());
  std::transform(
    scene.Surfaces.begin(), scene.Surfaces.end(), names.begin(), std::mem_fn(&NamedSurface::Name));
  return { std::move(names), points };
}

Columns::Columns(const Scene& scene, const NamedSurface& named, OutputArrays& arrays)
  : Values(arrays.AddValues(&named - scene.Surfaces.data()))
  , Gradients(scene.WithGradients
        ? arrays.AddCompanion(&named - scene.Surfaces.data(), "Gradient", 3)
        : nullptr)
  , Space(scene.Space)
{
}

void Columns::Set(std::size_t point, double value, Vector2 gradient) const
{
  this->Values[point] = value;
  if (this->Gradients)
  {
    std::copy_n(this->Space.InSpace(gradient).begin(), 3, this->Gradients + 3 * point);
  }
}

}
