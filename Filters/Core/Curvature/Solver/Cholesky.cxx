#include "Core/Curvature/Solver/Cholesky.h"

#include "Core/Common/Errors.h"

#include <cholmod.h>

#include <mutex>

#include <pthread.h>
#include <sys/mman.h>

// Null unless CHOLMOD was built with OpenMP.
extern "C" __attribute__((weak)) int omp_get_max_active_levels();
extern "C" __attribute__((weak)) void omp_set_max_active_levels(int levels);

namespace bounded::curvature
{
namespace
{

static_assert(std::is_same_v<Index, int>, "CHOLMOD reads the pattern in place");

/// Tried in turn. The first above 0 is about the rounding of a factorisation.
constexpr std::array<double, 5> Regularizations{ 0, 1e-13, 1e-11, 1e-9, 1e-7 };

/// Held while CHOLMOD may call the BLAS. Debian's serial OpenBLAS has no lock on its work space,
/// and gives wrong numbers if two fits use it at once.
std::mutex BlasInUse;

/// A fork waits for the BLAS to be idle. Otherwise the child would inherit a locked mutex, but not
/// the thread that unlocks it.
[[maybe_unused]] const int ForkHandlers =
  pthread_atfork([] { BlasInUse.lock(); }, [] { BlasInUse.unlock(); }, [] { BlasInUse.unlock(); });

/// OpenBLAS maps a work space of 128 MiB and a few pages at its first call, and keeps it.
constexpr std::size_t BlasWorkSpaceInMiB = 129;

/// CHOLMOD starts four OpenMP threads for each small loop, whatever the user allows. Waking them
/// costs more than the loops do, so this keeps it on the calling thread while it lives.
class WithoutOpenMP
{
public:
  WithoutOpenMP()
  {
    if (omp_get_max_active_levels && omp_set_max_active_levels)
    {
      this->Levels = omp_get_max_active_levels();
      omp_set_max_active_levels(0);
    }
  }
  WithoutOpenMP(const WithoutOpenMP&) = delete;
  WithoutOpenMP& operator=(const WithoutOpenMP&) = delete;
  ~WithoutOpenMP()
  {
    if (this->Levels > 0)
    {
      omp_set_max_active_levels(this->Levels);
    }
  }

private:
  int Levels = 0;
};

cholmod_sparse ViewOf(const BlockPattern& pattern, double* matrix)
{
  cholmod_sparse view{};
  view.nrow = view.ncol = pattern.UnknownCount();
  view.nzmax = pattern.Rows.size();
  view.p = const_cast<Index*>(pattern.ColumnStarts.data());
  view.i = const_cast<Index*>(pattern.Rows.data());
  view.x = matrix;
  view.stype = -1;
  view.itype = CHOLMOD_INT;
  view.xtype = matrix ? CHOLMOD_REAL : CHOLMOD_PATTERN;
  view.dtype = CHOLMOD_DOUBLE;
  view.sorted = view.packed = 1;
  return view;
}

/// Consecutive columns of the factor that have the same rows, as a dense block by columns. Its
/// first rows are its own columns.
struct Supernode
{
  Supernode(const cholmod_factor& factor, std::size_t number)
  {
    const auto at = [number](const void* array, int next)
    { return static_cast<const int*>(array)[number + next]; };
    this->FirstColumn = at(factor.super, 0);
    this->Width = at(factor.super, 1) - this->FirstColumn;
    this->Rows = static_cast<const int*>(factor.s) + at(factor.pi, 0);
    this->Height = at(factor.pi, 1) - at(factor.pi, 0);
    this->Start = at(factor.px, 0);
  }

  /// Where a column, counted in the whole factor, begins among the factor's numbers.
  std::size_t StartOf(int column) const
  {
    return this->Start + static_cast<std::size_t>(column - this->FirstColumn) * this->Height;
  }

