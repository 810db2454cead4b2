// The C interface by itself, so that the sanitizers see it.

#include "CInterface/Interface.h"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <memory>
#include <random>
#include <thread>

namespace
{

struct Argument
{
  std::string Text;
  std::vector<double> Numbers{};
  std::size_t Columns = 1;
};
using Arguments = std::map<std::string, Argument>;

class Call
{
public:
  /// Fits, or samples what another call has fitted.
  int Run(const Arguments& arguments, const Call* fitted = nullptr) const
  {
    std::vector<bs_item> items;
    for (const auto& [name, each] : arguments)
    {
      items.push_back({ name.c_str(), each.Text.c_str(), const_cast<double*>(each.Numbers.data()),
        each.Numbers.size() / each.Columns, each.Columns, 0 });
    }
    return fitted ? bs_sample(this->Get(), fitted->Get(), items.data(), items.size())
                  : bs_fit(this->Get(), items.data(), items.size());
  }

  std::vector<double> Result(const std::string& name) const
  {
    for (std::size_t i = 0; const bs_item* item = bs_result(this->Get(), i); ++i)
    {
      if (item->name == name)
      {
        const auto* numbers = static_cast<const double*>(item->numbers);
        return { numbers, numbers + item->rows * item->columns };
      }
    }
    return {};
  }

  bs_call* Get() const { return this->Handle.get(); }

private:
  std::unique_ptr<bs_call, decltype(&bs_free)> Handle{ bs_new(), &bs_free };
};

const std::array<const char*, 5> Filters{ "NonNegativeCloughTocher",
  "RangeRestrictedConvexCombination", "DiagonalMonotoneSibson", "BoundedKriging",
  "BoundedMinimumCurvature" };

/// The plane 1 + x + 2 y on an uneven lattice, as sites and as a grid.
Arguments PlaneFor(const char* filter)
{
  const std::vector<double> lines{ 0, 0.3, 0.7, 1 };
  Arguments arguments{ { "Filter", { filter } }, { "X", { "", lines } }, { "Y", { "", lines } },
    { "Points", { "", {}, 2 } }, { "Values", { "plane" } }, { "OutputType", { "Probe" } },
    { "ProbePoints", { "", { 0.3, 0.7, 5, 5 }, 2 } }, { "Noise", { "None" } },
    { "MeshSize", { "", { 0.5 } } }, { "Smoothness", { "1.5" } }, { "Range", { "", { 2 } } },
    { "ImageDimensions", { "", { 5, 4 } } }, { "Refinement", { "", { 2 } } },
    { "ComputeGradient", { "", { 1 } } }, { "ComputeStandardError", { "", { 1 } } },
    { "Report", { "", { 1 } } }, { "Reference", { "", { 2, 3 } } }, { "Threads", { "", { 2 } } },
    { "MemoryLimit", { "", { 0.1 } } } };
  for (const double y : lines)
  {
    for (const double x : lines)
    {
      arguments["Points"].Numbers.insert(arguments["Points"].Numbers.end(), { x, y });
      arguments["Values"].Numbers.push_back(1 + x + 2 * y);
    }
  }
  return arguments;
}

TEST(Interface, SeveralThreadsSampleOneFit)
{
  for (const char* filter : Filters)
  {
    const Call fit;
    ASSERT_EQ(fit.Run(PlaneFor(filter)), BS_DONE) << bs_error(fit.Get());
    const auto sample = [&]
    {
      const Call call;
      ASSERT_EQ(call.Run(PlaneFor(filter), &fit), BS_DONE);
      EXPECT_NEAR(call.Result("Values").at(0), 2.7, 1e-6) << filter;
      EXPECT_TRUE(std::isnan(call.Result("Values").at(1))) << filter;
    };
    std::thread other(sample);
    sample();
    other.join();
  }
}

TEST(Interface, SeveralThreadsSampleAFieldInSpace)
{
  Arguments arguments = PlaneFor("BoundedKriging3D");
  arguments["ImageDimensions"].Numbers = { 5, 4, 3 };
  arguments["OutputType"].Text = "Image";
  const Call fit;
  ASSERT_EQ(fit.Run(arguments), BS_DONE) << bs_error(fit.Get());
  const auto sample = [&]
  {
    const Call call;
    ASSERT_EQ(call.Run(arguments, &fit), BS_DONE);
    EXPECT_EQ(call.Result("Dimensions"), (std::vector<double>{ 5, 4, 1 }));
    EXPECT_NEAR(call.Result("Values").at(4), 2, 1e-4);
    EXPECT_LT(call.Result("StandardError").at(4), call.Result("StandardError").at(7));
  };
  std::thread other(sample);
  sample();
  other.join();
}

TEST(Interface, AStoppedCallHoldsNothing)
{
  const Call fit;
  bs_stop(fit.Get());
  EXPECT_EQ(fit.Run(PlaneFor(Filters[0])), BS_STOPPED);
  EXPECT_EQ(bs_result(fit.Get(), 0), nullptr);
  EXPECT_EQ(Call().Run(PlaneFor(Filters[0]), &fit), BS_FAILED);
}

TEST(Interface, NullIsRefused)
{
  const bs_item hollow{ "Points", nullptr, nullptr, 3, 2, 0 };
  EXPECT_EQ(bs_fit(nullptr, nullptr, 0), BS_FAILED);
  EXPECT_EQ(bs_fit(Call().Get(), nullptr, 3), BS_FAILED);
  EXPECT_EQ(bs_fit(Call().Get(), &hollow, 1), BS_FAILED);
  EXPECT_EQ(bs_sample(Call().Get(), nullptr, nullptr, 0), BS_FAILED);
}

/// Removes, shortens, reshapes or poisons one argument.
void Spoil(Arguments& arguments, std::mt19937& random)
{
  const auto chosen = std::next(arguments.begin(), static_cast<int>(random() % arguments.size()));
  std::vector<double>& numbers = chosen->second.Numbers;
  const std::array poisons{ std::nan(""), std::numeric_limits<double>::infinity(), -1e308, 3e9,
    -1.0, 0.0 };
  const auto fault = random() % 6;
  if (fault == 0)
  {
    arguments.erase(chosen);
  }
  else if (fault == 1)
  {
    numbers.resize(random() % (numbers.size() + 1));
  }
  else if (fault == 2 || numbers.empty())
  {
    chosen->second = { "other", numbers, 1 + random() % 4 };
  }
  else
  {
    numbers[random() % numbers.size()] = poisons[random() % poisons.size()];
  }
}

TEST(Interface, BadArgumentsGetAnErrorOfTheirOwn)
{
  std::mt19937 random(1);
  int refused = 0;
  constexpr int trials = 300;
  for (int trial = 0; trial < trials; ++trial)
  {
    Arguments arguments = PlaneFor(Filters[trial % Filters.size()]);
    arguments["OutputType"].Text = std::array{ "Surface", "Image", "Probe" }[trial % 3];
    const Call fit;
    const Call sample;
    Spoil(arguments, random);
    const bool fitted = fit.Run(arguments) == BS_DONE;
    Spoil(arguments, random);
    if (!fitted || sample.Run(arguments, &fit) != BS_DONE)
    {
      const std::string error = bs_error((fitted ? sample : fit).Get());
      EXPECT_EQ(error.find("Internal"), std::string::npos) << trial << ": " << error;
      EXPECT_EQ(error.find("ran out"), std::string::npos) << trial << ": " << error;
      ++refused;
    }
  }
  EXPECT_GT(refused, trials / 10);
  EXPECT_LT(refused, trials);
}

}
