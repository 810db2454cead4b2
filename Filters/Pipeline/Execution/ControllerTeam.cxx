#include "Pipeline/Execution/ControllerTeam.h"

#include "Core/Common/Errors.h"

#include <vtkDIYUtilities.h>
#include <vtkMultiProcessStream.h>

namespace bounded
{
namespace
{

Message Broadcast(const Message& own, vtkMultiProcessController* controller, int sender)
{
  vtkMultiProcessStream stream;
  for (const Term& term : own.Terms())
  {
    stream << term.Kind << term.Subject << term.Value;
  }
  controller->Broadcast(stream, sender);
  Message sent;
  for (Term term; !stream.Empty(); sent = Message(sent, term))
  {
    stream >> term.Kind >> term.Subject >> term.Value;
  }
  return sent;
}

}

ControllerTeam::ControllerTeam(vtkMultiProcessController* controller)
  : Controller(controller)
{
}

int ControllerTeam::Rank() const
{
  return this->Controller ? this->Controller->GetLocalProcessId() : 0;
}

int ControllerTeam::Size() const
{
  return this->Controller ? this->Controller->GetNumberOfProcesses() : 1;
}

void ControllerTeam::CallRoll(const Outcome& own)
{
  this->Agreed = own;
  if (!this->Distributed())
  {
    return;
  }
  const int answer = own.Completed ? this->Size() : this->Rank();
  int firstFailed = 0;
  this->Controller->AllReduce(&answer, &firstFailed, 1, vtkCommunicator::MIN_OP);
  if (firstFailed < this->Size())
  {
    this->Agreed = { false, Broadcast(own.Error, this->Controller, firstFailed) };
  }
}

Outcome ControllerTeam::Run(const std::function<void()>& work)
{
  const Outcome own = OutcomeOf(work);

  if (this->Agreed.Completed)
  {
    this->CallRoll(own);
  }
  return this->Agreed;
}

std::vector<Team::Bytes> ControllerTeam::ExchangeBytes(std::vector<Bytes> outgoing)
{
  this->CallRoll({});
  if (!this->Agreed.Completed)
  {
    throw Aborted();
  }

  std::vector<Bytes> incoming(this->Size());
  incoming[this->Rank()].swap(outgoing[this->Rank()]);
  diy::Master master(vtkDIYUtilities::GetCommunicator(this->Controller));
  master.add(this->Rank(), &incoming, new diy::Link);
  master.foreach (
    [&](std::vector<Bytes>* /*block*/, const diy::Master::ProxyWithLink& proxy)
    {
      for (int rank = 0; rank < this->Size(); ++rank)
      {
        const Bytes bytes = std::move(outgoing[rank]);
        if (!bytes.empty())
        {
          proxy.enqueue(diy::BlockID{ rank, rank }, bytes.data(), bytes.size());
        }
      }
    });
  master.exchange(/*remote=*/true);
  master.foreach (
    [](std::vector<Bytes>* block, const diy::Master::ProxyWithLink& proxy)
    {
      for (auto& [rank, queue] : *proxy.incoming())
      {
        if (!queue.buffer.empty())
        {
          (*block)[rank].assign(queue.buffer.begin(), queue.buffer.end());
          queue.wipe();
        }
      }
    });
  return incoming;
}

}
