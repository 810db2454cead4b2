#include "CurvatureCase.h"

#include "Core/Curvature/Solver/InteriorPoint.h"

namespace bounded::curvature
{
namespace
{

/// The nine unknowns of one triangle, with the identity as their Hessian.
struct OneTriangle
{
  OneTriangle()
  {
    for (Index unknown = 0; unknown < 9; ++unknown)
    {
      this->Hessian[this->Pattern.Diagonal(unknown)] = 1;
    }
  }

  ConstrainedStep Within(const std::vector<LinearForm>& inequalities)
  {
    return LeastStepWithin(
      inequalities, this->Pattern, this->Hessian, 0, this->Factor, this->Serial);
  }

  const Triangle Vertices{ 0, 1, 2 };
  const BlockPattern Pattern{ 3, { this->Vertices } };
  Cholesky Factor{ this->Pattern };
  Vector Hessian = Vector(this->Pattern.Rows.size(), 0.0);
  Executor Serial;
};

TEST(CurvatureSolver, TheInteriorPointMethodSaysWhetherItConverged)
{
  OneTriangle c;
  // The nearest point with 3 u + 4 v >= 25 is (3, 4).
  const LinearForm halfPlane{ c.Vertices, { 3, 4 }, -25 };
  const ConstrainedStep nearest = c.Within({ halfPlane });
  EXPECT_TRUE(nearest.Converged);
  EXPECT_NEAR(nearest.Step[0], 3, 1e-5);
  EXPECT_NEAR(nearest.Step[1], 4, 1e-5);
  EXPECT_FALSE(c.Within({ halfPlane, { c.Vertices, { -3, -4 }, 24 } }).Converged);
}

TEST(CurvatureSolver, TheFactorisationSaysWhetherItRegularised)
{
  OneTriangle c;
  EXPECT_EQ(c.Factor.Factorize(c.Hessian, c.Serial), 0);
  double& coupling = c.Hessian[c.Pattern.Diagonal(0) + 1];
  coupling = 1;
  EXPECT_EQ(c.Factor.Factorize(c.Hessian, c.Serial), 1e-13);
  coupling = 2;
  EXPECT_THROW(static_cast<void>(c.Factor.Factorize(c.Hessian, c.Serial)), InputError);
}

TEST(CurvatureSolver, LinesThatCannotAllBeKeptGiveAnErrorAndNoSurface)
{
  std::mt19937 random(8);
  CurvatureCase c(SitesInSquare(random, 30), [](Vector2 p) { return p.X; });
  c.AddBreakLine({ { 0.3, 0.2 }, { 0.3, 0.8 } }, [](Vector2 /*p*/) { return 0.6; });
  c.AddBreakLine({ { 0.7, 0.2 }, { 0.7, 0.8 } }, [](Vector2 /*p*/) { return 0.4; });
  c.Curvature.Settings.Monotone = { 1, 0 };
  EXPECT_TRUE(Mentions(c.Refusal(), "The solver found no surface that keeps"));
}

TEST(CurvatureMesh, ItsSizeIsJudgedByTheDomainAndNotByItsBox)
{
  constexpr double width = 0.004;
  Buffer<Vector2> sites;
  for (int k = 1; k < 20; ++k)
  {
    sites.push_back({ 0.05 * k + width / 2, 0.05 * k });
  }
  CurvatureCase c(sites, [](Vector2 p) { return p.Y; });
  c.AddToBoundary({ { 0, 0 }, { width, 0 }, { 1 + width, 1 }, { 1, 1 }, { 0, 0 } });
  c.Curvature.Settings.MeshSize = 0.002;
  std::int64_t most = 0;
  c.Curvature.RequireRoom = [&](std::int64_t vertices) { most = std::max(most, vertices); };
  c.Run();
  EXPECT_EQ(most, c.Triangulation().SiteCount());

  // One that is too fine is refused before any vertex is made.
  most = 0;
  c.Curvature.Settings.MeshSize = 2e-5;
  EXPECT_TRUE(Mentions(c.Refusal(), "The mesh would have more than"));
  EXPECT_LT(most, 1000);
}

}
}
