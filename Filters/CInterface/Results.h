#ifndef BoundedSurfaces_CInterface_Results_h
#define BoundedSurfaces_CInterface_Results_h

#include "CInterface/Interface.h"
#include "Core/Common/Buffer.h"
#include "Driver/Report.h"

#include <deque>

namespace bounded::cinterface
{

/// What a call hands back. Nothing moves once it is added.
class Results
{
public:
  /// Tables that the caller fills.
  double* AddReals(const std::string& name, std::size_t rows, std::size_t columns = 1);
  long long* AddIntegers(const std::string& name, std::size_t rows, std::size_t columns = 1);

  /// Makes a sampler's arrays, each of `rows` rows. The one without a suffix is `Values`.
  std::function<double*(const std::string& suffix, int components)> ColumnMaker(std::size_t rows);
  /// Finds those again, or gives null.
  std::function<double*(const std::string& suffix)> ColumnFinder();

  /// One row.
  template <typename Numbers>
  void AddRow(const std::string& name, const Numbers& numbers)
  {
    std::copy(numbers.begin(), numbers.end(), this->AddReals(name, 1, numbers.size()));
  }

  /// `Summary`, `Caption`, `Advice`, and each figure. A count has the text "Count", and a flag
  /// "Flag". `Messages` is the JSON of the Summary and then the advice, for other words than the
  /// panel's.
  void AddReport(const Report& report);

  void AddText(const std::string& name, const std::string& text)
  {
    this->Add(name, text, 0, 0, false);
  }

  /// A table that has been added.
  const Buffer<double>& Reals(const std::string& name) const;

  /// Null beyond the last.
  const bs_item* At(std::size_t index) const
  {
    return index < this->Entries.size() ? &this->Entries[index].Item : nullptr;
  }

private:
  struct Entry
  {
    std::string Name;
    std::string Words;
    Buffer<double> Reals;
    Buffer<long long> Integers;
    bs_item Item;
  };
  Entry& Add(const std::string& name, const std::string& words, std::size_t rows,
    std::size_t columns, bool integers);

  std::deque<Entry> Entries;
};

}

#endif
