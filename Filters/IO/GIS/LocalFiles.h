#ifndef BoundedSurfaces_GIS_LocalFiles_h
#define BoundedSurfaces_GIS_LocalFiles_h

#include <fstream>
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

  /// Moves what was written. Of `suffixes`, those not written are deleted, since an earlier file's
  /// CRS, statistics or index would be taken for this one's.
  void Commit(const std::vector<std::string>& suffixes) const;

private:
  /// The user's name without its extension, and that extension as it was typed.
  std::string Stem;
  std::string TypedExtension;
  std::string Folder;
};

}

#endif
