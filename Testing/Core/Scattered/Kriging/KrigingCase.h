#ifndef BoundedSurfaces_Testing_Core_Scattered_Kriging_KrigingCase_h
#define BoundedSurfaces_Testing_Core_Scattered_Kriging_KrigingCase_h

#include "Core/Scattered/Kriging/Selection.h"
#include "Core/Scattered/Kriging/SupportSites.h"

#include <random>

namespace bounded
{

/// Franke's (1979) first function.
inline double Peaks(Vector2 p)
{
  const Vector2 q = 9 * p;
  const auto bump = [&](Vector2 at, double rate) { return std::exp(-rate * Dot(q - at, q - at)); };
  return 0.75 * bump({ 2, 2 }, 0.25) + 0.5 * bump({ 7, 3 }, 0.25) - 0.2 * bump({ 4, 7 }, 1) +
    0.75 * std::exp(-(q.X + 1) * (q.X + 1) / 49 - (q.Y + 1) / 10);
}

/// In the unit square. The draws are the same with any standard library.
inline Buffer<Vector2> RandomPoints(int count, unsigned seed)
{
  std::mt19937 random(seed);
  Buffer<Vector2> points(count);
  for (Vector2& point : points)
  {
    point = { (random() + 0.5) / 4294967296.0, (random() + 0.5) / 4294967296.0 };
  }
  return points;
}

inline KrigingData NoisyPeaks(int count, double noise, unsigned seed = 1)
{
  KrigingData data{ RandomPoints(count, seed), {}, {} };
  const Buffer<Vector2> draws = RandomPoints(count, seed + 1000);
  for (int i = 0; i < count; ++i)
  {
    const double normal = std::sqrt(-2 * std::log(draws[i].X)) * std::cos(2 * M_PI * draws[i].Y);
    data.Values.push_back(Peaks(data.Positions[i]) + noise * normal);
  }
  return data;
}

inline KrigingModel FixedModel(double smoothness, double range, double noise)
{
  KrigingModel model;
  model.Smoothness = smoothness;
  model.Range = range;
  model.Noise = noise;
  model.TrialError = 0.01;
  return model;
}

inline KrigingModel Selected(const KrigingData& data, const KrigingSettings& settings = {})
{
  Executor serial;
  Team alone;
  return SelectKrigingModel(data, settings, serial, alone);
}

/// A field on one thread of one process.
struct KrigingCase
{
  KrigingCase(const KrigingData& data, const KrigingModel& model)
    : Field(data, model, this->Serial, this->Alone)
  {
  }
  explicit KrigingCase(const KrigingData& data, const KrigingSettings& settings = {})
    : KrigingCase(data, Selected(data, settings))
  {
  }

  Buffer<Sample> At(const Buffer<Vector2>& points)
  {
    return this->Field.At(points, this->Serial, this->Alone);
  }
  Sample At(Vector2 point) { return this->At(Buffer<Vector2>(1, point)).front(); }
  Buffer<double> StandardErrors(const Buffer<Vector2>& points)
  {
    return this->Field.StandardErrors(points, this->Serial, this->Alone);
  }
  Buffer<double> PredictWithoutEach(const Buffer<Vector2>& positions)
  {
    return this->Field.PredictWithoutEach(positions, this->Serial, this->Alone);
  }
  SupportSites Support(const Box& box, Interval allowed = Interval::Everything())
  {
    return PlaceSupportSites(this->Field, box, allowed, this->Serial, this->Alone);
  }

  /// The root mean square, a little inside the unit square, which `place` takes to the plane.
  template <typename Place>
  double ErrorFromPeaks(const Place& place)
  {
    double squares = 0;
    const Buffer<Vector2> points = RandomPoints(500, 77);
    for (const Vector2 point : points)
    {
      const Vector2 p = Vector2{ 0.05, 0.05 } + 0.9 * point;
      squares += Square(this->At(place(p)).Value - Peaks(p));
    }
    return std::sqrt(squares / static_cast<double>(points.size()));
  }
  double ErrorFromPeaks()
  {
    return this->ErrorFromPeaks([](Vector2 p) { return p; });
  }

  Executor Serial;
  Team Alone;
  KrigedField Field;
};

constexpr Box UnitSquare{ { 0, 1 }, { 0, 1 } };

}

#endif