  int FirstColumn;
  int Width;
  const int* Rows;
  int Height;
  std::size_t Start;
};

/// Fills a supernode's entries of `inverse`, which has the factor's layout, from the later ones.
void InvertSupernode(const cholmod_factor& factor, const Supernode& node,
  const std::vector<int>& supernodeOf, Vector& inverse)
{
  const std::size_t n = node.Height;
  Vector front(n * n);
  for (std::size_t j = node.Width; j < n; ++j)
  {
    const Supernode later(factor, supernodeOf[node.Rows[j]]);
    const double* column = &inverse[later.StartOf(node.Rows[j])];
    for (std::size_t i = j, place = node.Rows[j] - later.FirstColumn; i < n; ++i)
    {
      while (later.Rows[place] != node.Rows[i])
      {
        ++place;
      }
      front[j * n + i] = front[i * n + j] = column[place];
    }
  }
  for (std::size_t j = node.Width; j-- > 0;)
  {
    const std::size_t start = node.StartOf(node.Rows[j]);
    const double* lower = static_cast<const double*>(factor.x) + start;
    double* column = &inverse[start];
    for (std::size_t k = j + 1; k < n; ++k)
    {
      const double multiplier = lower[k] / lower[j];
      for (std::size_t i = j + 1; i < n; ++i)
      {
        column[i] -= multiplier * front[k * n + i];
      }
    }
    column[j] =
      (1 / lower[j] - std::inner_product(lower + j + 1, lower + n, column + j + 1, 0.0)) / lower[j];
    for (std::size_t i = j; i < n; ++i)
    {
      front[j * n + i] = front[i * n + j] = column[i];
    }
  }
}

}

struct Cholesky::Library
{
  Library() { cholmod_start(&this->Common); }
  Library(const Library&) = delete;
  Library& operator=(const Library&) = delete;
  ~Library()
  {
    cholmod_free_factor(&this->Factor, &this->Common);
    cholmod_finish(&this->Common);
  }

  /// With valid arguments, CHOLMOD fails only for want of memory or of integers to count it in.
  void RequireSuccess() const
  {
    if (this->Common.status < CHOLMOD_OK)
    {
      throw MemoryRefusal(Message("The equations of the surface do not fit in memory.")
                            .Remedy(Increase("MeshSize"))
                            .Or("use fewer sites or simpler lines"));
    }
  }

  /// With the AMD ordering alone, so that the result does not depend on which others CHOLMOD has.
  void Analyze(const BlockPattern& pattern)
  {
    this->Common.print = 0;
    this->Common.supernodal = CHOLMOD_SUPERNODAL;
    this->Common.nmethods = 1;
    this->Common.method[0].ordering = CHOLMOD_AMD;
    cholmod_sparse view = ViewOf(pattern, nullptr);
    this->Factor = cholmod_analyze(&view, &this->Common);
    this->RequireSuccess();
  }

  /// The caller holds BlasInUse. False if the matrix is not positive definite.
  bool Factorize(const BlockPattern& pattern, Vector& matrix)
  {
    const WithoutOpenMP serial;
    cholmod_sparse view = ViewOf(pattern, matrix.data());
    cholmod_factorize(&view, this->Factor, &this->Common);
    this->RequireSuccess();
    return this->Factor->minor == this->Factor->n;
  }

  /// OpenBLAS tries for ever to map its work space if a limit on the address space forbids that. So
  /// this checks that there is room, and at once has OpenBLAS take it, by factorising an identity.
  static void ReserveBlasWorkSpace()
  {
    static bool reserved = false;
    const std::lock_guard<std::mutex> lock(BlasInUse);
    if (reserved)
    {
      return;
    }
    const BlockPattern oneVertex(1, {});
    Vector identity{ 1, 0, 0, 0, 1, 0, 0, 0, 1 };
    Library trial;
    trial.Analyze(oneVertex);
    constexpr std::size_t bytes = BlasWorkSpaceInMiB << 20;
    void* room = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room == MAP_FAILED)
    {
      throw MemoryRefusal(Message("Minimum curvature needs ", BlasWorkSpaceInMiB,
        " MiB of address space for its linear algebra, and this process has less left.")
                            .Remedy("raise its limit (ulimit -v or -d)"));
    }
    munmap(room, bytes);
    reserved = trial.Factorize(oneVertex, identity);
  }

