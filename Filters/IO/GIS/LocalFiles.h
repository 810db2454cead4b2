#ifndef BoundedSurfaces_GIS_LocalFiles_h
#define BoundedSurfaces_GIS_LocalFiles_h

#include <fstream>
#include <functional>
#include <string>
#include <vector>

namespace bounded::gis
{

bool Exists(const std::string& path);
/// Whether it exists, but as a folder, a pipe or a device.
bool IsSpecial(const std::string& path);
/// Throws an InputError with the reason that errno gives.
[[noreturn]] void FailToWrite();

/// Opens a regular file, or throws InputError.
std::ifstream OpenFile(const std::string& name);

/// The name in a form that GDAL can take only for a local file: never for a URL, a virtual file
/// system or a driver's prefix. Throws InputError where there is no such form.
std::string LocalPath(const std::string& name);

/// In lower case, with its dot; or empty.
std::string Extension(const std::string& name);

/// The name without its extension, and the name without its folder.
std::string Stem(const std::string& name);
std::string BaseName(const std::string& name);

/// The regular file whose name is `stem` and `suffix`, with the suffix in lower or in upper case;
/// or empty.
std::string FindFile(const std::string& stem, const std::string& suffix);

/// Both throw InputError.
std::string ReadText(const std::string& path);
void WriteText(const std::string& path, const std::function<void(std::ostream&)>& write);

/// The file that a symbolic link leads to, whether it exists or not; or `path`, if that is no link.
std::string FollowLinks(std::string path);

/// Whether both names lead to one file that exists.
bool IsSameFile(const std::string& first, const std::string& second);

}

#endif
