#include "Pipeline/Grid/Outputs.h"

namespace bounded::grid
{

LayerArrays::LayerArrays(const Scene& scene, const Layer& layer, std::size_t points)
  : All{ NewArray(layer.Name, 1, points) }
  , Values(this->All.front()->GetPointer(0))
  , Whole(scene)
{
  if (scene.WithGradients)
  {
    this->All.push_back(NewArray(OwnName(scene, layer.Name + "_Gradient"), 3, points));
    this->Gradients = this->All.back()->GetPointer(0);
  }
}

void LayerArrays::Set(std::size_t point, double value, Vector2 gradient) const
{
  this->Values[point] = value;
  if (this->Gradients)
  {
    std::copy_n(this->Whole.Space.InSpace(gradient).begin(), 3, this->Gradients + 3 * point);
  }
}

void LayerArrays::Attach() const
{
  vtkPointData* arrays = this->Whole.Task.Output->GetPointData();
  for (const auto& array : this->All)
  {
    arrays->AddArray(array);
  }
  arrays->SetActiveScalars(this->Whole.Layers.front().Name.c_str());
}

std::string OwnName(const Scene& scene, std::string name)
{
  while (std::any_of(scene.Layers.begin(), scene.Layers.end(),
    [&name](const Layer& layer) { return layer.Name == name; }))
  {
    name += '_';
  }
  return name;
}

}
