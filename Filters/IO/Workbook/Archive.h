#ifndef BoundedSurfaces_IO_Workbook_Archive_h
#define BoundedSurfaces_IO_Workbook_Archive_h

// Both kinds of workbook are zip archives of XML parts.

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace bounded::workbook
{

/// The bytes that a file may still unpack to.
class Allowance
{
public:
  explicit Allowance(std::size_t bytes)
    : Left(bytes)
  {
  }

  /// Throws InputError if there are not so many.
  void Take(std::size_t bytes);

private:
  std::size_t Left;
};

/// The start of an XML element. All names are without their prefixes, so the namespaces of
/// transitional and of strict Office Open XML read alike.
struct Element
{
  /// Empty if there is none.
  std::string_view operator[](std::string_view attribute) const;

  /// Whether the attribute is "1" or "true".
  bool Has(std::string_view attribute) const;

  /// The attribute as a whole number, or else `otherwise`.
  std::size_t Count(std::string_view attribute, std::size_t otherwise) const;

  std::string_view Name;
  std::string_view Parent;
  /// Names and values in turn, and then null.
  const char* const* Attributes = nullptr;
};

struct XmlHandlers
{
  /// Returns false to pass over the element's content and its end.
  std::function<bool(const Element&)> Start;
  std::function<void(std::string_view name)> End = [](std::string_view) {};
  /// A piece of the text that is directly in the element `name`.
  std::function<void(std::string_view name, std::string_view text)> Characters =
    [](std::string_view, std::string_view) {};
};

/// Parts are named by their paths, in any letter case. All failures are InputErrors.
class Archive
{
public:
  Archive(const std::string& path, std::size_t maxUnpackedSize);

  bool Has(const std::string& part) const;

  /// Parses the part as it is unpacked.
  void Parse(const std::string& part, const XmlHandlers& handlers);

private:
  std::unique_ptr<void, int (*)(void*)> File;
  /// Each part's place in the archive's directory.
  std::map<std::string, std::uint64_t> Places;
  Allowance Unpacked;
};

/// `reason` is a clause.
[[noreturn]] void FailAsUnreadable(const std::string& reason);

}

#endif
