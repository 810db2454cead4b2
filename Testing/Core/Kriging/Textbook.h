#ifndef BoundedSurfaces_Testing_Core_Kriging_Textbook_h
#define BoundedSurfaces_Testing_Core_Kriging_Textbook_h

#include "KrigingCase.h"

#include <numeric>

namespace bounded::kriging
{

/// Ordinary or universal kriging as the textbooks have it, for a model that is typed whole:
/// Lagrange multipliers, and Gaussian elimination. It shares no code with the product.
class Textbook
{
public:
  Textbook(const Readings& data, const KrigingSettings& model)
    : Sites(data.Positions)
    , Model(model)
    , Size(data.Values.size() + (model.Trend == TrendMode::Plane ? 3 : 1))
    , Matrix(this->Size, std::vector<double>(this->Size, 0.0))
  {
    const std::size_t n = data.Values.size();
    for (std::size_t i = 0; i < n; ++i)
    {
      this->Matrix[i] = this->RightSide(data.Positions[i]);
      this->Matrix[i][i] += Square(data.Noise.empty() ? *model.Noise : data.Noise[i]);
      for (std::size_t k = n; k < this->Size; ++k)
      {
        this->Matrix[k][i] = this->Matrix[i][k];
      }
    }
    for (std::size_t k = 0; k < this->Size; ++k)
    {
      for (std::size_t i = k + 1; i < this->Size; ++i)
      {
        const double factor = this->Matrix[i][k] /= this->Matrix[k][k];
        for (std::size_t j = k + 1; j < this->Size; ++j)
        {
          this->Matrix[i][j] -= factor * this->Matrix[k][j];
        }
      }
    }
    this->Weights.assign(data.Values.begin(), data.Values.end());
    this->Weights.resize(this->Size, 0.0);
    this->Weights = this->Solved(this->Weights);
  }

  double Value(Vector2 at) const
  {
    const std::vector<double> right = this->RightSide(at);
    return std::inner_product(right.begin(), right.end(), this->Weights.begin(), 0.0);
  }

  double Error(Vector2 at) const
  {
    const std::vector<double> right = this->RightSide(at);
    const std::vector<double> solved = this->Solved(right);
    return std::sqrt(this->Covariance({ 0, 0 }) -
      std::inner_product(right.begin(), right.end(), solved.begin(), 0.0));
  }

  /// The closed form of Matern's function for half-integers.
  static double Correlation(double nu, double distanceOverRange)
  {
    const int p = static_cast<int>(nu);
    const double t = std::sqrt(2 * nu) * distanceOverRange;
    double term = 1;
    double sum = 1;
    for (int k = 1; k <= p; ++k)
    {
      sum += term *= 2 * t * (p - k + 1) / (k * (2 * p - k + 1));
    }
    return sum * std::exp(-t);
  }

private:
  double Covariance(Vector2 offset) const
  {
    const Vector2 along = this->Along;
    const double distance =
      Length(Vector2{ Dot(along, offset), this->Model.Stretch->Ratio * Cross(along, offset) });
    const auto& regional = this->Model.Regional;
    return *this->Model.Sill * Correlation(*this->Model.Smoothness, distance / *this->Model.Range) +
      (regional ? regional->Sill * std::exp(-distance / regional->Range) : 0);
  }

  std::vector<double> RightSide(Vector2 at) const
  {
    std::vector<double> right;
    for (const Vector2 site : this->Sites)
    {
      right.push_back(this->Covariance(site - at));
    }
    right.insert(right.end(), { 1, at.X, at.Y });
    right.resize(this->Size);
    return right;
  }

  std::vector<double> Solved(std::vector<double> x) const
  {
    for (std::size_t i = 0; i < this->Size; ++i)
    {
      x[i] -= std::inner_product(x.begin(), x.begin() + i, this->Matrix[i].begin(), 0.0);
    }
    for (std::size_t i = this->Size; i-- > 0;)
    {
      x[i] -= std::inner_product(x.begin() + i + 1, x.end(), this->Matrix[i].begin() + i + 1, 0.0);
      x[i] /= this->Matrix[i][i];
    }
    return x;
  }

  Buffer<Vector2> Sites;
  KrigingSettings Model;
  Vector2 Along{ std::cos(this->Model.Stretch->Angle * M_PI / 180),
    std::sin(this->Model.Stretch->Angle* M_PI / 180) };
  std::size_t Size;
  std::vector<std::vector<double>> Matrix;
  std::vector<double> Weights;
};

}

#endif
