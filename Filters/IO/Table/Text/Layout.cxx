#include "IO/Table/Text/Layout.h"

#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Formats/Formats.h"
#include "IO/Table/Text/Preview.h"
#include "IO/Table/Text/Rows.h"

#include <algorithm>
#include <cctype>

namespace bounded::table
{

namespace
{

using RowIterator = std::vector<PreviewRow>::const_iterator;

/// The number of fields up to the last that is not empty.
std::size_t UsedWidth(const Names& fields)
{
  return fields.rend() -
    std::find_if(fields.rbegin(), fields.rend(), [](const auto& field) { return !field.empty(); });
}

/// Most units are not in our vocabulary, so two are enough, or one that is all the row holds.
bool HoldsUnits(const PreviewRow& row)
{
  const auto units = std::count_if(row.Fields.begin(), row.Fields.end(), IsUnit);
  return row.Numbers == 0 && (units >= 2 || (units == 1 && row.Texts == 1));
}

/// Whether "#2" is a name, and not a row that was taken out. It is, if it starts a row like the
/// others, and none of those starts with a digit, as it would have before it got its mark.
bool HasNumberedNames(const FileHead& head, Options options)
{
  const auto isNumbered = [](const std::string& text)
  { return StartsWithNumberedName(Trim(text)); };
  if (std::none_of(head.Lines.begin(), head.Lines.end(), isNumbered))
  {
    return false;
  }
  options.Written.HasNumberedNames = true;
  const Preview preview =
    ReadPreview(head.Input, options, std::max(options.HeaderLine + 1, options.FirstDataLine));
  const auto anyStarts = [&](const auto& test)
  {
    return std::any_of(preview.Rows.begin(), preview.Rows.end(),
      [&](const PreviewRow& row) { return preview.IsTypical(row) && test(row.Fields[0]); });
  };
  return anyStarts(isNumbered) &&
    !anyStarts([](const std::string& text) { return text.find_first_of("0123456789+-.") == 0; });
}

/// Takes "#" from the prefixes of comments if all rows start with it, and some as "#B" does.
void AllowMarkedNames(const FileHead& head, Options& options)
{
  const auto isMarked = [](const std::string& text) {
    return text.size() > 1 && text[0] == '#' && std::isalpha(static_cast<unsigned char>(text[1]));
  };
  const std::size_t first = std::max(options.HeaderLine + 1, options.FirstDataLine);
  if (std::none_of(head.Lines.begin(), head.Lines.end(), isMarked) ||
    ReadPreview(head.Input, options, first).Width > 0)
  {
    return;
  }
  auto& prefixes = options.CommentPrefixes;
  prefixes.erase(std::remove(prefixes.begin(), prefixes.end(), "#"), prefixes.end());
}

class LayoutFinder
{
public:
  LayoutFinder(const Source& source, const Options& options)
    : Input(source)
    , Settings(options)
    , Head(ReadPreview(source, options, std::max(options.HeaderLine + 1, options.FirstDataLine)))
  {
    this->Result.FieldDelimiter = this->Head.FieldDelimiter;
    this->ClassifyColumns();
  }

  Layout Find()
  {
    if (this->Settings.HeaderLine > 0)
    {
      this->SetHeader(this->Settings.HeaderLine, this->HeaderAt(this->Settings.HeaderLine));
    }
    else if (this->Settings.FirstDataLine > 0)
    {
      this->FindHeaderAbove(this->Settings.FirstDataLine);
    }
    else
    {
      this->FindHeaderAndData();
    }
    if (this->Settings.HeaderLine > 0 || this->Settings.FirstDataLine > 0)
    {
      this->Result.FirstDataLine = this->Head.Rows.front().Line;
    }
    if (this->Result.HeaderLine == 0)
    {
      this->Result.Header.resize(this->Head.Width);
      this->Result.IsBareMatrix =
        IsBareMatrix(this->Head, this->Result, this->Input, this->Settings);
    }
    return this->Result;
  }

private:
  void ClassifyColumns()
  {
    const auto& rows = this->Head.Rows;
    if (rows.empty())
    {
      throw InputError("The file has no rows of data.");
    }
    if (this->Head.Width == 0 && this->Settings.Written.IsSheet)
    {
      throw InputError(
        Message("No row of ", this->Settings.SheetDescription, " has two numbers to make a point.")
          .Remedy("check ", Property("Sheet")));
    }
    if (this->Head.Width == 0)
    {
      FailAt(rows.back().Line,
        Message("neither this row nor one above has two numbers to make a point.")
          .Remedy("check ", Property("Delimiter"), ", ", Property("DecimalMark"), " and ",
            Property("FirstDataLine"))
          .Or("check the quotes"));
    }
    this->NumberSurplus.resize(this->Head.Width);
    for (const PreviewRow& row : rows)
    {
      for (std::size_t i = 0; i < row.Kinds.size() && this->Head.IsTypical(row); ++i)
      {
        // A number counts a little more, so that one row of data outweighs a header.
        this->NumberSurplus[i] +=
          row.Kinds[i] == FieldKind::Text ? -2 : (row.Kinds[i] == FieldKind::Missing ? 0 : 3);
        this->DataWidth = std::max(this->DataWidth, row.Fields[i].empty() ? 0 : i + 1);
      }
    }
  }

