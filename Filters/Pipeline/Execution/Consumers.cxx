#include "Pipeline/Execution/Consumers.h"

#include <vtkInformationExecutivePortKey.h>
#include <vtkInformationKey.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkWeakPointer.h>

#include <algorithm>
#include <set>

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
  /// The latest request for an update extent that a known filter handed on, and the output of that
  /// filter from which it came.
  vtkWeakPointer<vtkInformation> Request;
  vtkWeakPointer<vtkInformation> Requester;
  /// The outputs upstream that have traced that request. If it reaches one of them again, it has
  /// come through a filter that leaves no note.
  std::set<const vtkInformation*> TracedFrom;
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

  /// In the information pass, each executive calls this for the keys of its first input, with each
  /// of its outputs. For an update extent, it does so for those of an output, with each input.
  void CopyDefaultInformation(
    vtkInformation* request, vtkInformation* from, vtkInformation* to) override
  {
    if (request->Has(Pipeline::REQUEST_INFORMATION()))
    {
      this->ListOf(from).Add(Pipeline::SafeDownCast(vtkExecutive::PRODUCER()->GetExecutive(to)));
      this->ListOf(to);
    }
    else if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()) && this->Has(to))
    {
      ConsumerList& list = this->ListOf(to);
      list.Add(Pipeline::SafeDownCast(vtkExecutive::PRODUCER()->GetExecutive(from)));
      list.Request = request;
      list.Requester = from;
      list.TracedFrom.clear();
    }
  }

private:
  ConsumersKey()
    : vtkInformationKey("CONSUMERS", "vtkBoundedSurfaceFilter")
  {
  }
};

bool Consumes(Pipeline* consumer, vtkInformation* output)
{
  for (int port = 0; port < consumer->GetNumberOfInputPorts(); ++port)
  {
    for (int k = 0; k < consumer->GetNumberOfInputConnections(port); ++k)
    {
      if (consumer->GetInputInformation(port, k) == output)
      {
        return true;
      }
    }
  }
  return false;
}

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
    if (consumer && consumer->GetAlgorithm() && Consumes(consumer, output))
    {
      consumers.push_back(consumer);
    }
  }
  return consumers;
}

std::vector<vtkInformation*> PathOfRequest(vtkInformation* request, vtkInformation* output)
{
  std::vector<vtkInformation*> path;
  ConsumerList* list = &ConsumersKey::Instance().ListOf(output);
  while (list->Request == request && list->Requester && list->TracedFrom.insert(output).second)
  {
    path.push_back(list->Requester);
    list = &ConsumersKey::Instance().ListOf(path.back());
  }
  return path;
}

}
