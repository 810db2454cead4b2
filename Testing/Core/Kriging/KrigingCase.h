#ifndef BoundedSurfaces_Testing_Core_Kriging_KrigingCase_h
#define BoundedSurfaces_Testing_Core_Kriging_KrigingCase_h

#include "Core/Kriging/Field/PlanarField.h"
#include "Core/Kriging/Krige.h"

#include <random>

namespace bounded::kriging
{

/// Franke's (1979) first function.
inline double Peaks(Vector2 p)
{
  const Vector2 q = 9 * p;
  const auto bump = [&](Vector2 at, double rate) { return std::exp(-rate * Dot(q - at, q - at)); };
  return 0.75 * bump({ 2, 2 }, 0.25) + 0.5 * bump({ 7, 3 }, 0.25) - 0.2 * bump({ 4, 7 }, 1) +
    0.75 * std::exp(-(q.X + 1) * (q.X + 1) / 49 - (q.Y + 1) / 10);
}

/// The same numbers with any standard library.
class Draws
{
public:
  explicit Draws(unsigned seed)
    : Engine(seed)
  {
  }
  double Uniform() { return (this->Engine() + 0.5) / 4294967296.0; }
  Vector2 Point() { return { this->Uniform(), this->Uniform() }; }
  double Normal()
  {
    const Vector2 p = this->Point();
    return std::sqrt(-2 * std::log(p.X)) * std::cos(2 * M_PI * p.Y);
  }

private:
  std::mt19937 Engine;
};

/// In the unit square.
inline Buffer<Vector2> RandomPoints(int count, unsigned seed)
{
  Draws draws(seed);
  Buffer<Vector2> points(count);
  std::generate(points.begin(), points.end(), [&] { return draws.Point(); });
  return points;
}

/// A Matern field of mean 0 and variance 1, as a sum of waves drawn from its spectrum.
class RandomField
{
public:
  RandomField(unsigned seed, double smoothness, double range)
  {
    Draws draws(seed + 5000);
    for (int k = 0; k < Waves; ++k)
    {
      double squares = 0;
      for (int i = 0; i < 2 * smoothness; ++i)
      {
        squares += Square(draws.Normal()) / (2 * smoothness);
      }
      this->Numbers[k] =
        1 / (range * std::sqrt(squares)) * Vector2{ draws.Normal(), draws.Normal() };
      this->Phases[k] = 2 * M_PI * draws.Uniform();
    }
  }

  double operator()(Vector2 p) const
  {
    double sum = 0;
    for (int k = 0; k < Waves; ++k)
    {
      sum += std::cos(Dot(this->Numbers[k], p) + this->Phases[k]);
    }
    return sum * std::sqrt(2.0 / Waves);
  }

private:
  static constexpr int Waves = 200;
  std::array<Vector2, Waves> Numbers{};
  std::array<double, Waves> Phases{};
};

struct Readings
{
  Interval Range() const
  {
    Interval range;
    std::for_each(this->Values.begin(), this->Values.end(), [&](double v) { range.Add(v); });
    return range;
  }
  Box Extent() const
  {
    Box box;
    std::for_each(this->Positions.begin(), this->Positions.end(), [&](Vector2 p) { box.Add(p); });
    return box;
  }

  Buffer<Vector2> Positions;
  Buffer<double> Values;
  /// A standard deviation for each, or empty.
  Buffer<double> Noise;
};

template <typename Truth>
Readings Measured(Buffer<Vector2> positions, const Truth& truth, double noise, unsigned seed)
{
  Readings data{ std::move(positions), {}, {} };
  Draws draws(seed + 1000);
  for (const Vector2 p : data.Positions)
  {
    data.Values.push_back(truth(p) + noise * draws.Normal());
  }
  return data;
}

inline Readings NoisyPeaks(int count, double noise, unsigned seed = 1)
{
  return Measured(RandomPoints(count, seed), Peaks, noise, seed);
}

template <typename Place>
Readings Moved(Readings data, const Place& place)
{
  std::transform(data.Positions.begin(), data.Positions.end(), data.Positions.begin(), place);
  return data;
}

/// Evenly spread over the box.
inline Buffer<Vector2> PointsIn(const Box& box, int count, unsigned seed)
{
  Buffer<Vector2> points = RandomPoints(count, seed);
  for (Vector2& p : points)
  {
    p = { box.X.Low + p.X * box.X.Width(), box.Y.Low + p.Y * box.Y.Width() };
  }
  return points;
}

inline KrigingSettings TypedModel(double smoothness, double range, double noise, double sill = 1)
{
  return { smoothness, range, noise, Anisotropy{}, sill };
}

constexpr Box UnitSquare{ { 0, 1 }, { 0, 1 } };

/// A field without a mesh, on one thread. The readings are at distinct positions.
struct KrigingCase
{
  explicit KrigingCase(const Readings& data, const KrigingSettings& settings = {})
    : Field(SurveyOf(data, settings), settings, this->Serial)
  {
  }