  cholmod_common Common;
  cholmod_factor* Factor = nullptr;
};

Cholesky::Cholesky(const BlockPattern& pattern)
  : Pattern(pattern)
  , State(std::make_unique<Library>())
{
  Library::ReserveBlasWorkSpace();
  this->State->Analyze(pattern);
}

Cholesky::~Cholesky() = default;

double Cholesky::Factorize(Vector matrix, Executor& executor)
{
  for (const double regularization : Regularizations)
  {
    for (Index unknown = 0; unknown < this->Pattern.UnknownCount(); ++unknown)
    {
      matrix[this->Pattern.Diagonal(unknown)] *= 1 + regularization;
    }
    bool definite = false;
    executor.ForEach(1,
      [&](int /*once*/)
      {
        const std::lock_guard<std::mutex> lock(BlasInUse);
        definite = this->State->Factorize(this->Pattern, matrix);
      });
    if (definite)
    {
      return regularization;
    }
  }
  throw InputError(Message("The equations of the surface are singular to rounding.")
                     .Remedy(Specify("MergeTolerance"), " to join sites that almost coincide")
                     .Or(Specify("SnapTolerance"), " to join such lines")
                     .Or("report this with the data"));
}

Vector Cholesky::Solve(Vector right) const
{
  cholmod_dense view{};
  view.nrow = view.nzmax = view.d = right.size();
  view.ncol = 1;
  view.x = right.data();
  view.xtype = CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  const std::lock_guard<std::mutex> lock(BlasInUse);
  cholmod_dense* solution =
    cholmod_solve(CHOLMOD_A, this->State->Factor, &view, &this->State->Common);
  this->State->RequireSuccess();
  std::copy_n(static_cast<const double*>(solution->x), right.size(), right.begin());
  cholmod_free_dense(&solution, &this->State->Common);
  return right;
}

double Cholesky::LogDeterminant() const
{
  const cholmod_factor& factor = *this->State->Factor;
  double sum = 0;
  for (std::size_t number = 0; number < factor.nsuper; ++number)
  {
    const Supernode node(factor, number);
    for (int k = 0; k < node.Width; ++k)
    {
      sum += std::log(static_cast<const double*>(factor.x)[node.StartOf(node.Rows[k]) + k]);
    }
  }
  return 2 * sum;
}

Vector Cholesky::InverseOnPattern(Executor& executor) const
{
  const cholmod_factor& factor = *this->State->Factor;
  std::vector<int> supernodeOf(factor.n);
  Vector inverse(factor.xsize, 0.0);
  for (std::size_t number = factor.nsuper; number-- > 0;)
  {
    const Supernode node(factor, number);
    std::fill_n(&supernodeOf[node.FirstColumn], node.Width, static_cast<int>(number));
    executor.ForEach(1, [&](int /*once*/) { InvertSupernode(factor, node, supernodeOf, inverse); });
  }

  std::vector<int> placeOf(factor.n);
  for (int place = 0; place < static_cast<int>(factor.n); ++place)
  {
    placeOf[static_cast<const int*>(factor.Perm)[place]] = place;
  }
  Vector entries(this->Pattern.Rows.size(), 0.0);
  this->Pattern.ForEachEntry(
    [&](Index entry, Index i, Index j)
    {
      const auto [column, row] = std::minmax(placeOf[i], placeOf[j]);
      const Supernode node(factor, supernodeOf[column]);
      entries[entry] = inverse[node.StartOf(column) +
        (std::lower_bound(node.Rows, node.Rows + node.Height, row) - node.Rows)];
    });
  return entries;
}

}
