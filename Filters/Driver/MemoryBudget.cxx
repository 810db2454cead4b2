#include "Driver/MemoryBudget.h"

#include "Core/Common/Errors.h"
#include "Core/Common/Geometry.h"

#include <fstream>
#include <iomanip>

#ifdef __linux__
#include <sys/resource.h>
#elif __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace bounded
{
namespace
{

constexpr double KiB = 1024;
constexpr double MiB = 1024 * KiB;
constexpr double GiB = 1024 * MiB;

#ifdef __linux__
/// The number after `key` in a file of the kernel's, or its first number if `key` is empty.
double KernelFigure(const std::string& path, const std::string& key, double otherwise)
{
  std::ifstream file(path);
  file.imbue(std::locale::classic());
  for (std::string word; word != key && file >> word;)
  {
  }
  double figure = 0;
  return file >> figure ? figure : otherwise;
}

/// What the control groups of a container or a batch job leave. Their page cache can be reclaimed.
double LeftByControlGroups()
{
  std::ifstream memberships("/proc/self/cgroup");
  std::string line;
  while (std::getline(memberships, line) && line.rfind("0::", 0) != 0)
  {
  }
  double left = KernelFigure("/sys/fs/cgroup/memory/memory.limit_in_bytes", "", Infinity) -
    KernelFigure("/sys/fs/cgroup/memory/memory.stat", "total_rss", 0);
  for (std::string group = line.empty() ? "/" : line.substr(3) + "/"; !group.empty();)
  {
    group.erase(group.rfind('/'));
    const std::string folder = "/sys/fs/cgroup" + group;
    left = std::min(left,
      KernelFigure(folder + "/memory.max", "", Infinity) -
        KernelFigure(folder + "/memory.stat", "anon", 0));
  }
  return left;
}

double AvailableBytes()
{
  double bytes =
    std::min(KiB * KernelFigure("/proc/meminfo", "MemAvailable:", Infinity), LeftByControlGroups());
  for (const auto& [resource, used] :
    { std::pair(RLIMIT_AS, "VmSize:"), std::pair(RLIMIT_DATA, "VmData:") })
  {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    {
      bytes = std::min(bytes,
        static_cast<double>(limit.rlim_cur) - KiB * KernelFigure("/proc/self/status", used, 0));
    }
  }
  return std::max(bytes, 0.0);
}
#elif defined(_SC_PHYS_PAGES)
double AvailableBytes()
{
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
}
#else
/// A failed allocation still gives an error.
double AvailableBytes()
{
  return Infinity;
}
#endif

std::string Amount(double bytes)
{
  const bool large = bytes >= GiB;
  return Text(
    std::fixed, std::setprecision(1), bytes / (large ? GiB : MiB), large ? " GiB" : " MiB");
}

}

MemoryBudget::MemoryBudget(double limitInGiB)
  : Chosen(limitInGiB > 0)
  , Limit(this->Chosen ? limitInGiB * GiB : 0.9 * AvailableBytes())
{
}

void MemoryBudget::Require(double bytes, const Message& work, const Message& savings) const
{
  if (this->Held + bytes > this->Limit)
  {
    throw MemoryRefusal(Message(work, " needs about ", Amount(bytes), " of memory",
      this->Held > 0 ? " beside the " + Amount(this->Held) + " of the blocks before it" : "",
      ", but ", Property("MemoryLimit"), this->Chosen ? " is " : " (automatic) finds only ",
      Amount(this->Limit), ".", savings)
                          .Or(Increase("MemoryLimit")));
  }
}

}
