#ifndef BoundedSurfaces_IO_Table_Text_Rows_h
#define BoundedSurfaces_IO_Table_Text_Rows_h

#include "IO/Table/Options.h"
#include "IO/Table/Text/Decoder.h"

namespace bounded::table
{

/// The views hold until the next row is read.
struct Row
{
  std::size_t Line = 0;
  /// Without their quotes, and without the spaces around them.
  std::vector<std::string_view> Fields;
  /// Why the row could not be split, or null. Such a row is one line, and may be a title.
  const char* SyntaxError = nullptr;
  /// Only for a sheet: whether a number in the field would be a stored one, which has a decimal
  /// point whatever the texts have.
  std::vector<bool> Stored{};

  bool IsStored(std::size_t field) const
  {
    return field < this->Stored.size() && this->Stored[field];
  }
};

/// Whether the text starts as "#2" and "# 2" do.
bool StartsWithNumberedName(std::string_view text);

/// Splits a source into rows, with quotes as in RFC 4180, and holds little of it at a time.
class RowReader
{
public:
  RowReader(const Source& source, Delimiter between, std::vector<std::string> commentPrefixes,
    Dialect dialect = {});

  /// Passes over the lines before `line`, whatever they hold.
  void SkipTo(std::size_t line);

  /// The next row that is neither empty nor a comment. False at the end.
  bool Next(Row& row);

  /// The row that starts here, even if it is empty or a comment. False at the end.
  bool NextVerbatim(Row& row);

  /// The next line, not split. False at the end.
  bool NextLine(std::string_view& line);

  std::size_t CommentCount() const { return this->Comments; }
  /// The line of the latest comment passed over, or 0.
  std::size_t LastCommentLine() const { return this->CommentLine; }
  /// The lines of the comments passed over that may rather be rows of data.
  const std::vector<std::size_t>& DoubtfulComments() const { return this->Doubtful; }

private:
  /// Brings the longest row allowed into Window, and returns the first line of it.
  bool PeekLine(std::string_view& line);
  void SkipLine(std::size_t length);
  bool IsComment(std::string_view line) const;
  bool LooksLikeRow(std::string_view line) const;
  /// Returns the length of the row, or sets its SyntaxError.
  std::size_t Split(Row& row);

  Decoder Text;
  Delimiter FieldDelimiter;
  std::vector<std::string> CommentPrefixes;
  Dialect Written;
  std::string Window;
  /// The quoted fields of the current row, in which doubled quotes are undone.
  std::string Unquoted;
  std::size_t At = 0;
  std::size_t Line = 1;
  std::size_t Comments = 0;
  std::size_t CommentLine = 0;
  std::vector<std::size_t> Doubtful;
};

}

#endif
