#include "IO/Table/Text/Preview.h"

#include "IO/Table/Cells/Angles.h"
#include "IO/Table/Cells/NonDetects.h"
#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Text/Rows.h"

#include <algorithm>
#include <map>

namespace bounded::table
{

namespace
{

/// The text is split once for each delimiter, so the preview must cost little beside the table. It
/// has room for a long preamble, for enough numbers to outvote it, and for a dozen of the widest
/// rows.
constexpr std::size_t MaxRows = 2000;
constexpr std::size_t MaxNumericRows = 200;
constexpr std::size_t MaxFields = 200000;

Preview SplitAt(Delimiter between, const Source& source, const Options& options, std::size_t first,
  bool anglesAreNumbers)
{
  // A no-data value shows where numbers stand as well as any other number does.
  Options unmasked;
  unmasked.Mark = options.Written.IsSheet ? DecimalMark::Automatic : options.Mark;
  const FieldParser plain(unmasked), parser(options);

  Preview preview;
  preview.FieldDelimiter = between;
  RowReader reader(source, between, options.CommentPrefixes, options.Written);
  reader.SkipTo(first);
  std::map<std::size_t, std::size_t> votes;
  std::size_t numericRows = 0, fields = 0;
  for (Row row; preview.Rows.size() < MaxRows && numericRows < MaxNumericRows &&
       fields < MaxFields && reader.Next(row);)
  {
    PreviewRow& kept = preview.Rows.emplace_back();
    kept.Line = row.Line;
    kept.CommentLine = reader.LastCommentLine();
    kept.SyntaxError = row.SyntaxError;
    kept.Fields.assign(row.Fields.begin(), row.Fields.end());
    for (const std::string_view text : row.Fields)
    {
      Field field = plain.Parse(text).IsNumber() ? plain.Parse(text) : parser.Parse(text);
      if (anglesAreNumbers && field.Kind == FieldKind::Text && ParseAngle(text))
      {
        field.Kind = FieldKind::Unmarked;
      }
      kept.Kinds.push_back(field.Kind);
      kept.Numbers += field.IsNumber();
      kept.Texts += field.Kind == FieldKind::Text;
    }
    // In a row without a position, "<2" is rather the name of a column.
    for (std::size_t i = 0; i < row.Fields.size() && kept.Numbers >= 2; ++i)
    {
      if (kept.Kinds[i] == FieldKind::Text && DetectionLimit(row.Fields[i], plain))
      {
        kept.Kinds[i] = FieldKind::Unmarked;
        ++kept.Numbers;
        --kept.Texts;
      }
    }
    fields += row.Fields.size();
    if (kept.Numbers >= 2)
    {
      ++numericRows;
      if (++votes[row.Fields.size()] > votes[preview.Width])
      {
        preview.Width = row.Fields.size();
      }
    }
  }
  return preview;
}

/// Whether a row that names x and y is as wide as the typical ones, and how many of those there
/// are.
std::pair<bool, std::size_t> Score(const Preview& preview)
{
  bool named = false;
  std::size_t typical = 0;
  for (const PreviewRow& row : preview.Rows)
  {
    if (!named && typical == 0 && row.Fields.size() >= preview.Width &&
      WidthBeforeLabels(row.Fields) <= preview.Width)
    {
      named = IsPair(CoordinateColumns(row.Fields));
    }
    typical += preview.IsTypical(row);
  }
  return { named, typical };
}

/// The fields of typical rows that a wrong delimiter may have made: text, and digits with a gap.
std::size_t CountSuspectFields(const Preview& preview)
{
  std::size_t count = 0;
  for (const PreviewRow& row : preview.Rows)
  {
    for (std::size_t i = 0; i < row.Fields.size() && preview.IsTypical(row); ++i)
    {
      count += row.Kinds[i] == FieldKind::Text || row.Fields[i].find(' ') != std::string::npos;
    }
  }
  return count;
}

Preview SplitAtBest(
  const Source& source, const Options& options, std::size_t firstLine, bool anglesAreNumbers)
{
  if (options.FieldDelimiter != Delimiter::Automatic)
  {
    return SplitAt(options.FieldDelimiter, source, options, firstLine, anglesAreNumbers);
  }

  // A tie goes to the delimiter that is less likely to be part of a field.
  Preview best = SplitAt(Delimiter::Tab, source, options, firstLine, anglesAreNumbers);
  for (const Delimiter between : { Delimiter::Semicolon, Delimiter::Comma, Delimiter::Spaces })
  {
    Preview preview = SplitAt(between, source, options, firstLine, anglesAreNumbers);
    // "1,5 2,5 3,5" also splits at its commas, into two numbers and two odd fields.
    const bool decimalCommas = best.FieldDelimiter == Delimiter::Comma &&
      Score(preview) == Score(best) && CountSuspectFields(preview) < CountSuspectFields(best);
    if (Score(preview) > Score(best) || decimalCommas)
    {
      best = std::move(preview);
    }
  }
  return best;
}

}

Preview ReadPreview(const Source& source, const Options& options, std::size_t firstLine)
{
  // Times of day look like angles, so these count only where the table makes no sense without.
  Preview plain = SplitAtBest(source, options, firstLine, false);
  if (Score(plain).first)
  {
    return plain;
  }
  Preview withAngles = SplitAtBest(source, options, firstLine, true);
  return plain.Width == 0 || Score(withAngles).first ? std::move(withAngles) : std::move(plain);
}

}
