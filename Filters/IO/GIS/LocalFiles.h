#ifndef BoundedSurfaces_GIS_LocalFiles_h
#define BoundedSurfaces_GIS_LocalFiles_h

#include <fstream>
#include <functional>
#include <string>
#include <vector>

namespace bounded::gis
{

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

/// Files are written in a hidden folder beside their place, and moved there only once all are
/// whole.
class StagedFiles
{
public:
  explicit StagedFiles(const std::string& name);
  StagedFiles(const StagedFiles&) = delete;
  StagedFiles& operator=(const StagedFiles&) = delete;
  ~StagedFiles();

  /// Where to write the file whose name ends in `suffix`, such as ".asc" or ".prj".
  std::string Path(const std::string& suffix) const;

  /// The name that the user gave, as LocalPath has it.
  const std::string& Target() const { return this->TargetPath; }

  /// Moves what was written. Of `suffixes`, those not written are deleted, since an earlier file's
  /// CRS, statistics or index would be taken for this one's. Refuses to touch a file such as a .dbf
  /// unless there is an earlier target for it to be part of.
  void Commit(const std::vector<std::string>& suffixes) const;

private:
  std::string TargetPath;
  std::string Folder;
};

}

#endif
