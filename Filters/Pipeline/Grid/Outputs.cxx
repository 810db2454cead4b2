#include "Pipeline/Grid/Outputs.h"

namespace bounded::grid
{

SurfaceArrays::SurfaceArrays(const Scene& scene, const NamedSurface& named, std::size_t points)
  : All{ NewArray(named.Name, 1, points) }
  , Values(this->All.front()->GetPointer(0))
  , Whole(scene)
{
  if (scene.WithGradients)
  {
    this->All.push_back(NewArray(OwnName(scene, named.Name + "_Gradient"), 3, points));
    this->Gradients = this->All.back()->GetPointer(0);
  }
}

void SurfaceArrays::Set(std::size_t point, double value, Vector2 gradient) const
{
  this->Values[point] = value;
  if (this->Gradients)
  {
    std::copy_n(this->Whole.Space.InSpace(gradient).begin(), 3, this->Gradients + 3 * point);
  }
}

void SurfaceArrays::Attach() const
{
  vtkPointData* arrays = this->Whole.Task.Output->GetPointData();
  for (const auto& array : this->All)
  {
    arrays->AddArray(array);
  }
  arrays->SetActiveScalars(this->Whole.Surfaces.front().Name.c_str());
}

std::string OwnName(const Scene& scene, std::string name)
{
  while (std::any_of(scene.Surfaces.begin(), scene.Surfaces.end(),
    [&name](const NamedSurface& named) { return named.Name == name; }))
  {
    name += '_';
  }
  return name;
}

}
