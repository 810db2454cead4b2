#include "Core/Kriging/Space/Review.h"

#include "Core/Kriging/Space/Globe.h"
#include "Core/Scattered/Validation/ValueReview.h"

#include <iomanip>

namespace bounded::kriging
{
namespace
{

/// So many points tell a share to a per cent.
constexpr std::size_t PointsBetweenSites = 2000;
/// Less of the field than this may lie on a bound without a word.
constexpr double NoticeableCutOff = 0.01;

/// Distances are the model's, so that the neighbours are those that the field has too.
class SitesInSpace : public Neighbourhoods
{
public:
  SitesInSpace(const FieldToReview& given, Executor& executor)
    : Given(given)
    , Tree(LocalSites(given), {}, executor)
    , Sites(given.Places.size())
  {
    executor.ForEach(
      this->Tree.Count(), [this](Index k) { this->Sites[k] = this->Tree.Origin(k); });
  }

  const Buffer<Index>& Order() const override { return this->Sites; }
  std::vector<Neighbour> NearestTo(Index site, std::size_t count) const override
  {
    const Vector3 point =
      this->Given.Field.Kriged->Fit.Coordinates.ToLocal(this->Given.Places[site]);
    std::vector<Neighbour> nearest;
    for (const auto [distance, found] : this->Tree.Nearest(point, static_cast<int>(count)))
    {
      nearest.push_back({ distance, this->Sites[found] });
    }
    return nearest;
  }
  std::string Describe(Index site) const override { return this->Given.Describe(site); }

private:
  static Buffer<KrigingSite<3>> LocalSites(const FieldToReview& given)
  {
    Buffer<KrigingSite<3>> sites;
    sites.reserve(given.Places.size());
    for (const Vector3& place : given.Places)
    {
      sites.push_back({ given.Field.Kriged->Fit.Coordinates.ToLocal(place), 0, 1 });
    }
    return sites;
  }

  const FieldToReview& Given;
  SiteTree<3> Tree;
  Buffer<Index> Sites;
};

/// The middles of pairs of sites, from neighbours on the curve to its two ends. They lie in the
/// sites' hull, and in gaps of every width.
Buffer<Vector3> PointsBetween(const FieldToReview& given, const Buffer<Index>& order)
{
  const int scales = std::ilogb(static_cast<double>(order.size()));
  Buffer<Vector3> points(PointsBetweenSites);
  for (std::size_t k = 0; k < points.size(); ++k)
  {
    const std::size_t first = k * order.size() / points.size();
    const std::size_t second = (first + (std::size_t{ 1 } << (k % scales))) % order.size();
    const Vector3 middle = 0.5 * (given.Places[order[first]] + given.Places[order[second]]);
    points[k] = given.OnGlobe ? EarthRadius / Length(middle) * middle : middle;
  }
  return points;
}

/// The end of `mapped` that goes beyond the data by more than this share of their range, if one
/// does.
std::optional<double> FarBeyond(const BoundedField& field, Interval mapped, double share)
{
  const Interval scaled = field.Kriged->Fit.Coordinates.Values;
  const Interval data{ field.Untransformed(scaled.Low), field.Untransformed(scaled.High) };
  const double allowed =
    FalsePeakFor(field.LogOffset ? FalsePeakOfAnyMap : share, field.Kriged->Data.Sites.size());
  const double end = mapped.High - data.High > data.Low - mapped.Low ? mapped.High : mapped.Low;
  return mapped.Empty() || data.Width() == 0 || data.Widened(allowed * data.Width()).Contains(end)
    ? std::nullopt
    : std::optional(end);
}

Message DescribeSwing(const char* where, const BoundedField& field, double end)
{
  const Interval data = field.Kriged->Fit.Coordinates.Values;
  return Message(std::setprecision(4), where, " the field reaches ", end,
    ", although the data lie between ", field.Untransformed(data.Low), " and ",
    field.Untransformed(data.High), ".");
}

}

void Review(
  FieldToReview given, Advice& advice, std::vector<std::string>& remarks, Executor& executor)
{
  const BoundedField& field = given.Field;
  const SitesInSpace around(given, executor);
  Interval unlimited;
  Interval mapped;
  double cutOff = 0;
  for (const Sample3& sample : field.Kriged->At(PointsBetween(given, around.Order()), executor))
  {
    const double value = field.Untransformed(sample.Value);
    unlimited.Add(value);
    mapped.Add(field.Limited(sample).Value);
    cutOff += value < field.Bounds.Low || value > field.Bounds.High ? 1.0 / PointsBetweenSites : 0;
  }
  if (cutOff >= NoticeableCutOff)
  {
    remarks.push_back(Text("the smooth limit holds ", std::round(100 * cutOff),
      " % of the field between the sites on a bound"));
  }

  ModelledValues model;
  model.Sites = std::move(given.Sites);
  model.ForSkew =
    Message().Remedy("to find where a limit is exceeded, ", SetTo("Transform", "Log"));
  // A code for missing data looks like any of these.
  if (advice.empty())
  {
    advice = ReviewValues(model, around);
  }
  Append(advice, AdviseOnFractions(model.Sites, given.Values, mapped));
  if (const auto end = FarBeyond(field, unlimited, FalsePeakInBox); end && advice.empty())
  {
    advice.push_back(DescribeSwing(field.Bounds.Contains(*end)
        ? "Between the sites"
        : "Between the sites, before it is held to its bounds,",
      field, *end)
                       .Remedy("to let it swing less, ", Decrease("Smoothness")));
  }
}

Advice AdviseOnExtrapolation(const BoundedField& field, Interval mapped)
{
  // A volume's corners are further from the sites than a map's.
  constexpr double share = 1.5 * FalsePeakInBox;
  const std::optional<double> end = FarBeyond(field, mapped, share);
  if (!end)
  {
    return {};
  }
  return { DescribeSwing("In this output", field, *end)
             .Remedy("to leave out what is far from the sites, ", Specify("MaxDistance"))
             .Or(SetTo(*end == mapped.High ? "UpperBoundMode" : "LowerBoundMode", "Data Range")) };
}

}
