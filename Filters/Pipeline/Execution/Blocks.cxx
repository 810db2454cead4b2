#include "Pipeline/Execution/Blocks.h"

#include <vtkFieldData.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiPieceDataSet.h>
#include <vtkNew.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPolyData.h>

namespace bounded
{
namespace
{

/// A data set of the input, and the place of its result in the output.
struct Block
{
  /// As ParaView numbers the nodes of a tree.
  unsigned int FlatIndex;
  std::vector<vtkDataSet*> Pieces;
  std::function<void(vtkDataSet*)> Store;
};

/// Lists the blocks of a composite, and gives another its structure.
class BlockList
{
public:
  /// Unless `joinPieces`, each piece is listed as a block.
  BlockList(vtkCompositeDataSet* input, vtkCompositeDataSet* output, bool joinPieces, Team& team)
    : JoinPieces(joinPieces)
    , Ranks(team)
  {
    if (input->IsA("vtkDataObjectTree"))
    {
      output->CopyStructure(input);
    }
    this->Visit(input, output);
  }

  std::vector<Block> Blocks;

private:
  void Visit(vtkDataObject* input, vtkDataObject* output)
  {
    output->GetFieldData()->PassData(input->GetFieldData());
    if (auto* pieces = vtkPartitionedDataSet::SafeDownCast(input))
    {
      this->VisitPieces(pieces, vtkPartitionedDataSet::SafeDownCast(output));
      return;
    }
    ++this->FlatIndex;
    if (auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(input))
    {
      for (unsigned int k = 0; k < collection->GetNumberOfPartitionedDataSets(); ++k)
      {
        vtkNew<vtkPartitionedDataSet> none;
        vtkNew<vtkPartitionedDataSet> result;
        vtkPartitionedDataSetCollection::SafeDownCast(output)->SetPartitionedDataSet(k, result);
        vtkPartitionedDataSet* child = collection->GetPartitionedDataSet(k);
        this->Visit(child ? child : none.Get(), result);
      }
      return;
    }
    // What is no tree, as adaptive refinement, gives a plain list of blocks.
    auto* tree = vtkMultiBlockDataSet::SafeDownCast(input);
    auto* results = vtkMultiBlockDataSet::SafeDownCast(output);
    const auto leaves = vtkCompositeDataSet::GetDataSets(tree ? nullptr : input, true);
    for (unsigned int k = 0; k < (tree ? tree->GetNumberOfBlocks() : leaves.size()); ++k)
    {
      vtkDataObject* child = tree ? tree->GetBlock(k) : leaves[k];
      if (vtkCompositeDataSet::SafeDownCast(child) && results->GetBlock(k))
      {
        this->Visit(child, results->GetBlock(k));
      }
      else
      {
        this->Blocks.push_back({ this->FlatIndex++, DataSetsOf(child),
          [results, k](vtkDataSet* result) { results->SetBlock(k, result); } });
      }
    }
  }

  void VisitPieces(vtkPartitionedDataSet* input, vtkPartitionedDataSet* output)
  {
    const unsigned int first = this->FlatIndex;
    this->FlatIndex += 1 + input->GetNumberOfPartitions();
    const auto place = [output](unsigned int k)
    { return [output, k](vtkDataSet* result) { output->SetPartition(k, result); }; };
    if (this->JoinPieces)
    {
      // A vtkMultiPieceDataSet has the same places on all ranks, each filled on one.
      const bool shared = vtkMultiPieceDataSet::SafeDownCast(input) != nullptr;
      output->SetNumberOfPartitions(0);
      output->SetNumberOfPartitions(shared ? this->Ranks.Size() : 0);
      this->Blocks.push_back({ first, DataSetsOf(input), place(shared ? this->Ranks.Rank() : 0) });
      return;
    }
    for (unsigned int k = 0; k < input->GetNumberOfPartitions(); ++k)
    {
      this->Blocks.push_back({ first + 1 + k, DataSetsOf(input->GetPartition(k)), place(k) });
    }
  }

  bool JoinPieces;
  Team& Ranks;
  unsigned int FlatIndex = 0;
};

/// The result stays in memory while the later blocks are served.
vtkSmartPointer<vtkDataSet> Serve(Job& job, const Interpolator& interpolate)
{
  job.IsBlock = true;
  vtkSmartPointer<vtkDataSet> result = interpolate(job);
  job.Memory.Hold(1024.0 * static_cast<double>(result->GetActualMemorySize()));
  return result;
}

}

std::vector<vtkDataSet*> DataSetsOf(vtkDataObject* data)
{
  return data ? vtkCompositeDataSet::GetDataSets(data) : std::vector<vtkDataSet*>{};
}

std::vector<vtkDataSet*> DataSetsOn(const Job& job, int port)
{
  return DataSetsOf(vtkDataObject::GetData(job.InputInformation[port]));
}

void InterpolateBlocks(const Job& whole, vtkCompositeDataSet* input, vtkCompositeDataSet* output,
  const Interpolator& interpolate)
{
  const std::vector<Block> blocks = BlockList(input, output, true, whole.Ranks).Blocks;
  if (whole.Ranks.Max(blocks.size()) != blocks.size())
  {
    throw InputError(
      Message("Blocks that differ between the ranks cannot be interpolated distributed.")
        .Remedy(UseFilter("Merge Blocks"), " first"));
  }
  bool served = false;
  for (const Block& block : blocks)
  {
    Job job = whole;
    job.Pieces = block.Pieces;
    if (!job.Ranks.Any(std::any_of(job.Pieces.begin(), job.Pieces.end(), HasPoints)))
    {
      continue;
    }
    const std::string label = Text("Block ", block.FlatIndex, ": ");
    const std::size_t earlier = job.Reports->size();
    try
    {
      block.Store(Serve(job, interpolate));
    }
    catch (const InputError& error)
    {
      throw InputError(Message(label, error.Content()));
    }
    for (std::size_t k = earlier; blocks.size() > 1 && k < job.Reports->size(); ++k)
    {
      (*job.Reports)[k].Block = label;
    }
    served = true;
  }
  if (!served)
  {
    throw InputError("The input has no block with points.");
  }
}

void ProbeBlocks(const Job& whole, vtkCompositeDataSet* probe, vtkCompositeDataSet* output,
  const Interpolator& interpolate)
{
  const std::vector<Block> blocks = BlockList(probe, output, false, whole.Ranks).Blocks;
  const std::size_t most = whole.Ranks.Max(blocks.size());
  for (std::size_t k = 0; k < most; ++k)
  {
    // A rank that lacks the block still holds a part of the surface.
    const bool held = k < blocks.size() && !blocks[k].Pieces.empty();
    if (whole.Ranks.Any(held))
    {
      vtkNew<vtkPolyData> nowhere;
      Job job = whole;
      job.Probe = held ? blocks[k].Pieces.front() : nowhere.Get();
      const vtkSmartPointer<vtkDataSet> result = Serve(job, interpolate);
      if (held)
      {
        blocks[k].Store(result);
      }
    }
  }
}

}
