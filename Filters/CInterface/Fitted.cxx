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
  Report report = this->Reports[which];
  const Buffer<double>& values = results.Reals("Values");
  const bool probed = arguments.Word("OutputType") == "Probe";
  if (probed && arguments.Has("Reference"))
  {
    report.Probe = Compare(values.data(),
      arguments.Required("Reference").Column(values.size()).data(), values.size(), means.Ranks);
  }
  if (std::all_of(values.begin(), values.end(), [](double value) { return std::isnan(value); }))
  {
    report.Advice.push_back(AdviseOnNoValue(report.ArrayName, probed));
  }
  results.AddReport(report);
}

}
