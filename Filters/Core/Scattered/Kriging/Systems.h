#ifndef BoundedSurfaces_Core_Scattered_Kriging_Systems_h
#define BoundedSurfaces_Core_Scattered_Kriging_Systems_h

#include "Core/Scattered/Kriging/Matern.h"

#include <vector>

namespace bounded
{

/// Added to each nugget. A hundred times the rounding of the largest local system, so that none is
/// singular.
constexpr double LeastNugget = 1e-12;

/// Small systems of ordinary kriging, one in each lane, which is several times as fast as Eigen on
/// one at a time. No lane's result depends on another lane. All is in units of the sill.
template <typename Lanes, int Capacity>
class alignas(sizeof(Lanes)) KrigingSystems
{
public:
  struct alignas(sizeof(Lanes)) Column
  {
    Lanes At[Capacity];
  };

  /// For at most `sites` sites in a lane.
  explicit KrigingSystems(int sites)
    : Size((sites + Rows - 1) / Rows * Rows)
    , Lower(this->Size * (this->Size + 1) / 2)
  {
    static_assert(Capacity % Rows == 0);
  }

  int SlotCount() const { return this->Size; }

  /// A slot that is not `used` has no effect.
  void Set(int slot, const Lanes& x, const Lanes& y, const Lanes& value, const Lanes& nugget,
    const Lanes& used)
  {
    constexpr double deafening = 1e30;
    this->X.At[slot] = x;
    this->Y.At[slot] = y;
    this->Residuals.At[slot] = value;
    this->Ones.At[slot] = Lanes{} + 1;
    this->Pivots.At[slot] = IfGreater(used, Lanes{}, nugget + LeastNugget, Lanes{} + deafening);
  }

  /// Once all slots are set: Cholesky's factor L, and the mean by generalised least squares.
  void Factor(const Matern& correlation)
  {
    const double sill = correlation.At(0);
    for (int first = 0; first < this->Size; first += Rows)
    {
      std::array<Lanes*, Rows> rows{};
      for (int k = 0; k < Rows; ++k)
      {
        const int i = first + k;
        rows[k] = this->Row(i);
        this->Correlate(correlation, this->X.At[i], this->Y.At[i], i, rows[k]);
      }
      this->Substitute<Rows>(rows, 0, first);
      for (int k = 0; k < Rows; ++k)
      {
        const int i = first + k;
        this->Substitute<1>({ rows[k] }, first, i);
        const Lanes nugget = this->Pivots.At[i];
        this->Pivots.At[i] = 1 / Sqrt(Max(sill + nugget - Product(rows[k], rows[k], i), nugget));
      }
    }
    this->Substitute<2>({ this->Ones.At, this->Residuals.At }, 0, this->Size);
    this->MeanVariance = 1 / Product(this->Ones.At, this->Ones.At, this->Size);
    this->Mean = this->MeanVariance * Product(this->Ones.At, this->Residuals.At, this->Size);
    for (int i = 0; i < this->Size; ++i)
    {
      this->Residuals.At[i] -= this->Mean * this->Ones.At[i];
    }
  }

  /// The field at a point, and the variance of its error.
  void Predict(
    const Matern& correlation, const Lanes& x, const Lanes& y, Lanes& value, Lanes& variance)
  {
    Lanes* c = this->Scratch.At;
    this->Correlate(correlation, x, y, this->Size, c);
    this->Substitute<1>({ c }, 0, this->Size);
    value = this->Mean + Product(c, this->Residuals.At, this->Size);
    variance = Max(correlation.At(0) - Product(c, c, this->Size), Lanes{}) +
      this->MeanVariance * Square(1 - Product(c, this->Ones.At, this->Size));
  }

  /// The value in a slot less its prediction from the other slots (Dubrule 1983).
  Lanes ErrorWithout(const Lanes& slot)
  {
    Lanes* c = this->Scratch.At;
    for (int i = 0; i < this->Size; ++i)
    {
      c[i] = IfGreater(Square(slot - static_cast<double>(i)), Lanes{}, Lanes{}, Lanes{} + 1);
    }
    this->Substitute<1>({ c }, 0, this->Size);
    return Product(c, this->Residuals.At, this->Size) /
      (Product(c, c, this->Size) -
        this->MeanVariance * Square(Product(c, this->Ones.At, this->Size)));
  }

  /// The field is Mean plus each site's correlation times its weight.
  const Column& Weights()
  {
    this->Scratch = this->Residuals;
    Lanes* weights = this->Scratch.At;
    for (int i = this->Size - 1; i >= 0; --i)
    {
      const Lanes* row = this->Row(i);
      const Lanes weight = weights[i] *= this->Pivots.At[i];
      for (int j = 0; j < i; ++j)
      {
        weights[j] -= weight * row[j];
      }
    }
    return this->Scratch;
  }

  Lanes Mean{};

private:
  /// Rows that are factored together, to share loads and to hide the latency of the sums.
  static constexpr int Rows = 4;

  struct alignas(sizeof(Lanes)) Entry
  {
    Lanes Value;
  };

  Lanes* Row(int i) { return &this->Lower[i * (i + 1) / 2].Value; }

  static Lanes Product(const Lanes* a, const Lanes* b, int count)
  {
    Lanes sum{};
    for (int i = 0; i < count; ++i)
    {
      sum += a[i] * b[i];
    }
    return sum;
  }

  void Correlate(Matern correlation, const Lanes& x, const Lanes& y, int count, Lanes* row) const
  {
    // Two short loops keep more in flight than a long one.
    for (int j = 0; j < count; ++j)
    {
      row[j] = correlation.Argument(Square(x - this->X.At[j]) + Square(y - this->Y.At[j]));
    }
    for (int j = 0; j < count; ++j)
    {
      row[j] = correlation.Value(row[j]);
    }
  }

  /// Forward substitution with L, for the entries [begin, end) of each column.
  template <int Count>
  void Substitute(const std::array<Lanes*, Count>& columns, int begin, int end)
  {
    for (int i = begin; i < end; ++i)
    {
      const Lanes* row = this->Row(i);
      Lanes sums[Count];
      for (int k = 0; k < Count; ++k)
      {
        sums[k] = columns[k][i];
      }
      for (int j = 0; j < i; ++j)
      {
        for (int k = 0; k < Count; ++k)
        {
          sums[k] -= row[j] * columns[k][j];
        }
      }
      for (int k = 0; k < Count; ++k)
      {
        columns[k][i] = sums[k] * this->Pivots.At[i];
      }
    }
  }

  Column X{};
  Column Y{};
  /// Until Factor: the nuggets, ones and the values. Then the inverse of L's diagonal, and the
  /// inverse of L times ones and times the values less the mean.
  Column Pivots{};
  Column Ones{};
  Column Residuals{};
  Column Scratch{};
  Lanes MeanVariance{};
  int Size;
  std::vector<Entry> Lower;
};

}

#endif
