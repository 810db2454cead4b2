#include "CInterface/ArrayRows.h"
#include "CInterface/Request.h"
#include "CInterface/ScatteredSurfaces.h"
#include "Driver/Distance.h"
#include "Driver/Scattered/Fit.h"
#include "Driver/Scattered/Reach.h"

namespace bounded::cinterface
{
namespace
{

/// The data of a call.
class ArraySource : public ArrayRows<ScatteredSource>
{
public:
  ArraySource(const Arguments& arguments, const Means& means, const ScatteredRequest& request)
    : ArrayRows(arguments)
    , With(means)
    , FirstArray(request.Arrays.front())
    , IsOutlined(request.Layout.Domain == DomainKind::Boundary)
  {
  }

  bool Has(const char* input) const override { return this->Given.Has(input); }

  /// Only Python gives them, and its sites lie in the xy plane.
  std::array<Buffer<double>, 2> Gradients(
    const std::string& /*name*/, const Plane& /*plane*/) const override
  {
    return { this->Column("", "GradientsX"), this->Column("", "GradientsY") };
  }

  std::vector<SourceSegment> Segments(const char* input, const std::string& array) const override
  {
    const PointSource ends = this->Given.Points(input);
    const Buffer<double> values = array == this->FirstArray && this->Given.Has("BreakValues")
      ? this->Given.Required("BreakValues").Column(ends.Count)
      : Buffer<double>();
    std::vector<SourceSegment> segments;
    for (std::size_t end = 0; end + 1 < ends.Count; end += 2)
    {
      segments.push_back({ { ends.At(end), ends.At(end + 1) },
        values.empty() ? std::nullopt
                       : std::optional(std::array{ values[end], values[end + 1] }) });
    }
    return segments;
  }

  Advice Misplacements(const Plane& plane) const override
  {
    const Box sites = BoxAround(this->Sites(), plane, this->With);
    Advice advice;
    for (const std::string input : { "Boundary", "Probe", "Faults", "BreakLines" })
    {
      const Box box = BoxAround(
        input == "Probe" ? this->Probe() : this->Given.Points(input.c_str()), plane, this->With);
      if (IsFarFrom(sites, box) && (input != "Boundary" || this->IsOutlined))
      {
        advice.push_back(
          DescribeMisplaced(input, sites, box)
            .Remedy("check that both have the same coordinates, and which of them is x"));
      }
    }
    return advice;
  }

private:
  const Means& With;
  std::string FirstArray;
  bool IsOutlined;
};

}

std::unique_ptr<Fitted> FitScattered(const Arguments& arguments, const Means& means)
{
  const ScatteredRequest request = RequestOf(arguments);
  const ArraySource source(arguments, means, request);
  ScatteredFit fit(means, request, source);
  if (request.Output.Kind == OutputKind::Image)
  {
    fit.PlaceImage(fit.DefaultImageBox());
  }
  FitCaches caches;
  auto fitted = std::make_unique<ScatteredSurfaces>();
  fitted->Interpolants = fit.Run(caches);
  fitted->Request = fit.Request();
  fitted->RowCount = static_cast<std::int64_t>(source.Sites().Count);
  for (const Interpolant& each : fitted->Interpolants)
  {
    fitted->Reports.push_back(each.Reported);
  }
  return fitted;
}

}
