#ifndef BoundedSurfaces_Table_DataRows_h
#define BoundedSurfaces_Table_DataRows_h

#include "IO/Table/Selection.h"
#include "IO/Table/Text/Layout.h"

#include <cstdint>
#include <optional>

namespace bounded::table
{

class SideBySide;

/// One pass over the selected rows of a table's data. Each has a field for each column.
class DataRows
{
public:
  /// The arguments must outlive this.
  DataRows(const Source& source, const Layout& layout, RowSelection& selection,
    const SideBySide* tables = nullptr);

  /// False at the end. Throws InputError for a row of the wrong shape.
  bool Next(Row& row);

  /// The cells that each row should have: all but those that the layout makes optional.
  std::size_t UsualWidth() const
  {
    return this->FileLayout.Header.size() - this->FileLayout.OptionalCells;
  }

  /// These four are of the rows so far.
  std::size_t FewestCells() const { return this->NarrowestRow; }
  std::size_t UnselectedCount() const { return this->Unselected; }
  std::size_t CommentCount() const { return this->Reader.CommentCount(); }
  const std::vector<std::size_t>& DoubtfulComments() const
  {
    return this->Reader.DoubtfulComments();
  }

private:
  void NoteWidth(const Row& row);
  void CheckShape(const Row& row) const;

  const Layout& FileLayout;
  RowSelection& Selection;
  const SideBySide* Tables;
  RowReader Reader;
  std::size_t Unselected = 0;
  std::size_t NarrowestRow = SIZE_MAX;
  /// The shape of the latest row, if no other is short. A file that ends so may have been cut off.
  std::optional<Row> CutOffRow;
};

}

#endif
