#include "IO/GIS/TableFile.h"

#include <zlib.h>

#include <algorithm>
#include <array>

namespace bounded::gis
{

namespace
{

/// Unpacks as it is read, so that a packed table needs no more memory than a plain one. A seek
/// backwards starts again from the beginning, which the table reader does once for each pass.
class GzipBuffer : public std::streambuf
{
public:
  explicit GzipBuffer(const std::string& name)
    : File(gzopen(name.c_str(), "rb"), gzclose)
  {
    if (!this->File)
    {
      throw InputError("The file cannot be opened.");
    }
    // Only unpacking all of it tells the size, and whether the file is whole.
    const auto most = static_cast<off_type>(MaxUnpackedSize(name));
    while (this->ReadBlock())
    {
      if (this->EndOfBlock > most)
      {
        FailAsTooLargeUnpacked();
      }
    }
    int status = Z_OK;
    gzerror(this->File.get(), &status);
    if (status != Z_OK)
    {
      throw InputError("The gzip file is damaged or cut short. Copy or pack it again.");
    }
    this->Size = this->EndOfBlock;
  }

private:
  bool ReadBlock()
  {
    char* start = this->Block.data();
    const int count = std::max(gzread(this->File.get(), start, BlockBytes), 0);
    this->setg(start, start, start + count);
    this->EndOfBlock += count;
    return count > 0;
  }

  int_type underflow() override
  {
    return this->ReadBlock() ? traits_type::to_int_type(*this->gptr()) : traits_type::eof();
  }

  pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode mode) override
  {
    const off_type here = this->EndOfBlock - (this->egptr() - this->gptr());
    const off_type base = from == std::ios::beg ? 0 : (from == std::ios::end ? this->Size : here);
    return base + offset == here ? pos_type(here) : this->seekpos(base + offset, mode);
  }

  pos_type seekpos(pos_type position, std::ios::openmode /*mode*/) override
  {
    const off_type wanted = position;
    if (wanted <= this->EndOfBlock && this->EndOfBlock - wanted <= this->egptr() - this->eback())
    {
      this->setg(this->eback(), this->egptr() - (this->EndOfBlock - wanted), this->egptr());
      return position;
    }
    this->setg(nullptr, nullptr, nullptr);
    this->EndOfBlock = wanted;
    return gzseek(this->File.get(), wanted, SEEK_SET);
  }

  /// Large enough that the calls to zlib cost nothing beside its work.
  static constexpr unsigned BlockBytes = 1U << 16;

  std::unique_ptr<gzFile_s, int (*)(gzFile)> File;
  std::array<char, BlockBytes> Block{};
  /// Both count unpacked bytes.
  off_type EndOfBlock = 0;
  off_type Size = 0;
};

class GzipStream : public std::istream
{
public:
  explicit GzipStream(const std::string& name)
    : std::istream(nullptr)
    , Unpacked(name)
  {
    this->rdbuf(&this->Unpacked);
  }

private:
  GzipBuffer Unpacked;
};

}

std::unique_ptr<std::istream> OpenGzip(const std::string& name)
{
  return std::make_unique<GzipStream>(name);
}

}
