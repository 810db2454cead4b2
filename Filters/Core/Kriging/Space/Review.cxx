#include "Core/Kriging/Space/Review.h"

#include "Core/Kriging/Sites/Holes.h"
#include "Core/Kriging/Space/Globe.h"
#include "Core/Scattered/Validation/ValueReview.h"

#include <iomanip>
#include <numeric>

namespace bounded::kriging
{
namespace
{

/// So many points tell a share to a per cent.
constexpr std::size_t PointsBetweenSites = 2000;
/// Less of the field than this may lie on a bound without a word.
constexpr double NoticeableCutOff = 0.01;

/// Up to one site in so many may be astray: this many widths of the others' box away from it.
constexpr std::size_t SitesPerStray = 200;
constexpr double StrayWidths = 20;
/// The determinant of the correlations between the coordinates. Below this, the sites fill a slab
/// of about a twentieth of their box.
constexpr double TiltedPlane = 0.005;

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

Advice AdviseOnStraySite(const FieldToReview& given)
{
  const Buffer<Vector3>& places = given.Places;
  const std::size_t few = 1 + places.size() / SitesPerStray;
  std::vector<Index> order(places.size());
  std::iota(order.begin(), order.end(), 0);
  for (int axis = 0; axis < 3 && places.size() > 4 * few; ++axis)
  {
    const auto ranked = [&](std::size_t rank)
    {
      const auto place = order.begin() + static_cast<std::ptrdiff_t>(rank);
      std::nth_element(order.begin(), place, order.end(),
        [&](Index a, Index b)
        { return std::pair(places[a][axis], a) < std::pair(places[b][axis], b); });
      return *place;
    };
    const Interval most{ places[ranked(few)][axis], places[ranked(places.size() - 1 - few)][axis] };
    for (const Index end : { ranked(0), ranked(places.size() - 1) })
    {
      if (most.Width() > 0 && !most.Widened(StrayWidths * most.Width()).Contains(places[end][axis]))
      {
        return { Message("The site at ", given.Describe(end),
          " lies very far from the others. It spoils the ranges, and leaves the box around the "
          "sites nearly empty.")
                   .Remedy("if it is a mistake, correct or remove that row") };
      }
    }
  }
  return {};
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
  if (!given.OnGlobe)
  {
    Append(advice, AdviseOnStraySite(given));
  }
  // A stray site or a code for missing data looks like any of these.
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

Advice AdviseOnTiltedPlane(const BoundedField& field)
{
  const Buffer<KrigingSite<3>>& sites = field.Kriged->Data.Sites;
  const Vector3 spreads = SpreadsOf(sites);
  const Metric3 standardising = Standardising(spreads);
  Vector3 r{};
  for (const KrigingSite<3>& site : sites)
  {
    const Vector3 p = standardising(site.Position - field.Kriged->Fit.Coordinates.Centre);
    r =
      r + 1 / static_cast<double>(sites.size()) * Vector3{ p[0] * p[1], p[1] * p[2], p[2] * p[0] };
  }
  if (1 + 2 * r[0] * r[1] * r[2] - Dot(r, r) > TiltedPlane)
  {
    return {};
  }
  return { Message("The sites lie in one plane that is oblique to the axes, as a fence of holes "
                   "does. Most of the image is off that plane, where they say little.")
             .Remedy("look only at a slice in that plane")
             .Or(SetTo("OutputType", "Probe"), " with points in it") };
}

Advice AdviseOnExtrapolation(const BoundedField& field, Interval mapped)
{

  const std::optional<double> end = FarBeyond(field, mapped, FalsePeakInBox);
  if (!end)
  {
    return {};
  }
  return { DescribeSwing("In this output", field, *end)
             .Remedy("to leave out what is far from the sites, ", Specify("MaxDistance"))
             .Or(SetTo(*end == mapped.High ? "UpperBoundMode" : "LowerBoundMode", "Data Range")) };
}

}
