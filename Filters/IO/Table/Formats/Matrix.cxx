// In a table of points, the first two columns are unlike each other and unlike the rest. In a
// matrix each column resembles the next, as each row does.

#include "IO/Table/Formats/Formats.h"

#include <algorithm>
#include <cmath>

namespace bounded::table
{

namespace
{

/// Three columns are x, y and a value far more often than not, and three rows tell too little.
constexpr std::size_t MinSide = 4;
/// A longer strip is more likely a table with few columns.
constexpr std::size_t MaxRowsPerColumn = 10;
/// With this many columns of one kind, the values need not be smooth.
constexpr std::size_t ManyColumns = 16;
/// Mean squares within this factor are alike: one step may be twice another.
constexpr double AlikeFactor = 4;

/// Of the finite terms only.
class Mean
{
public:
  void Add(double term)
  {
    this->Sum += std::isfinite(term) ? term : 0;
    this->Count += std::isfinite(term) ? 1 : 0;
  }
  double Value() const { return this->Count > 0 ? this->Sum / this->Count : 0; }

private:
  double Sum = 0;
  double Count = 0;
};

double Square(double x)
{
  return x * x;
}

/// Mean squares of differences.
struct Roughness
{
  Roughness(const std::vector<std::vector<double>>& rows, std::size_t width, double mean)
    : StepsAfter(width - 1)
  {
    for (std::size_t i = 0; i < rows.size(); ++i)
    {
      const std::vector<double>& row = rows[i];
      for (std::size_t j = 0; j < width; ++j)
      {
        this->Variance.Add(Square(row[j] - mean));
        const double down = i > 0 ? Square(row[j] - rows[i - 1][j]) : NAN;
        this->Down.Add(down);
        this->DownFirstTwo.Add(j < 2 ? down : NAN);
        if (j > 0)
        {
          this->Across.Add(Square(row[j] - row[j - 1]));
          this->StepsAfter[j - 1].Add(Square(row[j] - row[j - 1]));
          this->Bend.Add(j > 1 ? Square(row[j] - 2 * row[j - 1] + row[j - 2]) : NAN);
        }
      }
    }
  }

  Mean Variance, Down, DownFirstTwo, Across, Bend;
  /// From each column to the next.
  std::vector<Mean> StepsAfter;
};

bool AreAlike(double a, double b)
{
  return a <= AlikeFactor * b && b <= AlikeFactor * a;
}

}

bool IsBareMatrix(
  const Preview& preview, const Layout& layout, const Source& source, const Options& options)
{
  const std::size_t width = preview.Width;
  if (width < MinSide || source.LineEstimate > layout.FirstDataLine + MaxRowsPerColumn * width)
  {
    return false;
  }
  const FieldParser parser(options);
  std::vector<std::vector<double>> rows;
  Mean mean;
  for (const PreviewRow& row : preview.Rows)
  {
    if (row.Line < layout.FirstDataLine || row.Fields.size() != width)
    {
      continue;
    }
    if (row.Texts > 0)
    {
      return false;
    }
    rows.emplace_back();
    for (const std::string& text : row.Fields)
    {
      mean.Add(rows.back().emplace_back(parser.Parse(text).Value));
    }
  }

  const Roughness found(rows, width, mean.Value());
  const double firstSteps = std::max(found.StepsAfter[0].Value(), found.StepsAfter[1].Value());
  double otherSteps = 0;
  for (std::size_t j = 2; j < found.StepsAfter.size(); ++j)
  {
    otherSteps = std::max(otherSteps, found.StepsAfter[j].Value());
  }
  if (rows.size() < MinSide || firstSteps > AlikeFactor * otherSteps)
  {
    return false;
  }

  // Independent numbers have a mean squared difference of twice their variance. Columns that merely
  // grow in size reach a correlation of one half, but they zigzag, which a surface does not.
  const double across = found.Across.Value(), down = found.Down.Value();
  const double correlation =
    1 - std::max({ firstSteps, across, down }) / (2 * found.Variance.Value());
  const bool smooth = correlation > (found.Bend.Value() <= across ? 0.5 : 0.9);
  return smooth ||
    (width >= ManyColumns && AreAlike(firstSteps, across) &&
      AreAlike(found.DownFirstTwo.Value(), down));
}

}