  /// How many texts the row has where the data have numbers.
  std::size_t MisplacedTexts(const PreviewRow& row) const
  {
    std::size_t count = 0;
    for (std::size_t i = 0; i < std::min(row.Kinds.size(), this->Head.Width); ++i)
    {
      count += row.Kinds[i] == FieldKind::Text && this->NumberSurplus[i] > 0;
    }
    return count;
  }

  bool Fits(const Names& fields) const
  {
    return fields.size() >= this->DataWidth &&
      std::min(UsedWidth(fields), WidthBeforeLabels(fields)) <= this->Head.Width;
  }

  bool HasCoordinateNames(const Names& fields) const
  {
    const auto found = CoordinateColumns(fields);
    const auto holds = [&](const std::string& name)
    {
      return name.find_first_not_of("0123456789") != std::string::npos &&
        std::find(fields.begin(), fields.end(), name) != fields.end();
    };
    return (!found[0].empty() || holds(this->Settings.XColumn)) &&
      (!found[1].empty() || holds(this->Settings.YColumn));
  }

  /// "east" and "north" may also be data, in columns of text.
  bool IsNamedHeader(const PreviewRow& row) const
  {
    const bool top = &row == &this->Head.Rows.front();
    return (top || this->MisplacedTexts(row) > 0) &&
      this->HasCoordinateNames(this->AsNames(row.Fields));
  }

  /// Between spaces, "x (m)" is one name.
  Names AsNames(const Names& fields) const
  {
    Names names;
    for (const std::string& field : fields)
    {
      if (this->Head.FieldDelimiter == Delimiter::Spaces && fields.size() > this->Head.Width &&
        !names.empty() && field.find_first_of("([") == 0)
      {
        names.back() += ' ' + field;
      }
      else
      {
        names.emplace_back(Trim(field));
      }
    }
    return names;
  }

  /// The names in a line, which may be written as a comment.
  Names HeaderAt(std::size_t line) const { return this->HeaderAt(line, this->Head.FieldDelimiter); }

  Names HeaderAt(std::size_t line, Delimiter between) const
  {
    RowReader reader(this->Input, between, {});
    reader.SkipTo(line);
    Row row;
    reader.NextVerbatim(row);
    Names fields(row.Fields.begin(), row.Fields.end());
    for (const std::string& prefix : this->Settings.CommentPrefixes)
    {
      if (!fields.empty() && StartsWith(fields[0], prefix))
      {
        // A lone "#" heads a column of row numbers if there is a column for it.
        if (fields[0] != prefix)
        {
          fields[0].erase(0, prefix.size());
        }
        else if (this->AsNames(fields).size() > this->Head.Width)
        {
          fields.erase(fields.begin());
        }
        break;
      }
    }
    return this->AsNames(fields);
  }

  void SetHeader(std::size_t line, Names names)
  {
    // Delimiters at the end of the header make columns only where there are data for them.
    names.resize(std::max(UsedWidth(names), std::min(names.size(), this->DataWidth)));
    this->Result.HeaderLine = line;
    const std::size_t required = this->RequiredWidth(names);
    this->Result.OptionalCells = names.size() - required;
    this->Result.OmissibleCells = required - std::min(required, this->LeastWidth(names));
    this->Result.Header = std::move(names);
  }

  /// A row may end before columns of remarks, and before columns that most rows leave out.
  std::size_t RequiredWidth(const Names& names) const
  {
    // Between spaces, a header with more words than the rows may have names of two words.
    const bool spaces = this->Head.FieldDelimiter == Delimiter::Spaces;
    std::size_t width = names.size();
    for (; width > 0; --width)
    {
      const bool beyond = width > this->Head.Width;
      const bool optional = IsLabelName(names[width - 1])
        ? beyond || this->NumberSurplus[width - 1] <= 0
        : !spaces && (beyond || this->NumberSurplus[width - 1] < 0);
      if (!optional)
      {
        break;
      }
    }
    return width;
  }

