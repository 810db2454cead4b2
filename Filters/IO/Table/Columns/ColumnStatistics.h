#ifndef BoundedSurfaces_IO_Table_Columns_ColumnStatistics_h
#define BoundedSurfaces_IO_Table_Columns_ColumnStatistics_h

#include "IO/Table/Text/Fields.h"

#include <algorithm>
#include <array>

namespace bounded::table
{

/// The first field of some kind, for a message.
struct Occurrence
{
  /// 0 while there is none.
  std::size_t Line = 0;
  std::string Text;
};

/// What one column holds, over all rows of all pieces.
class ColumnStatistics
{
public:
  void Add(const Field& field, std::string_view text, std::size_t line)
  {
    const auto kind = static_cast<std::size_t>(field.Kind);
    if (this->Counts[kind]++ == 0)
    {
      this->Firsts[kind] = { line, std::string(text) };
    }
    if (field.Kind == FieldKind::Unmarked)
    {
      this->HasDigitCodes = this->HasDigitCodes || IsDigitCode(text);
    }
    else if (field.IsNumber() && !this->HasUnambiguousMark)
    {
      this->HasUnambiguousMark = !CouldBeThousands(text);
    }
    if (field.IsNumber())
    {
      this->Least = std::min(this->Least, field.Value);
      this->Greatest = std::max(this->Greatest, field.Value);
    }
    else if (field.Kind == FieldKind::Text && !this->HasOtherTexts)
    {
      this->AddCompassLetter(text);
    }
    // This check ends once a column varies and has a fraction, which for measurements is soon.
    if ((this->IsWhole || !this->Varies) && field.IsNumber())
    {
      this->AddToSequence(field.Value);
    }
  }

  std::size_t Count(FieldKind kind) const { return this->Counts[static_cast<std::size_t>(kind)]; }
  const Occurrence& First(FieldKind kind) const
  {
    return this->Firsts[static_cast<std::size_t>(kind)];
  }
  std::size_t Numbers() const
  {
    return this->Count(FieldKind::Unmarked) + this->Count(FieldKind::Point) +
      this->Count(FieldKind::Comma);
  }

  bool HasDigitCodes = false;
  /// Whether some number has a mark that cannot divide thousands.
  bool HasUnambiguousMark = false;
  bool Varies = false;
  bool IsWhole = true;
  /// Whether the numbers are whole and each is above the one before; and whether by exactly 1.
  bool Rises = true;
  bool RisesByOne = true;
  double Least = std::numeric_limits<double>::infinity();
  double Greatest = -std::numeric_limits<double>::infinity();
  /// Those of n, s, e and w that a cell holds or spells out, up to the first other text.
  std::string CompassLetters;
  bool HasOtherTexts = false;
  /// Whether an angle names its own hemisphere, as 2.5E does.
  bool HasHemispheres = false;

private:
  void AddToSequence(double number);
  void AddCompassLetter(std::string_view text);

  double Previous = std::numeric_limits<double>::quiet_NaN();
  /// One for each FieldKind.
  std::array<std::size_t, 5> Counts{};
  std::array<Occurrence, 5> Firsts;
};

/// Whether the column is text. Throws for numbers with a few texts among them, which are more
/// likely faults than labels, and for any text in a coordinate.
bool IsTextColumn(const ColumnStatistics& column, const std::string& name, bool isCoordinate);

/// The decimal mark that the numeric columns agree on. Throws if they differ, or if the marks
/// could as well divide thousands.
DecimalMark CommonDecimalMark(
  const std::vector<const ColumnStatistics*>& columns, Delimiter between);

}

#endif
