#include "Core/Kriging/Model/System.h"

namespace bounded::kriging
{

Prediction Mixed(
  const Mixture& components, const std::vector<std::vector<Prediction>>& each, std::size_t i)
{
  Prediction mixed{ 0, 0 };
  for (std::size_t k = 0; k < each.size(); ++k)
  {
    mixed.Value += components[k].Weight * each[k][i].Value;
  }
  for (std::size_t k = 0; k < each.size(); ++k)
  {
    mixed.Variance +=
      components[k].Weight * (each[k][i].Variance + Square(each[k][i].Value - mixed.Value));
  }
  return mixed;
}

template <int D>
KrigingSystem<D>::KrigingSystem(const SiteTree<D>& tree, const std::vector<Index>& nodes,
  const Component& component, const Trend* trend, const MetricIn<D>& stretch)
  : Sill(component.Sill)
{
  const Matern correlation = component.Correlation();
  std::vector<CovariateRow> covariates;
  for (const Index node : nodes)
  {
    KrigingSite<D> site = tree.Mean(node);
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
  this->Drift = trend ? *trend : regression.Solve(component, D);
  for (Octet& row : this->Rows)
  {
    for (int k = 0; k < TrendTerms; ++k)
    {
      row[TrendTerms] -= this->Drift.Coefficients[k] * row[k];
    }
  }
}

template <int D>
std::vector<double> KrigingSystem<D>::Weights() const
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

template <int D>
typename KrigingSystem<D>::Products KrigingSystem<D>::ProductsOf(const EightColumns& columns) const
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

template <int D>
std::vector<Prediction> KrigingSystem<D>::Predict(const std::vector<TrendVector>& points) const
{
  std::vector<Prediction> predictions;
  EightColumns columns;
  for (std::size_t first = 0; first < points.size(); first += Octet::Size)
  {
    const auto used = static_cast<int>(std::min<std::size_t>(Octet::Size, points.size() - first));
    EightPoints<D> at;
    for (int lane = 0; lane < used; ++lane)
    {
      for (int axis = 0; axis < D; ++axis)
      {
        at[axis][lane] = points[first + lane][1 + axis];
      }
    }
    this->Factor.template WhitenCorrelations<D>(at, columns);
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

template <int D>
std::vector<Prediction> KrigingSystem<D>::PredictWithout(
  const std::vector<std::size_t>& slots) const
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

template class KrigingSystem<2>;
template class KrigingSystem<3>;

}
