#include "Pipeline/Scattered/CovariateInput.h"

#include "Core/Common/Errors.h"
#include "Core/Common/MissingCodes.h"
#include "Core/Common/Rounding.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Crs.h"

#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>

namespace bounded
{
namespace
{

/// The mesh has two vertices for each cell. With this many cells it takes about 1 GiB, so a finer
/// grid is averaged, from at most so many samples each way.
constexpr double MostCovariateCells = 1.1e6;
constexpr int MostSamplesPerCell = 3;

/// The nodes along one axis of the user's grid, rising or falling.
class SourceAxis
{
public:
  SourceAxis(const PointReader& points, int axis, int count, std::size_t stride)
    : Stride(stride)
    , Sign(points[stride][axis] < points[0][axis] ? -1 : 1)
  {
    for (int i = 0; i < count; ++i)
    {
      this->Nodes.push_back(this->Sign * points[i * stride][axis]);
    }
  }

  double Start() const { return this->Sign * this->Nodes.front(); }
  double MeanSpacing() const
  {
    return (this->Nodes.back() - this->Nodes.front()) / static_cast<double>(this->Nodes.size() - 1);
  }

  /// The longitude, by whole turns as near as it can be to the middle of the nodes.
  double Turned(double longitude) const
  {
    const double middle = this->Sign * (this->Nodes.front() + this->Nodes.back()) / 2;
    return longitude + 360 * std::round((middle - longitude) / 360);
  }

  /// The offset of the node before a coordinate, and the share of the way to the next. A node
  /// stands for its whole pixel, so the share is NaN only from half a cell beyond the ends.
  std::pair<std::size_t, double> Locate(double coordinate) const
  {
    const double x = this->Sign * coordinate;
    const auto after = std::upper_bound(this->Nodes.begin() + 1, this->Nodes.end() - 1, x);
    const double share = (x - after[-1]) / (after[0] - after[-1]);
    return { (after - this->Nodes.begin() - 1) * this->Stride,
      std::abs(share - 0.5) <= 1 ? std::clamp(share, 0.0, 1.0) : NotANumber };
  }

  const std::size_t Stride;

private:
  double Sign;
  std::vector<double> Nodes;
};

/// The user's grid, read at any point of its own CRS.
struct SourceGrid
{
  /// Bilinear among the nodes that have a value; NaN unless they have half the weight. Classes are
  /// not blended.
  double At(std::size_t array, const Vector3& point) const
  {
    const auto [column, across] =
      this->X.Locate(this->InDegrees ? this->X.Turned(point[0]) : point[0]);
    const auto [row, up] = this->Y.Locate(point[1]);
    const double s = this->Classes[array] ? std::round(across) : across;
    const double t = this->Classes[array] ? std::round(up) : up;
    double sum = 0;
    double total = 0;
    for (int k = 0; k < 4; ++k)
    {
      const double value =
        this->Values[array][column + row + k % 2 * this->X.Stride + k / 2 * this->Y.Stride];
      if (const double weight = (k % 2 == 1 ? s : 1 - s) * (k >= 2 ? t : 1 - t);
          std::isfinite(value))
      {
        sum += weight * value;
        total += weight;
      }
    }
    return total >= 0.5 ? sum / total : NotANumber;
  }

