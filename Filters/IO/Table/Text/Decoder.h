#ifndef BoundedSurfaces_IO_Table_Text_Decoder_h
#define BoundedSurfaces_IO_Table_Text_Decoder_h

#include <istream>
#include <memory>
#include <string>

namespace bounded::table
{

/// A seekable stream, and what one pass over its bytes has shown.
struct Source
{
  /// With an empty `encoding`: the one that a byte-order mark or the zeros of UTF-16 give away;
  /// else UTF-8, unless the bytes beyond ASCII are mostly not UTF-8; else Windows-1252.
  Source(std::istream& bytes, const std::string& encoding);

  std::istream& Bytes;
  std::string Encoding;
  std::size_t Size = 0;
  /// Close to the number of lines: good for dividing the work, and no more.
  std::size_t LineEstimate = 0;
};

/// Gives a source from its start, block by block, as valid UTF-8 whose lines end in '\n'.
/// A source serves one decoder at a time.
class Decoder
{
public:
  explicit Decoder(const Source& source);

  /// False once there is nothing more to append.
  bool AppendTo(std::string& text);

private:
  /// Moves what is whole and valid from Pending to `text`.
  void Convert(std::string& text);
  void UnifyLineEnds(std::string& text, std::size_t from);

  const Source& Input;
  /// Null for UTF-8, which is only checked.
  std::shared_ptr<void> Converter;
  std::string Pending;
  std::size_t Consumed = 0;
  std::size_t Line = 1;
  bool AfterReturn = false;
};

}

#endif