  /// No row may end before its coordinates. Between spaces, any of its cells may be the missing
  /// one.
  std::size_t LeastWidth(const Names& names) const
  {
    if (this->Head.FieldDelimiter == Delimiter::Spaces)
    {
      return names.size();
    }
    // Coordinates without such names may follow an identifier.
    constexpr std::size_t unnamedWidth = 3;
    const AxisColumns axes = LikelyCoordinateColumns(names);
    return IsPair(axes) ? std::max(axes[0].back(), axes[1].back()) + 1 : unnamedWidth;
  }

  /// The user has said where the data begin, so whatever is not clearly a header is a title.
  void FindHeaderAbove(std::size_t dataLine)
  {
    constexpr std::size_t reach = 10; // room for rows of units, types and remarks
    for (std::size_t line = dataLine - 1; line > 0 && line + reach >= dataLine; --line)
    {
      const Names names = this->HeaderAt(line);
      if (this->Fits(names) && this->HasCoordinateNames(names))
      {
        return this->SetHeader(line, names);
      }
    }
  }

  void FindHeaderAndData()
  {
    const auto begin = this->Head.Rows.begin(), end = this->Head.Rows.end();
    const auto typical = [this](const PreviewRow& row) { return this->Head.IsTypical(row); };
    auto data = std::find_if(begin, end,
      [&](const PreviewRow& row)
      { return typical(row) && this->MisplacedTexts(row) == 0 && !this->IsNamedHeader(row); });
    if (data == end)
    {
      data =
        std::prev(std::find_if(this->Head.Rows.rbegin(), this->Head.Rows.rend(), typical).base());
    }

    const auto header = this->ChooseHeader(data);
    if (header == end)
    {
      this->FindDataWithoutHeader(data);
      return;
    }
    this->SetHeader(header->Line, this->WithNamesFromAbove(header));
    auto first = header + 1;
    if (first < data && HoldsUnits(*first))
    {
      this->Result.Units = (first++)->Fields;
    }
    this->Result.FirstDataLine = first->Line;
  }

  /// In a header of two rows, a column without a name in the lower has its name in the upper.
  Names WithNamesFromAbove(RowIterator header) const
  {
    Names names = this->AsNames(header->Fields);
    const PreviewRow& above = header == this->Head.Rows.begin() ? *header : header[-1];
    if (above.Line + 1 == header->Line && above.Numbers == 0 && above.Texts >= 2 &&
      above.Fields.size() == names.size())
    {
      // The first cell above is a title, or names a group.
      for (std::size_t i = 1; i < std::min(names.size(), this->Head.Width); ++i)
      {
        names[i] = names[i].empty() && this->NumberSurplus[i] != 0 ? above.Fields[i] : names[i];
      }
    }
    return names;
  }

  /// Of the rows above the first sure row of data: the last that names the coordinates, else the
  /// one that has names where the data have numbers.
  RowIterator ChooseHeader(RowIterator data) const
  {
    const auto none = this->Head.Rows.end();
    auto named = none;
    std::vector<RowIterator> candidates;
    for (auto row = this->Head.Rows.begin(); row != data; ++row)
    {
      if (this->IsNamedHeader(*row))
      {
        named = row;
      }
      else if (this->Fits(this->AsNames(row->Fields)) && this->MisplacedTexts(*row) >= 2)
      {
        candidates.push_back(row);
      }
    }
    // A title such as "Rain by lon and lat" does not fit the data, and a header below it does.
    const bool titled = named != none && !this->Fits(this->AsNames(named->Fields)) &&
      !candidates.empty() && candidates.back() > named;
    if (named != none && !titled)
    {
      return named;
    }
    if (candidates.size() > 1)
    {
      // The others are titles above it, or units below.
      const auto likely = std::find_if(candidates.rbegin(), candidates.rend(),
        [this](RowIterator row)
        { return IsPair(LikelyCoordinateColumns(this->AsNames(row->Fields))); });
      if (likely != candidates.rend())
      {
        return *likely;
      }
      FailAt(candidates[1]->Line,
        Message("this line and line ", candidates[0]->Line, " could both be the header.")
          .Remedy(Specify("HeaderLine"), " and ", Property("FirstDataLine")));
    }
    return candidates.empty() ? none : candidates[0];
  }

