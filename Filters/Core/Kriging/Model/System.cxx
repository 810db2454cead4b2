#include "Core/Kriging/Model/System.h"

namespace bounded::kriging
{

KrigingSystem::KrigingSystem(const SiteTree& tree, const std::vector<Index>& nodes,
  const Component& component, const Trend* trend, const Metric& stretch)
  : Sill(component.Sill)
{
  const Matern correlation = component.Correlation();
  std::vector<CovariateRow> covariates;
  for (const Index node : nodes)
  {
    KrigingSite site = tree.Mean(node);
    site.Position = stretch(site.Position);
    site.Variance *= component.Nugget;
    // A cluster's mean is taken for the field at its centre, which it misses by the field's detail.
    site.Variance += tree.IsSite(node) ? 0 : correlation.Detail(tree.At(node).Spread);
    this->Sites.push_back(site);
    if (tree.HasCovariates())
    {
      covariates.push_back(tree.CovariatesOf(node));
    }
  }
  this->AddedJitter = this->Factor.Factor(this->Sites, correlation, 1);
  WhitenSites(this->Sites, covariates, this->Factor, this->Rows);

  Regression regression;
  for (std::size_t i = 0; i < this->Sites.size() && !trend; ++i)
  {
    regression.Add(this->Rows[i]);
  }
  this->Drift = trend ? *trend : regression.Solve(component.SlopeVariance);
  for (Octet& row : this->Rows)
  {
    for (int k = 0; k < TrendTerms; ++k)
    {
      row[TrendTerms] -= this->Drift.Coefficients[k] * row[k];
    }
  }
}

std::vector<double> KrigingSystem::Weights() const
{
  std::vector<double> weights;
  weights.reserve(this->Rows.size());
  for (const Octet& row : this->Rows)
  {
    weights.push_back(row[TrendTerms]);
  }
  this->Factor.SolveTransposed(weights);
  weights.resize(this->Sites.size());
  return weights;
}

KrigingSystem::Products KrigingSystem::ProductsOf(const EightColumns& columns) const
{
  Products products;
  for (std::size_t i = 0; i < this->Sites.size(); ++i)
  {
    for (int lane = 0; lane < Octet::Size; ++lane)
    {
      const double entry = columns[i][lane];
      products.Squares[lane] += entry * entry;
      products.Residuals[lane] += entry * this->Rows[i][TrendTerms];
      for (int k = 0; k < TrendTerms; ++k)
      {
        products.Basis[k][lane] += entry * this->Rows[i][k];
      }
    }
  }
  return products;
}

std::vector<Prediction> KrigingSystem::Predict(const std::vector<TrendVector>& points) const
{
  std::vector<Prediction> predictions;
  EightColumns columns;
  for (std::size_t first = 0; first < points.size(); first += Octet::Size)
  {
    const auto used = static_cast<int>(std::min<std::size_t>(Octet::Size, points.size() - first));
    Octet x;
    Octet y;
    for (int lane = 0; lane < used; ++lane)
    {
      x[lane] = points[first + lane][1];
      y[lane] = points[first + lane][2];
    }
    this->Factor.WhitenCorrelations(x, y, columns);
    const Products products = this->ProductsOf(columns);
    for (int lane = 0; lane < used; ++lane)
    {
      TrendVector unexplained = points[first + lane];
      for (int k = 0; k < TrendTerms; ++k)
      {
        unexplained[k] -= products.Basis[k][lane];
      }
      predictions.push_back({ this->Drift.Of(points[first + lane]) + products.Residuals[lane],
        this->Sill *
          (std::max(1 - products.Squares[lane], 0.0) + this->Drift.VarianceOf(unexplained)) });
    }
  }
  return predictions;
}

std::vector<Prediction> KrigingSystem::PredictWithout(const std::vector<std::size_t>& slots) const
{
  std::vector<Prediction> predictions;
  EightColumns columns;
  for (std::size_t first = 0; first < slots.size(); first += Octet::Size)
  {
    const auto used = static_cast<int>(std::min<std::size_t>(Octet::Size, slots.size() - first));
    columns.assign(this->Factor.Rows(), {});
    for (int lane = 0; lane < used; ++lane)
    {
      columns[slots[first + lane]][lane] = 1;
    }
    this->Factor.Whiten(columns);
    const Products products = this->ProductsOf(columns);
    for (int lane = 0; lane < used; ++lane)
    {
      TrendVector explained{};
      for (int k = 0; k < TrendTerms; ++k)
      {
        explained[k] = products.Basis[k][lane];
      }
      // Rounding is all that is left where the trend rests on this site alone.
      const double precision = std::max(products.Squares[lane] - this->Drift.VarianceOf(explained),
        Epsilon * products.Squares[lane]);
      predictions.push_back(
        { this->Sites[slots[first + lane]].Value - products.Residuals[lane] / precision,
          this->Sill / precision });
    }
  }
  return predictions;
}

}
