#include "Pipeline/Consumers.h"

#include <vtkInformationExecutivePortKey.h>
#include <vtkInformationKey.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkWeakPointer.h>

#include <algorithm>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

class ConsumerList : public vtkObject
{
public:
  static ConsumerList* New() { VTK_STANDARD_NEW_BODY(ConsumerList); }

  void Add(Pipeline* consumer)
  {
    const auto goneOrSame = [consumer](Pipeline* known) { return !known || known == consumer; };
    this->All.erase(
      std::remove_if(this->All.begin(), this->All.end(), goneOrSame), this->All.end());
    this->All.emplace_back(consumer);
  }

  std::vector<vtkWeakPointer<Pipeline>> All;
};

class ConsumersKey : public vtkInformationKey
{
public:
  /// Never deleted, because information objects may outlive this library's statics.
  static ConsumersKey& Instance()
  {
    static auto* const key = new ConsumersKey;
    return *key;
  }

  /// An empty one is made if there is none.
  ConsumerList& ListOf(vtkInformation* output)
  {
    if (!this->Has(output))
    {
      this->SetAsObjectBase(output, vtkNew<ConsumerList>());
    }
    return *static_cast<ConsumerList*>(this->GetAsObjectBase(output));
  }

  void ShallowCopy(vtkInformation* from, vtkInformation* to) override
  {
    this->SetAsObjectBase(to, this->GetAsObjectBase(from));
  }

  /// Each executive calls this for the keys of its first input, with each of its outputs.
  void CopyDefaultInformation(
    vtkInformation* request, vtkInformation* from, vtkInformation* to) override
  {
    if (request->Has(Pipeline::REQUEST_INFORMATION()))
    {
      this->ListOf(from).Add(Pipeline::SafeDownCast(vtkExecutive::PRODUCER()->GetExecutive(to)));
      this->ListOf(to);
    }
  }

private:
  ConsumersKey()
    : vtkInformationKey("CONSUMERS", "vtkBoundedSurfaceFilter")
  {
  }
};

}

void WatchConsumers(vtkInformation* output)
{
  ConsumersKey::Instance().ListOf(output);
}

std::vector<Pipeline*> ConsumersOf(vtkInformation* output)
{
  std::vector<Pipeline*> consumers;
  for (Pipeline* consumer : ConsumersKey::Instance().ListOf(output).All)
  {
    if (consumer && consumer->GetAlgorithm() && consumer->GetNumberOfInputConnections(0) > 0 &&
      consumer->GetInputInformation(0, 0) == output)
    {
      consumers.push_back(consumer);
    }
  }
  return consumers;
}

}