  SourceAxis X;
  SourceAxis Y;
  std::vector<Buffer<double>> Values;
  std::vector<bool> Classes{};
  /// If so, a grid from 0 to 360 also serves negative longitudes.
  bool InDegrees = false;
};

std::array<int, 3> RequireFlatGrid(vtkDataSet* grid)
{
  std::array<int, 3> nodes{};
  if (auto* image = vtkImageData::SafeDownCast(grid);
      image && image->GetDirectionMatrix()->IsIdentity())
  {
    image->GetDimensions(nodes.data());
  }
  else if (auto* rectilinear = vtkRectilinearGrid::SafeDownCast(grid))
  {
    rectilinear->GetDimensions(nodes.data());
  }
  if (nodes[0] < 2 || nodes[1] < 2 || nodes[2] != 1)
  {
    throw InputError(Message("The ", Property("Covariates"),
      " must be one image or rectilinear grid along x and y, such as an elevation model.")
                       .Remedy("to use scattered values, first interpolate them to an image"));
  }
  return nodes;
}

/// About the size of the source's cells, in the sites' CRS.
Vector2 CellSizeNear(const SourceGrid& source, const CrsConversion& convert, const Box& box)
{
  const Vector3 centre{ (box.X.Low + box.X.High) / 2, (box.Y.Low + box.Y.High) / 2, 0 };
  const auto along = [&](int axis, double step)
  {
    Vector3 moved = centre;
    moved[axis] += step;
    const Vector3 from = convert(centre);
    const Vector3 to = convert(moved);
    const double size = step /
      std::hypot(
        (to[0] - from[0]) / source.X.MeanSpacing(), (to[1] - from[1]) / source.Y.MeanSpacing());
    return std::isnormal(size) ? size : step;
  };
  return convert.IsNeeded() ? Vector2{ along(0, box.X.Width() / 4), along(1, box.Y.Width() / 4) }
                            : Vector2{ source.X.MeanSpacing(), source.Y.MeanSpacing() };
}

kriging::CovariateGrid Resampled(const SourceGrid& source, const CrsConversion& convert,
  const Box& box, std::vector<std::string>& remarks)
{
  const Vector2 cell = CellSizeNear(source, convert, box);
  const double across = box.X.Width() / cell.X + 1;
  const double up = box.Y.Width() / cell.Y + 1;
  const double merged = std::ceil(std::sqrt(across * up / MostCovariateCells));
  const Vector2 spacing = merged * cell;
  if (merged > 1)
  {
    remarks.push_back(
      Text("the covariates were averaged over ", merged, " x ", merged, " of their cells"));
  }
  // In the source's own CRS the samples fall on its nodes.
  const auto start = [merged](double node, double size, double low)
  {
    return node + size * (merged - 1) / 2 +
      merged * size * (std::floor((low - node) / (merged * size)) - 2);
  };
  const Vector2 node = convert.IsNeeded() ? Vector2{ box.X.Low, box.Y.Low }
                                          : Vector2{ source.X.Start(), source.Y.Start() };
  constexpr int border = 7;
  kriging::CovariateGrid grid{
    { start(node.X, cell.X, box.X.Low), start(node.Y, cell.Y, box.Y.Low) }, spacing,
    static_cast<int>(across / merged) + border, static_cast<int>(up / merged) + border, {}
  };
  grid.Values.assign(
    source.Values.size(), Buffer<double>(static_cast<std::size_t>(grid.Columns) * grid.Rows));

  const int samples = static_cast<int>(std::min<double>(merged, MostSamplesPerCell));
  // One transformation of PROJ's cannot serve several threads.
  std::vector<Vector3> points(static_cast<std::size_t>(samples) * samples);
  for (int i = 0; i < grid.Columns * grid.Rows; ++i)
  {
    for (int k = 0; k < samples * samples; ++k)
    {
      const auto place = [samples](int whole, int part)
      { return whole + (part + 0.5) / samples - 0.5; };
      points[k] = convert({ grid.Origin.X + spacing.X * place(i % grid.Columns, k % samples),
        grid.Origin.Y + spacing.Y * place(i / grid.Columns, k / samples), 0 });
    }
    for (std::size_t array = 0; array < source.Values.size(); ++array)
    {
      double sum = 0;
      int count = 0;
      for (const Vector3& point : points)
      {
        if (const double value = source.At(array, point); !std::isnan(value))
        {
          sum += value;
          ++count;
        }
      }
      grid.Values[array][i] = source.Classes[array] ? source.At(array, points[points.size() / 2])
                                                    : (count > 0 ? sum / count : NotANumber);
    }
  }
  return grid;
}

/// Codes for missing data are sought in the user's grid, since resampling blends them with their
/// neighbours. They matter only if they reach the map.
Advice AdviseOnCodes(
  const std::string& name, const Buffer<double>& given, const Buffer<double>& onMap)
{
  const auto rangeOf = [](const Buffer<double>& values, Interval withCodes)
  {
    Interval range;
    for (const double value : values)
    {
      if (std::isfinite(value) && !MayBeCode(value, withCodes))
      {
        range.Add(value);
      }
    }
    return range;
  };
  const Interval all = rangeOf(given, {});
  Advice advice;
  for (const double end : { all.Low, all.High })
  {
    const Interval others = LooksLikeCode(end) ? rangeOf(given, all) : Interval{};
    if (!IsCodeAmong(end, others))
    {
      continue;
    }
    const Interval mapped = rangeOf(onMap, {});
    if (const Interval plausible = others.Widened(SampleAllowance(others.Magnitude()));
        end < others.Low ? mapped.Low < plausible.Low : mapped.High > plausible.High)
    {
      advice.push_back(Message("The value ", end, " of the covariate '", name,
        "' looks like a code for missing data: the others lie between ", others.Low, " and ",
        others.High, ".")
                         .Remedy("if it is, make those cells NaN")
                         .Or("name the code in the grid's file"));
    }
  }
  return advice;
}

std::vector<std::string> CovariateNames(vtkDataSet* grid, const std::vector<std::string>& chosen)
{
  vtkPointData* all = grid->GetPointData();
  vtkDataArray* active = all->GetScalars() ? all->GetScalars() : all->GetArray(0);
  if (chosen.empty() && !(active && active->GetName()))
  {
    throw InputError(
      Message("The ", Property("Covariates"), " have no named point array.")
        .Remedy("if theirs are cell arrays, ", UseFilter("Cell Data to Point Data"), " first"));
  }
  std::vector<std::string> names =
    DistinctNames(chosen.empty() ? active->GetName() : chosen.front(), chosen);
  if (names.size() > kriging::MostCovariates)
  {
    throw InputError(Message(Property("CovariateArrays"), " names ", names.size(),
      " arrays. At most ", kriging::MostCovariates, " can be used."));
  }
  return names;
}

}

kriging::Covariates CovariatesOf(const Job& job, const ScatteredRequest& request,
  const Plane& plane, std::vector<std::string>& remarks, Advice& advice)
{
  vtkDataObject* input = vtkDataObject::GetData(job.InputInformation[CovariatesPort]);
  if (!input)
  {
    if (!request.CovariateArrays.empty())
    {
      throw InputError(Message(Property("CovariateArrays"), " are set, but no ",
        Property("Covariates"), " input is connected.")
                         .Remedy(Connect("Covariates"))
                         .Or("clear them"));
    }
    return {};
  }
  const std::vector<vtkDataSet*> grids = DataSetsOf(input);
  vtkDataSet* grid = grids.size() == 1 ? grids.front() : nullptr;
  const std::array<int, 3> nodes = RequireFlatGrid(grid);
  if (plane.FlatAxis != 2)
  {
    throw InputError(Message(Property("Covariates"), " need sites whose plane is that of x and y.")
                       .Remedy(SetTo("Plane", "XY")));
  }

  kriging::Covariates covariates{ CovariateNames(grid, request.CovariateArrays), {}, {} };

  for (const std::string& name : covariates.Names)
  {
    // A grid and a table may both call their array 'value', which is then no station's covariate.
    const bool mapped = std::count(request.Arrays.begin() + (request.OfElevation ? 1 : 0),
                          request.Arrays.end(), name) > 0;
    const bool own = !mapped && HasPoints(job.Input) &&
      job.Input->GetPointData()->GetArray(name.c_str()) != nullptr;
    std::optional<Buffer<double>>& atRows = covariates.AtRows.emplace_back();
    if (job.Ranks.Any(own))
    {
      atRows = HasPoints(job.Input)
        ? ReadComponent(RequirePointArray(job.Input, name, "CovariateArrays"), 0, job.Threads)
        : Buffer<double>();
    }
  }
  covariates.Resample = [&job, &remarks, &advice, grid, nodes, names = covariates.Names](
                          const Box& box)
  {
    const PointReader points(grid);
    SourceGrid source{ { points, 0, nodes[0], 1 },
      { points, 1, nodes[1], static_cast<std::size_t>(nodes[0]) }, {} };
    const std::string crs = CrsOfPart(job, CovariatesPort, grid);
    // Metres that name no CRS must not be folded onto the sites.
    const double* bounds = grid->GetBounds();
    source.InDegrees = NamesDegrees(crs.empty() ? job.Crs : crs) &&
      (!crs.empty() ||
        (gis::IsLongitudeAndLatitude({ bounds[0], bounds[2] }) &&
          gis::IsLongitudeAndLatitude({ bounds[1], bounds[3] })));
    for (const std::string& name : names)
    {
      source.Values.push_back(
        ReadComponent(RequirePointArray(grid, name, "CovariateArrays"), 0, job.Threads));
      source.Classes.push_back(kriging::HoldsClasses(source.Values.back(), nodes[0]));
    }
    kriging::CovariateGrid resampled = Resampled(source,
      CrsConversion::FromSites(job, CovariatesPort, grid, "Covariates input", box), box, remarks);
    for (std::size_t k = 0; k < names.size(); ++k)
    {
      Append(advice, AdviseOnCodes(names[k], source.Values[k], resampled.Values[k]));
    }
    return resampled;
  };
  return covariates;
}

}
