#include "CInterface/Request.h"

#include "Core/Common/Errors.h"

namespace bounded::cinterface
{
namespace
{

/// The driver says what is wrong with a size.
constexpr std::array AnyInteger{ std::numeric_limits<int>::min(), std::numeric_limits<int>::max() };

/// Not set for 0, which stands for a setting that is to be found.
std::optional<double> UnlessZero(double number)
{
  return number != 0 ? std::optional(number) : std::nullopt;
}

/// `side` is "Lower" or "Upper".
Bound BoundOf(
  const Arguments& arguments, const std::string& side, std::initializer_list<const char*> choices)
{
  constexpr std::array modes{ BoundMode::None, BoundMode::Constant, BoundMode::DataRange,
    BoundMode::DataSign, BoundMode::LocalRange, BoundMode::Array, BoundMode::Expression };
  const BoundMode mode = modes[arguments.Choice((side + "BoundMode").c_str(), choices)];
  const std::string text = side + "Expression";
  return { mode, Polynomial(arguments.Number((side + "Bound").c_str(), 0)),
    mode == BoundMode::Expression ? Expression(arguments.Word(text.c_str()), text) : Expression() };
}

/// Sets a bound in the plane, and the name of its array.
void ReadBound(
  const Arguments& arguments, const std::string& side, Bound& bound, std::string& array)
{
  bound = BoundOf(arguments, side,
    { "None", "Constant", "Data Range", "Data Sign", "Local Range", "Array", "Expression" });
  array = bound.Mode == BoundMode::Array ? arguments.Required((side + "Array").c_str()).Label : "";
}

bool ClampsData(const Arguments& arguments)
{
  return arguments.Choice("OutOfRange", { "Error", "Clamp Data" }) == 1;
}

std::vector<std::string> ArrayNames(const Arguments& arguments)
{
  std::vector<std::string> names;
  for (const Table& array : arguments.Tables("Values"))
  {
    names.push_back(array.Label);
  }
  return names;
}

/// The noise of all rows, if it is known.
std::optional<double> ReadNoise(const Arguments& arguments, std::optional<std::string>& array)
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
      array = arguments.Required("NoiseArray").Label;
      return std::nullopt;
  }
}

/// What kriging has in any dimension. `typed` is the Anisotropy Constant.
template <typename Request, typename Settings, typename Stretch>
void ReadModel(
  const Arguments& arguments, const Stretch& typed, Settings& settings, Request& request)
{
  settings.Noise = ReadNoise(arguments, request.NoiseArray);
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
  const std::array<std::optional<Stretch>, 3> stretches{ std::nullopt, Stretch{}, typed };
  settings.Stretch = stretches[arguments.Choice("Anisotropy", { "Automatic", "None", "Constant" })];
  request.Logarithms = arguments.Choice("Transform", { "None", "Log" }) == 1;
}

void ReadKriging(const Arguments& arguments, ScatteredRequest& request)
{
  KrigingSettings& settings = request.Kriging.emplace();
  ReadModel(arguments,
    Anisotropy{ arguments.Number("AnisotropyRatio", 1), arguments.Number("AnisotropyAngle", 0) },
    settings, request);
  ReadUncertainty(arguments, request.Output);
  const kriging::RegionalStructure regional{ arguments.Number("RegionalSill", 0),
    arguments.Number("RegionalRange", 0) };
  if (regional.Sill != 0 || regional.Range != 0)
  {
    settings.Regional = regional;
  }
}

/// The settings of the papers' two schemes.
void ReadPatches(const Arguments& arguments, PatchKind kind, ScatteredRequest& request)
{
  Scheme& scheme = request.Options.Fitting.Method;
  scheme.Kind = kind;
  const std::vector<double> shape = arguments.Numbers("ShapeParameters", { 1, 1, 1 });
  std::copy(shape.begin(), shape.end(), scheme.Rule.ShapeParameters.begin());
  const int method =
    arguments.Choice("GradientMethod", { "Automatic", "Triangle Average", "Cubic Fit", "Array" });
  if (method == 3)
  {
    request.Gradients = arguments.Required("GradientsX").Label;
  }
  else
  {
    request.Options.Fitting.Gradients = static_cast<GradientMethod>(method);
  }
}