  static Survey<2> SurveyOf(const Readings& data, const KrigingSettings& settings)
  {
    Survey<2> survey;
    survey.NoiseKnown = settings.Noise || !data.Noise.empty();
    survey.ReadingNoise = settings.Noise.value_or(0);
    for (std::size_t i = 0; i < data.Values.size(); ++i)
    {
      const double noise = data.Noise.empty() ? settings.Noise.value_or(1) : data.Noise[i];
      survey.Sites.push_back({ data.Positions[i], data.Values[i], noise * noise });
    }
    std::sort(survey.Sites.begin(), survey.Sites.end(),
      [](const KrigingSite<2>& a, const KrigingSite<2>& b) { return a.Position < b.Position; });
    return survey;
  }

  Buffer<Sample> At(const Buffer<Vector2>& points) { return this->Field.At(points, this->Serial); }
  Sample At(Vector2 point) { return this->At(Buffer<Vector2>(1, point)).front(); }
  Buffer<StandardError> StandardErrors(const Buffer<Vector2>& points)
  {
    return this->Field.StandardErrors(points, {}, this->Serial);
  }
  Buffer<double> PredictWithoutEach(const Buffer<Vector2>& positions)
  {
    return this->Field.PredictWithoutEach(positions, this->Serial);
  }
  std::size_t BlockCount() const
  {
    std::size_t count = 0;
    for (std::size_t i = 0; i < this->Field.SiteCount(); ++i)
    {
      count += this->Field.Site(i).IsVertex ? 1 : 0;
    }
    return count;
  }

  /// The root mean square, a little inside the unit square, which `place` takes to the plane.
  template <typename Place>
  double ErrorFromPeaks(const Place& place)
  {
    const Buffer<Vector2> points = PointsIn(UnitSquare.Widened(-0.05), 500, 77);
    const Buffer<Sample> samples = this->At(Moved({ points, {}, {} }, place).Positions);
    double squares = 0;
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      squares += Square(samples[i].Value - Peaks(points[i]));
    }
    return std::sqrt(squares / static_cast<double>(points.size()));
  }
  double ErrorFromPeaks()
  {
    return this->ErrorFromPeaks([](Vector2 p) { return p; });
  }

  Executor Serial;
  PlanarField Field;
};

/// The finished surface, as the filter makes it at its defaults, over the sites and `cover`.
class KrigedMap
{
public:
  explicit KrigedMap(const Readings& data, const KrigingSettings& settings = {},
    const Box& cover = {}, Executor* executor = nullptr, Team* team = nullptr)
    : KrigedMap(data, KrigingOptions{ settings }, cover, executor, team)
  {
  }

  KrigedMap(const Readings& data, const KrigingOptions& options, const Box& cover,
    Executor* executor, Team* team)
    : Threads(executor ? *executor : this->Serial)
    , Ranks(team ? *team : this->Alone)
    , Result(this->Make(data, options, cover))
  {
  }

  Buffer<double> At(const Buffer<Vector2>& points)
  {
    CachedTriangulation& mesh = *this->Result.first.Triangulated;
    const auto toSite = [&](Vector2 p) { return mesh.Sites.Axes.ToSite(p); };
    Buffer<double> values;
    for (const Reading& reading : ReadPositions(this->Result.first.Certified,
           mesh.Finder(this->Threads), Moved({ points, {}, {} }, toSite).Positions,
           mesh.Sites.Rounding, this->Threads, this->Ranks))
    {
      values.push_back(reading.Value);
    }
    return values;
  }

  const TriangulatedSites& Support() const { return this->Result.first.Triangulated->Sites; }
  Interval Range() const { return this->Result.first.Certified.Range(); }
  const KrigingFindings& Kriged() const { return this->Result.second; }
  const ScatteredFindings& Findings() const { return this->Result.first.Findings; }

private:
  std::pair<Interpolation, KrigingFindings> Make(
    const Readings& data, const KrigingOptions& choices, const Box& cover)
  {
    Rows rows;
    rows.Layout.Rows = data.Positions;
    rows.Layout.Domain = DomainKind::WholeOutput;
    rows.Layout.Cover = cover;
    rows.Values = data.Values;
    if (this->Ranks.Any(!data.Noise.empty()))
    {
      rows.Noise = data.Noise;
    }
    ScatteredOptions options;
    options.Fitting.Lower.Mode = options.Fitting.Upper.Mode = BoundMode::DataSign;
    options.Fitting.Method.Kind = PatchKind::Incenter;
    options.CrossValidate = true;
    TriangulationCache triangulations;
    KrigedFieldCache fields;
    return Krige(
      std::move(rows), options, choices, triangulations, fields, this->Threads, this->Ranks);
  }

  Executor Serial;
  Team Alone;
  Executor& Threads;
  Team& Ranks;
  std::pair<Interpolation, KrigingFindings> Result;
};

inline double LargestDifference(const Buffer<double>& a, const Buffer<double>& b)
{
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i)
  {
    largest = std::isnan(a[i] - b[i]) ? Infinity : std::max(largest, std::abs(a[i] - b[i]));
  }
  return largest;
}

}

#endif
