#include "Common/ThreadedExecutor.h"
#include "Scattered/Gradients/SiteLayouts.h"

#include "Core/Common/Simd.h"

#include <gtest/gtest.h>

namespace bounded::surveys
{
namespace
{

constexpr std::array<InstructionSet, 3> InstructionSets{ InstructionSet::Portable,
  InstructionSet::Avx2, InstructionSet::Avx512 };

class GradientInvariance : public ::testing::Test
{
protected:
  void TearDown() override { LimitInstructionSet(this->Original); }

private:
  InstructionSet Original = ActiveInstructionSet();
};

/// The gradient at `centre`, from only the triangles around the sites less than `reach` edges away.
Vector2 FromPatch(
  const Mesh& mesh, const Buffer<double>& values, GradientMethod method, Index centre, int reach)
{
  std::map<Index, Index> numbers{ { centre, 0 } };
  std::vector<bool> taken(mesh.TriangleCount(), false);
  for (int step = 0; step < reach; ++step)
  {
    for (const auto& inner : std::map<Index, Index>(numbers))
    {
      mesh.ForEachNeighbour(inner.first, [&](Index other) { numbers[other] = 0; });
      for (const Index edge : mesh.Star(inner.first))
      {
        taken[Mesh::TriangleOf(edge)] = true;
      }
    }
  }
  Buffer<Vector2> sites;
  Buffer<double> patchValues;
  for (auto& [site, number] : numbers)
  {
    number = static_cast<Index>(sites.size());
    sites.push_back(mesh.Sites[site]);
    patchValues.push_back(values[site]);
  }
  Buffer<Triangle> triangles = TrianglesOf(mesh, [&](Index triangle) { return taken[triangle]; });
  for (Triangle& t : triangles)
  {
    t = { numbers[t[0]], numbers[t[1]], numbers[t[2]] };
  }
  Executor executor;
  const Mesh patch = WithTriangles(sites, triangles);
  return GradientEstimator(DataMesh(patch), executor)
    .Estimate(patchValues, method, executor)[numbers[centre]];
}

/// The largest difference, relative to the largest gradient.
double Disagreement(const Mesh& mesh, const Buffer<Vector2>& a, const Buffer<Vector2>& b)
{
  return Difference(mesh, a, b) / Difference(mesh, a, Buffer<Vector2>(a.size(), { 0, 0 }));
}

template <typename Item>
Buffer<Item> Times(double factor, Buffer<Item> items)
{
  for (Item& item : items)
  {
    item = factor * item;
  }
  return items;
}

}

TEST_F(GradientInvariance, APatchOfTheStatedReachGivesTheSameBits)
{
  for (const InstructionSet set : InstructionSets)
  {
    LimitInstructionSet(set);
    for (const GradientMethod method : Methods)
    {
      int changedByLess = 0;
      for (const auto& [name, mesh] : Layouts())
      {
        const int reach = GradientEstimator::Reach(method);
        const Buffer<double> values = FadingWave(mesh);
        const Buffer<Vector2> whole = Gradients(mesh, values, method);
        for (Index site = 0; site < mesh.SiteCount(); site += 1 + mesh.SiteCount() / 60)
        {
          ASSERT_TRUE(FromPatch(mesh, values, method, site, reach) == whole[site]) << name << site;
          changedByLess += FromPatch(mesh, values, method, site, reach - 1) != whole[site] ? 1 : 0;
        }
      }
      EXPECT_GT(changedByLess, 0);
    }
  }
}

TEST_F(GradientInvariance, ThreadsAndChunksChangeNoBit)
{
  const Mesh mesh = Triangulated(Scattered(3 * Executor::Grain + 5, 2));
  const Buffer<double> values = FadingWave(mesh);
  ThreadedExecutor executor(3);
  const DataMesh data(mesh);
  const GradientEstimator estimator(data, executor);
  for (const GradientMethod method : Methods)
  {
    const Buffer<Vector2> gradients = estimator.Estimate(values, method, executor);
    EXPECT_TRUE(gradients == Gradients(mesh, values, method));
    const int reach = GradientEstimator::Reach(method);
    for (Index site = mesh.SiteCount() - 1; site >= 0; site -= 97)
    {
      EXPECT_TRUE(FromPatch(mesh, values, method, site, reach) == gradients[site]) << site;
    }
  }
}

TEST_F(GradientInvariance, InstructionSetsAgreeToRounding)
{
  for (const auto& [name, mesh] : Layouts())
  {
    const Buffer<double> values = FadingWave(mesh);
    for (const GradientMethod method : Methods)
    {
      LimitInstructionSet(InstructionSet::Portable);
      const Buffer<Vector2> portable = Gradients(mesh, values, method);
      for (const InstructionSet set : InstructionSets)
      {
        LimitInstructionSet(set);
        EXPECT_LT(Disagreement(mesh, portable, Gradients(mesh, values, method)), 1e-8) << name;
      }
    }
  }
}

TEST_F(GradientInvariance, UnitsAndOriginDoNotMatter)
{
  for (const auto& [name, mesh] : Layouts())
  {
    const Buffer<double> values = FadingWave(mesh);
    const Mesh moved = Moved(mesh, [](Vector2 p) { return 0.37 * p + Vector2{ 3.1, -7.7 }; });
    for (const GradientMethod method : Methods)
    {
      const Buffer<Vector2> original = Gradients(mesh, values, method);
      for (const double unit : { 1e-100, -3.0, 1e100 })
      {
        const Buffer<Vector2> other = Gradients(moved, Times(unit, values), method);
        EXPECT_LT(Disagreement(mesh, original, Times(0.37 / unit, other)), 1e-8) << name;
      }
    }
  }
}

TEST_F(GradientInvariance, AFarOriginCostsOnlyItsRounding)
{
  // The offset is 1e9 times the spacing, so positions keep seven digits.
  const Mesh& mesh = Layouts().at("lattice");
  const Mesh far = Moved(mesh, [](Vector2 p) { return p + Vector2{ 8e7, -8e7 }; });
  const Buffer<double> values = FadingWave(mesh);
  for (const GradientMethod method : Methods)
  {
    EXPECT_LT(
      Disagreement(mesh, Gradients(mesh, values, method), Gradients(far, values, method)), 1e-5);
  }
}

TEST_F(GradientInvariance, TheOrderOfTheSitesDoesNotMatter)
{
  for (const char* name : { "scattered", "lattice", "lines", "twins", "wheel" })
  {
    const Mesh& mesh = Layouts().at(name);
    const Buffer<double> values = FadingWave(mesh);
    const Mesh reversed = Triangulated({ mesh.Sites.rbegin(), mesh.Sites.rend() });
    for (const GradientMethod method : Methods)
    {
      const Buffer<Vector2> other = Gradients(reversed, { values.rbegin(), values.rend() }, method);
      EXPECT_LT(
        Disagreement(mesh, Gradients(mesh, values, method), { other.rbegin(), other.rend() }), 1e-8)
        << name;
    }
  }
}

TEST_F(GradientInvariance, MixedMagnitudesStayFinite)
{
  std::mt19937 random(9);
  for (const auto& [name, mesh] : Layouts())
  {
    for (const double share : { 0.02, 0.5 })
    {
      const Buffer<double> values = Sample(
        mesh, [&](Vector2 p) { return (Uniform(random) < share ? 1e100 : 1e-100) * Wave(p); });
      for (const GradientMethod method : Methods)
      {
        for (const Vector2 gradient : Gradients(mesh, values, method))
        {
          ASSERT_TRUE(std::isfinite(gradient.X) && std::isfinite(gradient.Y)) << name;
        }
      }
    }
  }
}

}