void ReadCurvature(const Arguments& arguments, ScatteredRequest& request)
{
  CurvatureSettings& settings = request.Curvature.emplace();
  settings.Noise = ReadNoise(arguments, request.NoiseArray);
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
      ReadPatches(arguments,
        arguments.Choice("SplitPoint", { "Incenter", "Centroid" }) == 0 ? PatchKind::Incenter
                                                                        : PatchKind::Centroid,
        request);
      break;
    case 1:
      request.SchemeName = "convex combination";
      ReadPatches(arguments,
        arguments.Choice("BlendWeights", { "Product", "Squared Product" }) == 0
          ? PatchKind::Product
          : PatchKind::SquaredProduct,
        request);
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
  OutputRequest output{ arguments.Output(),
    { WholeNumber(size[0], "ImageDimensions", AnyInteger),
      WholeNumber(size[1], "ImageDimensions", AnyInteger) },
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
  options.Fitting.Method.Rule.CubicPrecision =
    arguments.Choice("InnerOrdinates", { "Linear Normal", "Cubic Precision" }) == 1;
  options.ClampData = ClampsData(arguments);
  const std::array<std::optional<MergeRule>, 4> rules{ MergeRule::Average, MergeRule::Minimum,
    MergeRule::Maximum, std::nullopt };
  options.Duplicates =
    rules[arguments.Choice("Duplicates", { "Average", "Minimum", "Maximum", "Error" })];
  options.CrossValidate = arguments.Flag("CrossValidate");
  options.MayBeDegrees = !request.Layout.NormalizeAxes;

  request.Arrays = ArrayNames(arguments);
  request.Stacking = arguments.Flag("Stacking");
  request.OfElevation = request.Arrays.empty();
  if (request.OfElevation)
  {
    request.Arrays = { "Elevation" };
  }
  request.OnCells = arguments.Has("CellCorners");
  return request;
}

void ReadSpatialSampling(const Arguments& arguments, SpatialOutput& output)
{
  output.Kind = arguments.Choice("OutputType", { "Image", "Probe" }) == 0 ? OutputKind::Image
                                                                          : OutputKind::Probe;
  output.ComputeGradient = arguments.Flag("ComputeGradient");
  ReadUncertainty(arguments, output);
}

SpatialRequest SpatialRequestOf(const Arguments& arguments)
{
  SpatialRequest request;
  request.Arrays = ArrayNames(arguments);
  request.OnCells = arguments.Has("CellCorners");
  const std::initializer_list<const char*> modes{ "None", "Constant", "Data Range", "Data Sign" };
  request.Lower = BoundOf(arguments, "Lower", modes);
  request.Upper = BoundOf(arguments, "Upper", modes);
  request.ClampData = ClampsData(arguments);
  request.CrossValidate = arguments.Flag("CrossValidate");
  request.OnGlobe = arguments.Choice("Coordinates", { "Cartesian", "Longitude Latitude" }) == 1;
  const std::vector<double> ratios = arguments.Numbers("AnisotropyRatios", { 1, 1 });
  const std::vector<double> angles = arguments.Numbers("AnisotropyAngles", { 0, 0, 0 });
  ReadModel(arguments,
    kriging::Anisotropy3{ { ratios[0], ratios[1] }, { angles[0], angles[1], angles[2] } },
    request.Kriging, request);

  SpatialOutput& output = request.Output;
  ReadSpatialSampling(arguments, output);
  output.MaxDistance = arguments.Number("MaxDistance", 0);
  const std::vector<double> size = arguments.Numbers("ImageDimensions", { 64, 64, 64 });
  const std::vector<double> ends = arguments.Numbers("ImageBounds", std::vector<double>(6));
  Box3 box;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    output.ImageDimensions[axis] = WholeNumber(size[axis], "ImageDimensions", AnyInteger);
    box.Sides[axis] = { ends[2 * axis], ends[2 * axis + 1] };
  }
  if (std::count(ends.begin(), ends.end(), 0.0) < 6)
  {
    output.ImageBounds = box;
  }
  return request;
}

}
