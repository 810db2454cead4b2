#include "CInterface/Results.h"

#include "Driver/Summary.h"

namespace bounded::cinterface
{

Results::Entry& Results::Add(const std::string& name, const std::string& words, std::size_t rows,
  std::size_t columns, bool integers)
{
  Entry& entry =
    this->Entries.emplace_back(Entry{ name, words, Buffer<double>(integers ? 0 : rows * columns),
      Buffer<long long>(integers ? rows * columns : 0), {} });
  entry.Item = { entry.Name.c_str(), entry.Words.c_str(),
    integers ? static_cast<void*>(entry.Integers.data()) : entry.Reals.data(), rows, columns,
    static_cast<int>(integers) };
  return entry;
}

double* Results::AddReals(const std::string& name, std::size_t rows, std::size_t columns)
{
  return this->Add(name, "", rows, columns, false).Reals.data();
}

long long* Results::AddIntegers(const std::string& name, std::size_t rows, std::size_t columns)
{
  return this->Add(name, "", rows, columns, true).Integers.data();
}

std::function<double*(const std::string&, int)> Results::ColumnMaker(std::size_t rows)
{
  return [this, rows](const std::string& suffix, int components)
  { return this->AddReals(suffix.empty() ? "Values" : suffix, rows, components); };
}

std::function<double*(const std::string&)> Results::ColumnFinder()
{
  return [this](const std::string& suffix)
  {
    const auto found = std::find_if(this->Entries.begin(), this->Entries.end(),
      [&](const Entry& entry) { return entry.Name == (suffix.empty() ? "Values" : suffix); });
    return found == this->Entries.end() ? nullptr : found->Reals.data();
  };
}

const Buffer<double>& Results::Reals(const std::string& name) const
{
  return std::find_if(this->Entries.begin(), this->Entries.end(),
    [&](const Entry& entry) { return entry.Name == name; })
    ->Reals;
}

void Results::AddReport(const Report& report)
{
  std::vector<Message> messages{ Summary(report) };
  Append(messages, report.Advice);
  this->AddText("Summary", Worded(messages.front()));
  this->AddText("Caption", Caption(report));
  this->AddText("Advice", Worded(report.Advice));
  this->AddText("Messages", ToJson(messages));
  for (const Figure& figure : FiguresOf(report))
  {
    if (figure.Kind == FigureKind::Real)
    {
      this->AddRow(figure.Name, figure.Numbers);
    }
    else
    {
      this->Add(figure.Name, figure.Kind == FigureKind::Flag ? "Flag" : "Count", 1, 1, true)
        .Integers[0] = static_cast<long long>(figure.Numbers.front());
    }
  }
}

}
