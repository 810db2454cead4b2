#ifndef BoundedSurfaces_TableFixture_h
#define BoundedSurfaces_TableFixture_h

#include "IO/Table/Table.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace bounded::table
{

inline Table Read(const std::string& text, const Options& options = {})
{
  std::istringstream bytes(text);
  return ReadTable(bytes, options);
}

/// The columns as "name=1|2", x first and y second, with texts in quotes; or the error.
inline std::string Show(const std::string& text, const Options& options = {})
{
  try
  {
    const Table table = Read(text, options);
    std::vector<std::size_t> order{ table.X, table.Y };
    for (std::size_t i = 0; i < table.Columns.size(); ++i)
    {
      order.insert(order.end(), i != table.X && i != table.Y ? 1 : 0, i);
    }
    std::string shown;
    for (const std::size_t i : order)
    {
      const Column& column = table.Columns[i];
      shown += (shown.empty() ? "" : " ") + column.Name;
      for (std::size_t row = 0; row < table.RowCount; ++row)
      {
        shown += row == 0 ? '=' : '|';
        shown +=
          column.IsText ? Text("'", column.Texts.at(row), "'") : Text(column.Numbers.at(row));
      }
    }
    return shown;
  }
  catch (const InputError& error)
  {
    return error.what();
  }
}

inline void ExpectError(
  const std::string& text, int line, const std::string& phrase, const Options& options = {})
{
  const std::string error = Show(text, options);
  EXPECT_EQ(error.rfind(Text("Line ", line, ": "), 0), 0U) << error.substr(0, 300);
  EXPECT_NE(error.find(phrase), std::string::npos) << error.substr(0, 300);
}

}

#endif
