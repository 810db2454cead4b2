#include "Pipeline/Files/TimeSeries.h"

#include "IO/Table/Cells/Times.h"
#include "IO/Table/Text/Fields.h"
#include "Pipeline/Files/TableOutput.h"

#include <vtkStreamingDemandDrivenPipeline.h>

#include <cmath>

namespace bounded
{

TimeSeries::TimeSeries(table::Table rows, const table::Options& options)
  : Whole(std::move(rows))
{
  const table::Column& column = this->Whole.Columns[this->Whole.Time.value_or(0)];
  const std::vector<double> times = table::ParseTimes(column, options);
  std::size_t withoutTime = 0;
  for (std::size_t row = 0; row < times.size(); ++row)
  {
    if (std::isnan(times[row]))
    {
      ++withoutTime;
    }
    else
    {
      this->RowsByTime[times[row]].push_back(row);
    }
  }
  if (this->RowsByTime.empty())
  {
    throw InputError(
      Message("The ", Property("TimeColumn"), " ", table::Quoted(column.Name), " is empty.")
        .Remedy("choose another"));
  }
  if (withoutTime > 0)
  {
    this->Whole.Warnings.push_back(Message("Rows without a time in ", table::Quoted(column.Name),
      " belong to no time step, and are left out: ", withoutTime, "."));
  }
  this->Whole.Summary += Text(" Time steps: ", this->RowsByTime.size(), ", from ",
    column.Texts[this->RowsByTime.begin()->second.front()], " to ",
    column.Texts[this->RowsByTime.rbegin()->second.front()], ".");
}

void TimeSeries::Announce(vtkInformation* output) const
{
  std::vector<double> steps;
  steps.reserve(this->RowsByTime.size());
  for (const auto& step : this->RowsByTime)
  {
    steps.push_back(step.first);
  }
  const double range[2] = { steps.front(), steps.back() };
  output->Set(
    vtkStreamingDemandDrivenPipeline::TIME_STEPS(), steps.data(), static_cast<int>(steps.size()));
  output->Set(vtkStreamingDemandDrivenPipeline::TIME_RANGE(), range, 2);
}

double TimeSeries::StepAt(double time) const
{
  const auto after = this->RowsByTime.upper_bound(time);
  return (after == this->RowsByTime.begin() ? after : std::prev(after))->first;
}

table::Table TimeSeries::Rows(double step, std::size_t piece, std::size_t pieceCount) const
{
  const table::Table& whole = this->Whole;
  const std::vector<std::size_t>& all = this->RowsByTime.at(step);
  const std::vector<std::size_t> own(all.data() + all.size() * piece / pieceCount,
    all.data() + all.size() * (piece + 1) / pieceCount);
  table::Table rows{ own.size(), {}, whole.X, whole.Y, whole.Z, whole.Time, whole.Value,
    whole.NonDetectCount, whole.Warnings,
    Text(whole.Summary, " This step: ", whole.Columns[whole.Time.value_or(0)].Texts[all.front()],
      ", with ", all.size(), all.size() == 1 ? " row." : " rows.") };
  for (const table::Column& column : whole.Columns)
  {
    rows.Columns.push_back(PickRows(column, own));
  }
  return rows;
}

}
