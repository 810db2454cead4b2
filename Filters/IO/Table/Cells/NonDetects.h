#ifndef BoundedSurfaces_IO_Table_Cells_NonDetects_h
#define BoundedSurfaces_IO_Table_Cells_NonDetects_h

// A laboratory reports a concentration that it could not detect as "<0.05", with its limit, or as
// "ND", without.

#include "IO/Table/Columns/ColumnStatistics.h"

#include <optional>

namespace bounded::table
{

/// Such as "ND", which names no limit.
bool IsNonDetectWord(std::string_view text);

/// Such as ">1000", "1.18 J" or "<0.5 mg/l": a measurement, with a mark or a unit beside it.
bool IsQualifiedNumber(std::string_view text, const FieldParser& parser);

/// The limit in a text such as "<0.05", "< 0,05", "ND<0.05", "ND (0.05)" or "0.05 U".
std::optional<Field> DetectionLimit(std::string_view text, const FieldParser& parser);

/// The number that stands in for a non-detect, which is NaN under the rule Missing.
double Substitute(double limit, NonDetectRule rule);

/// The non-detects of one column.
class NonDetectTally
{
public:
  /// For a field that is not a number. Gives a non-detect as a number, and any other as Text.
  Field Read(
    std::string_view text, std::size_t line, const FieldParser& parser, NonDetectRule rule);

  std::size_t Count() const { return this->WithLimit + this->WithoutLimit; }

  /// Whether the column holds classes, such as "<5" and "5-10", or words, such as ND for North
  /// Dakota. `column` has counted the non-detects as numbers.
  bool AreLabels(const ColumnStatistics& column) const;

  /// Throws InputError if the rule needs a limit that a cell lacks.
  void RequireLimits(const std::string& columnName, NonDetectRule rule) const;

private:
  std::size_t WithLimit = 0;
  std::size_t WithoutLimit = 0;
  Occurrence FirstWithoutLimit;
};

/// What the rule does, as in "taken as 0".
const char* DescribeRule(NonDetectRule rule);

}

#endif