  /// Titles are passed over. The data start at any other row, whose faults are then reported.
  void FindDataWithoutHeader(RowIterator data)
  {
    const bool spaces = this->Head.FieldDelimiter == Delimiter::Spaces;
    const auto isTitle = [&](const PreviewRow& row)
    {
      const bool gappy = row.Fields.size() == this->Head.Width && this->MisplacedTexts(row) == 0;
      return !row.SyntaxError && !gappy &&
        (UsedWidth(row.Fields) == 1 ||
          (spaces && row.Texts > row.Numbers && row.Numbers < 2 &&
            row.Kinds[0] == FieldKind::Text));
    };
    const auto first = std::find_if_not(this->Head.Rows.begin(), data, isTitle);
    if (first != data && first->Numbers == 0 && first->Texts >= 2)
    {
      FailAt(first->Line,
        Message("this looks like a header of ", first->Fields.size(), " names, but line ",
          data->Line, " has ", data->Fields.size(), " cells.")
          .Remedy("if it is a title, ", Specify("FirstDataLine")));
    }
    this->Result.FirstDataLine = first->Line;

    if (const std::size_t line = this->CommentAbove(*first); line > 0)
    {
      this->FindCommentedHeader(line);
    }
  }

  /// The line of the nearest comment that is not one of GMT's segment headers, or 0.
  std::size_t CommentAbove(const PreviewRow& row) const
  {
    RowReader reader(this->Input, this->Head.FieldDelimiter, {});
    std::size_t found = 0;
    std::string_view text;
    for (std::size_t line = 1; line <= row.CommentLine && reader.NextLine(text); ++line)
    {
      found = IsComment(text, this->Settings) && !StartsWith(Trim(text), ">") ? line : found;
    }
    return found;
  }

  /// NumPy and gnuplot write the header as a comment, with whatever delimiter the user typed.
  void FindCommentedHeader(std::size_t line)
  {
    const FieldParser parser(this->Settings);
    const Delimiter own = this->Head.FieldDelimiter;
    for (const Delimiter between :
      { own, Delimiter::Comma, Delimiter::Semicolon, Delimiter::Tab, Delimiter::Spaces })
    {
      const Names names = this->HeaderAt(line, between);
      const bool words = std::none_of(names.begin(), names.end(),
        [&](const std::string& name) { return parser.Parse(name).IsNumber(); });
      const bool paired = IsPair(LikelyCoordinateColumns(names));
      // Between spaces, any short remark may have as many words as there are columns.
      const bool convincing = paired || (between == own && own != Delimiter::Spaces);
      if (this->Fits(names) && (this->HasCoordinateNames(names) || (words && convincing)))
      {
        this->Result.UnfitHeaderLine = 0;
        return this->SetHeader(line, names);
      }
      this->Result.UnfitHeaderLine = paired ? line : this->Result.UnfitHeaderLine;
    }
  }

  const Source& Input;
  const Options& Settings;
  const Preview Head;
  /// For each column, positive if it holds mostly numbers.
  std::vector<int> NumberSurplus;
  /// The number of columns up to the last that holds anything.
  std::size_t DataWidth = 0;
  Layout Result;
};

}

Layout FindLayout(const Source& source, const Options& options)
{
  if (options.FirstDataLine > 0 && options.FirstDataLine <= options.HeaderLine)
  {
    throw InputError(
      Message(Property("FirstDataLine"), " must come after ", Property("HeaderLine"), "."));
  }
  const bool linesAreGiven = options.HeaderLine > 0 || options.FirstDataLine > 0;
  if (!linesAreGiven)
  {
    RefuseRasters(source); // before its bytes are taken for text
  }
  const FileHead head(source, options);
  std::optional<Layout> known;
  if (!linesAreGiven)
  {
    RefuseRasters(head);
    RefuseMeshes(head);
    RefuseWkt(head);
    for (const auto recognize :
      { RecognizeTecplot, RecognizeRdb, RecognizeGslib, RecognizeRowNames })
    {
      known = known ? known : recognize(head);
    }
  }
  Options settings = options;
  if (!known && HasGmtSegments(head))
  {
    settings.CommentPrefixes.emplace_back(">");
  }
  if (!known)
  {
    AllowMarkedNames(head, settings);
  }
  settings.Written.HasNumberedNames = !known && HasNumberedNames(head, settings);

  Layout layout = known ? *known : LayoutFinder(source, settings).Find();
  layout.CommentPrefixes = settings.CommentPrefixes;
  layout.Written = settings.Written;
  if (options.FieldDelimiter != Delimiter::Automatic)
  {
    layout.FieldDelimiter = options.FieldDelimiter;
  }
  if (layout.Header.size() > MaxColumns)
  {
    FailAt(layout.HeaderLine > 0 ? layout.HeaderLine : layout.FirstDataLine, "there are ",
      layout.Header.size(), " columns, and the limit is ", MaxColumns, ".");
  }
  return layout;
}

}
