#include "IO/Table/Text/Decoder.h"

#include "IO/Table/Options.h"

#include <iconv.h>
#include <utf8.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>

namespace bounded::table
{

namespace
{

using namespace std::string_view_literals;

/// Few reads, of blocks that stay in the cache from decoding to parsing.
constexpr std::size_t BlockSize = std::size_t{ 1 } << 18;
/// No encoding needs more bytes for a character, so a longer remainder is not just cut short.
constexpr std::size_t LongestCharacter = 8;

void AppendBlock(const Source& source, std::size_t offset, std::string& bytes)
{
  const std::size_t count = std::min(BlockSize, source.Size - offset);
  bytes.resize(bytes.size() + count);
  source.Bytes.seekg(static_cast<std::streamoff>(offset));
  if (!source.Bytes.read(&bytes[bytes.size() - count], static_cast<std::streamsize>(count)))
  {
    throw InputError("The file could not be read to its end. Is it still being written?");
  }
}

bool IsAscii(std::string_view bytes)
{
  unsigned char bits = 0;
  for (const char byte : bytes)
  {
    bits |= static_cast<unsigned char>(byte);
  }
  return bits < 0x80;
}

std::string MarkedEncoding(std::string_view start)
{
  // The mark of UTF-32LE begins with that of UTF-16LE.
  for (const auto& [mark, name] : { std::pair{ "\xEF\xBB\xBF"sv, "UTF-8" },
         { "\xFF\xFE\0\0"sv, "UTF-32LE" }, { "\0\0\xFE\xFF"sv, "UTF-32BE" },
         { "\xFF\xFE"sv, "UTF-16LE" }, { "\xFE\xFF"sv, "UTF-16BE" } })
  {
    if (start.substr(0, mark.size()) == mark)
    {
      return name;
    }
  }

  // Digits and delimiters leave every other byte of UTF-16 zero: half of all, on one side. The
  // thresholds leave room for as many letters beyond Latin-1 again.
  std::size_t zeros[2] = { 0, 0 };
  for (std::size_t i = 0; i < start.size(); ++i)
  {
    zeros[i % 2] += start[i] == '\0';
  }
  if (std::max(zeros[0], zeros[1]) > start.size() / 4 &&
    std::min(zeros[0], zeros[1]) <= start.size() / 16)
  {
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  }
  return "";
}

/// Counts the characters beyond ASCII that are UTF-8, and the bytes that are not.
void CountUtf8(std::string_view bytes, std::size_t& valid, std::size_t& invalid)
{
  for (auto at = bytes.begin(); at != bytes.end();)
  {
    const auto stop = utf8::find_invalid(at, bytes.end());
    valid += std::count_if(at, stop, [](unsigned char byte) { return byte >= 0xC0; });
    invalid += stop != bytes.end();
    at = stop == bytes.end() ? stop : stop + 1;
  }
}

}

Source::Source(std::istream& bytes, const std::string& encoding)
  : Bytes(bytes)
  , Encoding(encoding)
{
  const std::streamoff size = bytes.seekg(0, std::ios::end).tellg();
  if (size < 0)
  {
    throw InputError("This is not a regular file. Save the table to one first.");
  }
  this->Size = static_cast<std::size_t>(size);

  std::size_t feeds = 0, returns = 0, valid = 0, invalid = 0;
  std::string block;
  for (std::size_t offset = 0; offset < this->Size; offset += block.size())
  {
    block.clear();
    AppendBlock(*this, offset, block);
    if (offset == 0 && this->Encoding.empty())
    {
      this->Encoding = MarkedEncoding(block);
    }
    feeds += std::count(block.begin(), block.end(), '\n');
    if (feeds == 0)
    {
      returns += std::count(block.begin(), block.end(), '\r');
    }
    if (this->Encoding.empty() && !IsAscii(block))
    {
      CountUtf8(block, valid, invalid);
    }
  }
  this->LineEstimate = std::max(feeds, returns) + 1;

  // Windows-1252 is hardly ever valid UTF-8 by chance: one pair in twenty is generous. A mix is
  // left to fail as UTF-8, at the line of its first stray byte.
  if (this->Encoding.empty())
  {
    this->Encoding = invalid > 20 * valid ? "Windows-1252" : "UTF-8";
  }
}

Decoder::Decoder(const Source& source)
  : Input(source)
{
  if (source.Encoding != "UTF-8")
  {
    iconv_t converter = iconv_open("UTF-8", source.Encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
    {
      throw InputError(
        Message("The encoding \"", source.Encoding, "\" is unknown.")
          .Remedy(Specify("Encoding"), " to a name that iconv --list prints, or leave it empty"));
    }
    this->Converter.reset(converter, iconv_close);
  }
}

void Decoder::Convert(std::string& text)
{
  std::string& bytes = this->Pending;
  if (!this->Converter)
  {
    const auto stop = IsAscii(bytes) ? bytes.end() : utf8::find_invalid(bytes.begin(), bytes.end());
    text.append(bytes.begin(), stop);
    bytes.erase(bytes.begin(), stop);
    return;
  }

  char* in = bytes.data();
  std::size_t inLeft = bytes.size();
  for (bool full = true; full;)
  {
    char converted[4096];
    char* out = converted;
    std::size_t outLeft = sizeof converted;
    full = iconv(this->Converter.get(), &in, &inLeft, &out, &outLeft) == SIZE_MAX && errno == E2BIG;
    if (!full && this->Consumed == this->Input.Size)
    {
      // Some converters hold a letter back in case an accent follows.
      full = iconv(this->Converter.get(), nullptr, nullptr, &out, &outLeft) == SIZE_MAX &&
        errno == E2BIG;
    }
    text.append(converted, out);
  }
  bytes.erase(0, bytes.size() - inLeft);
}

void Decoder::UnifyLineEnds(std::string& text, std::size_t from)
{
  if (!this->AfterReturn && text.find('\r', from) == std::string::npos)
  {
    return;
  }
  bool afterReturn = this->AfterReturn;
  char* out = text.data() + from;
  for (const char letter : std::string_view(text).substr(from))
  {
    if (letter != '\n' || !afterReturn)
    {
      *out++ = letter == '\r' ? '\n' : letter;
    }
    afterReturn = letter == '\r';
  }
  text.resize(out - text.data());
  this->AfterReturn = afterReturn;
}

bool Decoder::AppendTo(std::string& text)
{
  if (this->Consumed == this->Input.Size)
  {
    return false;
  }
  const bool first = this->Consumed == 0;
  AppendBlock(this->Input, this->Consumed, this->Pending);
  this->Consumed = std::min(this->Consumed + BlockSize, this->Input.Size);

  const std::size_t from = text.size();
  this->Convert(text);
  if (first && text.compare(from, 3, "\xEF\xBB\xBF") == 0)
  {
    text.erase(from, 3);
  }
  this->UnifyLineEnds(text, from);

  const std::size_t zero = std::min(text.find('\0', from), text.size());
  this->Line += std::count(text.data() + from, text.data() + zero, '\n');
  if (zero < text.size())
  {
    FailAt(this->Line,
      "there is a NUL byte, so this is not text, nor has it a binary format that is read here. "
      "Export the table as CSV.");
  }
  if (this->Pending.size() >= (this->Consumed == this->Input.Size ? 1 : LongestCharacter))
  {
    FailAt(this->Line,
      Message("the text is not valid ", this->Input.Encoding, ".")
        .Remedy(Specify("Encoding"), " to the file's")
        .Or("save the file as UTF-8"));
  }
  return true;
}

}
