#ifndef BoundedSurfaces_IO_Workbook_NumberFormat_h
#define BoundedSurfaces_IO_Workbook_NumberFormat_h

#include "IO/Workbook/Cell.h"

#include <vector>

namespace bounded::workbook
{

/// One of Excel's number formats, such as yyyy-mm-dd or [<0.05]"ND";0.00, as far as it says what a
/// number means.
class NumberFormat
{
public:
  explicit NumberFormat(std::string_view code = {});

  /// A format that a file gives by its number alone.
  static NumberFormat BuiltIn(std::size_t id);

  /// `from1904` is the workbook's date system.
  Cell Apply(double value, bool from1904) const;

  bool HidesTimeOfDay() const { return this->Sections[0].HasDate && !this->Sections[0].HasTime; }

private:
  /// What stands between semicolons.
  struct Section
  {
    /// Takes one token off the code.
    void Read(std::string_view& code);
    void ReadBrackets(std::string_view content);
    bool Admits(double value) const;
    std::string Show(double size) const;
    std::optional<Cell> AsTime(double days, bool from1904) const;

    /// The literal text, with a Placeholder for each digit before the decimal point.
    std::string Pattern;
    std::size_t LeastDigits = 0;
    /// A condition such as [<=5], if Relation is not empty.
    std::string Relation;
    double Threshold = 0;
    bool InFraction = false;
    bool IsPercentage = false;
    bool HasDate = false;
    bool HasTime = false;
    /// "m" is the month, unless it stands beside hours or seconds.
    bool HasM = false;
    bool IsDuration = false;
  };

  std::vector<Section> Sections;
};

}

#endif
