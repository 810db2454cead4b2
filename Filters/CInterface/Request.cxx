#include "CInterface/Request.h"

#include "Core/Common/Errors.h"

namespace bounded::cinterface
{
namespace
{

/// Not set for 0, which stands for a setting that is to be found.
std::optional<double> UnlessZero(double number)
{
  return number != 0 ? std::optional(number) : std::nullopt;
}

/// Sets the bound and the name of its array. `side` is "Lower" or "Upper".
void ReadBound(
  const Arguments& arguments, const std::string& side, Bound& bound, std::string& array)
{
  constexpr std::array modes{ BoundMode::None, BoundMode::Constant, BoundMode::DataRange,
    BoundMode::LocalRange, BoundMode::Array, BoundMode::DataSign };
  bound.Mode = modes[arguments.Choice((side + "BoundMode").c_str(),
    { "None", "Constant", "Data Range", "Local Range", "Array", "Data Sign" })];
  bound.Formula = Polynomial(arguments.Number((side + "Bound").c_str(), 0));
  array = bound.Mode == BoundMode::Array ? arguments.Required((side + "Array").c_str()).Label : "";
}

/// The noise of all rows, if it is known.
std::optional<double> ReadNoise(const Arguments& arguments, ScatteredRequest& request)
{
  switch (arguments.Choice("Noise", { "Automatic", "None", "Constant", "Array" }))
  {
    case 0:
      return std::nullopt;
    case 1:
      return 0;
    case 2:
      return arguments.Number("NoiseLevel", 0);
    default:
      request.NoiseArray = arguments.Required("NoiseArray").Label;
      return std::nullopt;
  }
}

void ReadKriging(const Arguments& arguments, ScatteredRequest& request)
{
  KrigingSettings& settings = request.Kriging.emplace();
  settings.Noise = ReadNoise(arguments, request);
  if (const int step =
        arguments.Choice("Smoothness", { "Automatic", "0.5", "1.5", "2.5", "3.5", "4.5" });
      step > 0)
  {
    settings.Smoothness = step - 0.5;
  }
  settings.Range = UnlessZero(arguments.Number("Range", 0));
  settings.Sill = UnlessZero(arguments.Number("Sill", 0));
  settings.Trend =
    static_cast<TrendMode>(arguments.Choice("Trend", { "Automatic", "None", "Plane" }));
  const std::array<std::optional<Anisotropy>, 3> stretches{ std::nullopt, Anisotropy{},
    Anisotropy{ arguments.Number("AnisotropyRatio", 1), arguments.Number("AnisotropyAngle", 0) } };
  settings.Stretch = stretches[arguments.Choice("Anisotropy", { "Automatic", "None", "Constant" })];
  request.Logarithms = arguments.Choice("Transform", { "None", "Log" }) == 1;
  request.Output.StandardErrors = arguments.Flag("ComputeStandardError");
}

void ReadCurvature(const Arguments& arguments, ScatteredRequest& request)
{
  CurvatureSettings& settings = request.Curvature.emplace();
  settings.Noise = ReadNoise(arguments, request);
  const std::array<std::optional<double>, 3> lengths{ std::nullopt, Infinity,
    arguments.Number("TensionLength", 1) };
  settings.TensionLength =
    lengths[arguments.Choice("Tension", { "Automatic", "None", "Constant" })];
  if (arguments.Choice("BoundaryValueMode", { "Free", "Constant" }) == 1)
  {
    settings.BoundaryValue = arguments.Number("BoundaryValue", 0);
  }
  const auto sign = [&](const char* name) {
    return std::array{ 0, 1, -1 }[arguments.Choice(name, { "None", "Increasing", "Decreasing" })];
  };
  settings.Monotone = { sign("MonotoneX"), sign("MonotoneY") };
  settings.SnapTolerance = arguments.Number("SnapTolerance", 0);
  settings.MeshSize = arguments.Number("MeshSize", 0);
}

void ReadScheme(const Arguments& arguments, ScatteredRequest& request)
{
  switch (arguments.Choice("Filter",
    { "NonNegativeCloughTocher", "RangeRestrictedConvexCombination", "BoundedKriging",
      "BoundedMinimumCurvature" }))
  {
    case 0:
      request.SchemeName = "Clough-Tocher";
      break;
    case 1:
      request.SchemeName = "convex combination";
      request.Options.Fitting.Method.Kind = PatchKind::Product;
      break;
    case 2:
      request.SchemeName = "kriged";
      ReadKriging(arguments, request);
      break;
    default:
      request.SchemeName = "minimum-curvature";
      ReadCurvature(arguments, request);
  }
}

void ReadLayout(const Arguments& arguments, TriangulationInput& layout)
{
  constexpr std::array domains{ DomainKind::ConvexHull, DomainKind::BoundingBox,
    DomainKind::Boundary, DomainKind::WholeOutput };
  layout.Domain = domains[arguments.Choice(
    "Domain", { "Convex Hull", "Bounding Box", "Boundary", "Whole Output" })];
  layout.Margin = layout.Domain == DomainKind::BoundingBox ? arguments.Number("Margin", 0) : 0;
  layout.MaxEdgeLength = arguments.Number("MaxEdgeLength", 0);
  layout.MergeTolerance = arguments.Number("MergeTolerance", 0);
  layout.NormalizeAxes = arguments.Flag("NormalizeAxes");
}

OutputRequest ReadOutput(const Arguments& arguments)
{
  const std::vector<double> size = arguments.Numbers("ImageDimensions", { 2, 2 });
  const std::array range{ std::numeric_limits<int>::min(), std::numeric_limits<int>::max() };
  OutputRequest output{ arguments.Output(),
    { WholeNumber(size[0], "ImageDimensions", range),
      WholeNumber(size[1], "ImageDimensions", range) },
    std::nullopt };
  const std::vector<double> ends = arguments.Numbers("ImageBounds", { 0, 0, 0, 0 });
  if (std::count(ends.begin(), ends.end(), 0.0) < 4)
  {
    output.ImageBounds = Box{ { ends[0], ends[1] }, { ends[2], ends[3] } };
  }
  return output;
}

}

ScatteredRequest RequestOf(const Arguments& arguments)
{
  ScatteredRequest request;
  request.Output = ReadOutput(arguments);
  ReadScheme(arguments, request);
  ReadLayout(arguments, request.Layout);
  request.PlaneOfSites = static_cast<PlaneChoice>(
    arguments.Choice("Plane", { "Automatic", "XY", "XZ", "YZ", "Best Fit" }));

  ScatteredOptions& options = request.Options;
  ReadBound(arguments, "Lower", options.Fitting.Lower, request.LowerArray);
  ReadBound(arguments, "Upper", options.Fitting.Upper, request.UpperArray);
  options.ClampData = arguments.Choice("OutOfRange", { "Error", "Clamp Data" }) == 1;
  const std::array<std::optional<MergeRule>, 4> rules{ MergeRule::Average, MergeRule::Minimum,
    MergeRule::Maximum, std::nullopt };
  options.Duplicates =
    rules[arguments.Choice("Duplicates", { "Average", "Minimum", "Maximum", "Error" })];
  options.CrossValidate = arguments.Flag("CrossValidate");
  options.MayBeDegrees = !request.Layout.NormalizeAxes;

  for (const Table& array : arguments.Tables("Values"))
  {
    request.Arrays.push_back(array.Label);
  }
  request.OfElevation = request.Arrays.empty();
  if (request.OfElevation)
  {
    request.Arrays = { "Elevation" };
  }
  request.OnCells = arguments.Has("CellCorners");
  return request;
}

}
