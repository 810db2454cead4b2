#include "Core/Scattered/Validation/Advice.h"

#include "Core/Common/Admission.h"
#include "Core/Common/MissingCodes.h"
#include "Core/Scattered/Validation/OwnSites.h"

namespace bounded
{
namespace
{

/// Rows differ widely by this share of all values' range, which replicates seldom do, and it
/// matters if they do at this share of the sites.
constexpr double WideDifference = 0.25;
constexpr double ShareOfSites = 0.1;
/// Even a thousand readings seldom span this many standard deviations.
constexpr double WidestNoise = 8;

struct CodeTally
{
  void Add(const CodeTally& other)
  {
    this->Coded.Add(other.Coded);
    this->Others.Add(other.Others);
  }

  Offenders<Vector2> Coded;
  Interval Others;
};

Message OnMissingCode(double code, std::int64_t count, const std::string& place, Interval others)
{
  return Message("The value ", code, ", at ", count, count == 1 ? " site, " : " sites such as ",
    place, ", looks like a code for missing data: the others lie between ", others.Low, " and ",
    others.High, ".")
    .Remedy("if it is, ", SetTo("NoDataValue", Text(code)), InTheReader());
}

}

Advice AdviseOnMissingCodes(
  const Buffer<double>& values, const std::function<std::string(Index site)>& describe)
{
  Interval range;
  std::for_each(values.begin(), values.end(), [&](double value) { range.Add(value); });
  Interval others;
  for (const double value : values)
  {
    if (!MayBeCode(value, range))
    {
      others.Add(value);
    }
  }
  Advice advice;
  for (const double end : { range.Low, range.High })
  {
    if (LooksLikeCode(end) && IsCodeAmong(end, others))
    {
      const auto first = std::find(values.begin(), values.end(), end);
      advice.push_back(OnMissingCode(end, std::count(first, values.end(), end),
        describe(static_cast<Index>(first - values.begin())), others));
    }
  }
  return advice;
}

Advice AdviseOnValues(const TriangulatedSites& triangulated, const Buffer<double>& values,
  Interval range, const Bound& lower, Executor& executor, Team& team)
{
  Advice advice;
  for (const double end : { range.Low, range.High })
  {
    if (!LooksLikeCode(end))
    {
      continue;
    }
    const auto found = TallySites<CodeTally>(triangulated, executor, team,
      [&](Index site, CodeTally& tally)
      {
        if (values[site] == end)
        {
          tally.Coded.Add({ 1, triangulated.Data().Position(site) });
        }
        else if (!MayBeCode(values[site], range))
        {
          tally.Others.Add(values[site]);
        }
      });
    if (IsCodeAmong(end, found.Others))
    {
      advice.push_back(OnMissingCode(
        end, found.Coded.Count, triangulated.Axes.Describe(found.Coded.Worst), found.Others));
    }
  }
  if (advice.empty() && range.High <= 0 && range.Low < 0 && lower.Mode == BoundMode::Constant &&
    lower.Formula.CentreValue() == 0)
  {
    advice.push_back(
      Message("All ", triangulated.SiteCount, " values are negative or 0, as depths often are.")
        .Remedy("for no lower bound, ", SetTo("LowerBoundMode", "None")));
  }
  return advice;
}

Advice AdviseOnMerging(const TriangulatedSites& triangulated, const Buffer<double>& least,
  const Buffer<double>& most, const Buffer<double>& noise, Executor& executor, Team& team)
{
  const double range =
    team.Reduce(Hull(RangeOf(least, executor), RangeOf(most, executor)), Hull).Width();
  const auto wide = TallySites<Offenders<Vector2>>(triangulated, executor, team,
    [&](Index site, Offenders<Vector2>& found)
    {
      if (most[site] - least[site] > std::max(WideDifference * range, WidestNoise * noise[site]))
      {
        found.Add({ 1, triangulated.Data().Position(site), most[site] - least[site], least[site],
          most[site] });
      }
    });
  if (static_cast<double>(wide.Count) < ShareOfSites * static_cast<double>(triangulated.SiteCount))
  {
    return {};
  }
  return { Message("At ", wide.Count,
    " of the sites, rows that differ widely are averaged, such as ", wide.Value, " and ",
    wide.Limit, " at ", triangulated.Axes.Describe(wide.Worst), ".")
             .Remedy("if they are several layers or dates, ", Specify("SelectRows"), InTheReader(),
               " to choose one")
             .Or(SetTo("Duplicates", "Minimum"), " or Maximum")
             .Remedy("if they are samples at several depths, ", UseFilter("Bounded Kriging 3D")) };
}

}
