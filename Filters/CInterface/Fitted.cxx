#include "CInterface/Fitted.h"

namespace bounded::cinterface
{

void Fitted::Sample(const Arguments& arguments, const Means& means, Results& results) const
{
  const auto which = static_cast<std::size_t>(
    arguments.Integer("Array", 0, { 0, static_cast<int>(this->Reports.size()) - 1 }));
  this->SampleArray(which, arguments, means, results);
  if (!arguments.Flag("Report"))
  {
    return;
  }
  const Buffer<double>& values = results.Reals("Values");
  Report report = this->ReportOn(which, arguments, means, values);
  if (arguments.Word("OutputType") == "Probe" && arguments.Has("Reference"))
  {
    report.Probe = Compare(values.data(),
      arguments.Required("Reference").Column(values.size()).data(), values.size(), means.Ranks);
  }
  results.AddReport(report);
}

Report Fitted::ReportOn(std::size_t which, const Arguments& arguments, const Means& /*means*/,
  const Buffer<double>& values) const
{
  Report report = this->Reports[which];
  if (std::all_of(values.begin(), values.end(), [](double value) { return std::isnan(value); }))
  {
    report.Advice.push_back(
      AdviseOnNoValue(report.ArrayName, arguments.Word("OutputType") == "Probe"));
  }
  return report;
}

}
