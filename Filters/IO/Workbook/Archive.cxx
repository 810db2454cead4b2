#include "IO/Workbook/Archive.h"

#include "IO/GIS/TableFile.h"
#include "IO/Table/Text/Fields.h"

#include <expat.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <charconv>
#include <exception>

namespace bounded::workbook
{

namespace
{

std::string_view WithoutPrefix(std::string_view name)
{
  return name.substr(name.find(':') + 1);
}

/// Some programs on Windows write backslashes.
std::string PartKey(std::string_view path)
{
  std::string key = table::Lower(path);
  std::replace(key.begin(), key.end(), '\\', '/');
  return key.erase(0, key.find_first_not_of('/'));
}

class XmlParser
{
public:
  XmlParser(const std::string& part, const XmlHandlers& handlers)
    : Part(part)
    , Handlers(handlers)
    , Expat(XML_ParserCreate(nullptr), XML_ParserFree)
  {
    if (!this->Expat)
    {
      throw std::bad_alloc();
    }
    XML_SetUserData(this->Expat.get(), this);
    XML_SetElementHandler(
      this->Expat.get(), Callback<&XmlParser::Start>, Callback<&XmlParser::End>);
    XML_SetCharacterDataHandler(this->Expat.get(), Callback<&XmlParser::Characters>);
    XML_SetStartDoctypeDeclHandler(this->Expat.get(), Callback<&XmlParser::DocumentType>);
  }

  /// No bytes end the document.
  void Feed(const char* bytes, int count)
  {
    const XML_Status status = XML_Parse(this->Expat.get(), bytes, count, count == 0);
    if (this->Failure)
    {
      std::rethrow_exception(this->Failure);
    }
    if (status != XML_STATUS_OK)
    {
      FailAsUnreadable(Text("its part ", table::Quoted(this->Part), " is not valid XML (",
        XML_ErrorString(XML_GetErrorCode(this->Expat.get())), ")"));
    }
  }

private:
  /// No exception may pass through Expat.
  template <auto Method, typename... Arguments>
  static void Callback(void* data, Arguments... arguments)
  {
    auto& parser = *static_cast<XmlParser*>(data);
    try
    {
      if (!parser.Failure)
      {
        (parser.*Method)(arguments...);
      }
    }
    catch (...)
    {
      parser.Failure = std::current_exception();
      XML_StopParser(parser.Expat.get(), XML_FALSE);
    }
  }

  void Start(const char* qualifiedName, const char** attributes)
  {
    // Workbooks nest a dozen deep. Each open element takes far more memory than its bytes.
    constexpr std::size_t maxDepth = 1000;
    if (this->Open.size() + this->SkippedDepth > maxDepth)
    {
      FailAsUnreadable("its XML is nested too deeply");
    }
    // A Choice is for programs that know an extension, and a Fallback follows for all others.
    const std::string_view name = WithoutPrefix(qualifiedName);
    if (this->SkippedDepth > 0 || name == "Choice" ||
      !this->Handlers.Start({ name, this->Open.back(), attributes }))
    {
      ++this->SkippedDepth;
      return;
    }
    this->Open.emplace_back(name);
  }

  void End(const char* /*qualifiedName*/)
  {
    if (this->SkippedDepth > 0)
    {
      --this->SkippedDepth;
      return;
    }
    this->Handlers.End(this->Open.back());
    this->Open.pop_back();
  }

  void Characters(const char* text, int length)
  {
    if (this->SkippedDepth == 0)
    {
      this->Handlers.Characters(this->Open.back(), { text, static_cast<std::size_t>(length) });
    }
  }

  /// Entities would unpack beyond the allowance, and no spreadsheet program declares any.
  void DocumentType(const char* /*name*/, const char* /*system*/, const char* /*id*/, int declares)
  {
    if (declares != 0)
    {
      FailAsUnreadable("its XML has declarations of its own");
    }
  }

  const std::string& Part;
  const XmlHandlers& Handlers;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> Expat;
  /// The names of the open elements, after an empty one for the document.
  std::vector<std::string> Open{ "" };
  std::size_t SkippedDepth = 0;
  std::exception_ptr Failure;
};

}

void Allowance::Take(std::size_t bytes)
{
  if (bytes > this->Left)
  {
    gis::FailAsTooLargeUnpacked();
  }
  this->Left -= bytes;
}

std::string_view Element::operator[](std::string_view attribute) const
{
  for (const char* const* pair = this->Attributes; *pair; pair += 2)
  {
    if (WithoutPrefix(*pair) == attribute && !table::StartsWith(*pair, "xmlns"))
    {
      return pair[1];
    }
  }
  return {};
}

bool Element::Has(std::string_view attribute) const
{
  const std::string_view value = (*this)[attribute];
  return value == "1" || value == "true";
}

std::size_t Element::Count(std::string_view attribute, std::size_t otherwise) const
{
  // With 32 bits, no sum of counts can overflow.
  std::uint32_t count = 0;
  const std::string_view text = (*this)[attribute];
  const auto result = std::from_chars(text.data(), text.data() + text.size(), count);
  return result.ec == std::errc() ? count : otherwise;
}

Archive::Archive(const std::string& path, std::size_t maxUnpackedSize)
  : File(unzOpen64(path.c_str()), unzClose)
  , Unpacked(maxUnpackedSize)
{
  if (!this->File)
  {
    throw InputError("The workbook is damaged or cut short. Copy or save it again.");
  }
  // What the directory admits to is refused at once. Parse counts what really comes.
  Allowance declared(maxUnpackedSize);
  void* file = this->File.get();
  for (int status = unzGoToFirstFile(file); status == UNZ_OK; status = unzGoToNextFile(file))
  {
    char name[1024] = {}; // far longer than the name of any part that is read
    unz_file_info64 facts{};
    unzGetCurrentFileInfo64(file, &facts, name, sizeof(name) - 1, nullptr, 0, nullptr, 0);
    declared.Take(facts.uncompressed_size);
    this->Places[PartKey(name)] = unzGetOffset64(file);
  }
}

bool Archive::Has(const std::string& part) const
{
  return this->Places.count(PartKey(part)) > 0;
}

void Archive::Parse(const std::string& part, const XmlHandlers& handlers)
{
  if (!this->Has(part))
  {
    FailAsUnreadable("it has no part " + table::Quoted(part));
  }
  const auto require = [&](bool succeeded)
  {
    if (!succeeded)
    {
      FailAsUnreadable(Text("its part ", table::Quoted(part), " cannot be unpacked"));
    }
  };
  void* file = this->File.get();
  require(unzSetOffset64(file, this->Places.at(PartKey(part))) == UNZ_OK &&
    unzOpenCurrentFile(file) == UNZ_OK);

  // Expat scans an unfinished token again with each block, so blocks must not be small.
  constexpr unsigned blockBytes = 1U << 20;
  std::vector<char> block(blockBytes);
  XmlParser parser(part, handlers);
  for (int count = 1; count > 0;)
  {
    count = unzReadCurrentFile(file, block.data(), blockBytes);
    require(count >= 0);
    this->Unpacked.Take(count);
    parser.Feed(block.data(), count);
  }
  require(unzCloseCurrentFile(file) == UNZ_OK); // which compares the checksum
}

void FailAsUnreadable(const std::string& reason)
{
  throw InputError(Text("The workbook cannot be read, since ", reason,
    ". Open it in a spreadsheet program, and save it again without a password, or as CSV."));
}

}
