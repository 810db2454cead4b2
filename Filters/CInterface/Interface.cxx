#include "CInterface/Interface.h"

#include "CInterface/CallExecutor.h"
#include "CInterface/Fitted.h"
#include "Driver/Grid/Workload.h"
#include "Driver/Outcome.h"
#include "Driver/Tricubic/Fit.h"
#include "IO/Table/Columns/Vocabulary.h"

struct bs_call
{
  bounded::cinterface::CallState State;
  bounded::cinterface::Results Found;
  std::unique_ptr<bounded::cinterface::Fitted> Surfaces;
  std::string Error;
};

namespace bounded::cinterface
{
namespace
{

/// More threads than any machine has cores for.
constexpr int MostThreads = 4096;

std::unique_ptr<Fitted> Fit(const Arguments& arguments, const Means& means)
{
  const std::string filter = arguments.Word("Filter");
  if (filter == "DiagonalMonotoneSibson")
  {
    return FitGrid(arguments, means);
  }
  if (filter == "BoundedTricubic")
  {
    return FitTable(arguments, means);
  }
  return filter == "BoundedKriging3D" ? FitSpace(arguments, means) : FitScattered(arguments, means);
}

/// Runs `work(arguments, means)` for a call, and keeps its error.
template <typename Work>
int RunCall(bs_call* call, const bs_item* items, std::size_t count, const Work& work) noexcept
{
  if (!call)
  {
    return BS_FAILED;
  }
  try
  {
    const Outcome outcome = OutcomeOf(
      [&]
      {
        const Arguments arguments(items, count);
        CallExecutor threads(call->State, arguments.Integer("Threads", 1, { 1, MostThreads }));
        Team alone;
        MemoryBudget memory(arguments.Number("MemoryLimit", 0));
        work(arguments, Means{ threads, alone, memory });
      });
    call->Error = Worded(outcome.Error);
    if (!outcome.Error.Empty())
    {
      call->Found.AddText("Error", ToJson(outcome.Error));
    }
    return outcome.Completed ? BS_DONE : (outcome.Error.Empty() ? BS_STOPPED : BS_FAILED);
  }
  catch (...) // not even the message found room
  {
    return BS_FAILED;
  }
}

}
}

bs_call* bs_new()
{
  try
  {
    return new bs_call;
  }
  catch (const std::bad_alloc&)
  {
    return nullptr;
  }
}

void bs_free(bs_call* call)
{
  delete call;
}

int bs_fit(bs_call* call, const bs_item* arguments, size_t count)
{
  namespace cinterface = bounded::cinterface;
  return cinterface::RunCall(call, arguments, count,
    [call](const cinterface::Arguments& given, const bounded::Means& means)
    {
      call->Surfaces = cinterface::Fit(given, means);
      for (const bounded::Report& report : call->Surfaces->Reports)
      {
        call->Found.AddReport(report);
      }
    });
}

int bs_sample(bs_call* call, const bs_call* fitted, const bs_item* arguments, size_t count)
{
  namespace cinterface = bounded::cinterface;
  return cinterface::RunCall(call, arguments, count,
    [call, fitted](const cinterface::Arguments& given, const bounded::Means& means)
    {
      if (!fitted || !fitted->Surfaces)
      {
        throw bounded::InputError("Nothing was fitted, so there is nothing to sample.");
      }
      fitted->Surfaces->Sample(given, means, call->Found);
    });
}

int bs_evaluate(const bs_call* fitted, int array, double* samples, size_t count, size_t dimensions,
  int with_gradients)
{
  // No limit saves the look at the free memory, which takes longer than all the rest.
  std::array<double, 3> settings{ 1.0 * array, 1.0 * with_gradients, bounded::Infinity };
  const std::array<bs_item, 5> arguments{ { { "OutputType", "Probe", nullptr, 0, 0, 0 },
    { "ProbePoints", nullptr, samples, count, dimensions, 0 },
    { "Array", nullptr, settings.data(), 1, 1, 0 },
    { "ComputeGradient", nullptr, &settings[1], 1, 1, 0 },
    { "MemoryLimit", nullptr, &settings[2], 1, 1, 0 } } };
  const std::unique_ptr<bs_call> call(bs_new());
  const int status = bs_sample(call.get(), fitted, arguments.data(), arguments.size());
  if (status != BS_DONE || count == 0)
  {
    return status;
  }
  const bounded::Buffer<double>& values = call->Found.Reals("Values");
  double* next = std::copy(values.begin(), values.end(), samples + count * dimensions);
  if (with_gradients != 0)
  {
    const bounded::Buffer<double>& gradients = call->Found.Reals("Gradient");
    const size_t width = gradients.size() / count;
    for (size_t point = 0; point < count; ++point)
    {
      std::copy_n(
        &gradients[point * width], std::min(width, dimensions), next + point * dimensions);
    }
  }
  return status;
}

void bs_stop(bs_call* call)
{
  if (call)
  {
    call->State.Stopped = true;
  }
}

double bs_progress(const bs_call* call)
{
  return call ? call->State.Progress.load() : 0;
}

const char* bs_error(const bs_call* call)
{
  return call && !call->Error.empty() ? call->Error.c_str() : "Memory ran out.";
}

const bs_item* bs_result(const bs_call* call, size_t index)
{
  return call ? call->Found.At(index) : nullptr;
}

int bs_image_refinement(int columns, int rows)
{
  return bounded::grid::ChooseRefinement({ bounded::OutputKind::Image, 0, 1, false, 0 },
    { 0, std::max(columns, 0), 0, std::max(rows, 0) });
}

int bs_table_refinement(int columns, int rows, int layers)
{
  return bounded::tricubic::ChooseRefinement(0, { columns, rows, layers, 1 });
}

int bs_place_image(bs_call* call, const bs_item* arguments, size_t count)
{
  namespace cinterface = bounded::cinterface;
  return cinterface::RunCall(call, arguments, count,
    [call](const cinterface::Arguments& given, const bounded::Means& means)
    { cinterface::PlaceSpatialImage(given, means, call->Found); });
}

int bs_column_roles(const char* const* names, size_t count, char* roles)
{
  namespace table = bounded::table;
  try
  {
    const table::Names header(names, names + count);
    std::transform(header.begin(), header.end(), roles,
      [](const std::string& name)
      {
        if (const table::VerticalName kind = table::ReadVerticalName(name);
            kind != table::VerticalName::None)
        {
          return kind == table::VerticalName::Depth ? 'd' : 'z';
        }
        return table::IsLabelName(name) || table::IsIndexName(name) || table::IsDateName(name)
          ? 'i'
          : 'v';
      });
    if (const table::AxisColumns axes = table::LikelyCoordinateColumns(header); table::IsPair(axes))
    {
      roles[axes[0].front()] = 'x';
      roles[axes[1].front()] = 'y';
    }
    return BS_DONE;
  }
  catch (const std::bad_alloc&)
  {
    return BS_FAILED;
  }
}
