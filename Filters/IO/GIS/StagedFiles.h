#ifndef BoundedSurfaces_GIS_StagedFiles_h
#define BoundedSurfaces_GIS_StagedFiles_h

#include <string>
#include <vector>

namespace bounded::gis
{

/// A hidden folder beside a file, which is removed with all that it holds.
class DraftFolder
{
public:
  explicit DraftFolder(const std::string& beside);
  DraftFolder(const DraftFolder&) = delete;
  DraftFolder& operator=(const DraftFolder&) = delete;
  ~DraftFolder();

  std::string Path(const std::string& suffix) const { return this->Folder + "/map" + suffix; }

private:
  std::string Folder;
};

/// A map and its companions are written in a DraftFolder, and moved to their places only once all
/// are whole. A file that is replaced keeps its mode, and a symbolic link its target.
class StagedFiles
{
public:
  /// A staged file, by its suffix, and the name that it is to get.
  struct Move
  {
    std::string Suffix;
    std::string Place;
  };

  explicit StagedFiles(const std::string& name);

  /// Where to write the file whose name ends in `suffix`, such as ".asc" or ".prj".
  std::string Path(const std::string& suffix) const { return this->Drafts.Path(suffix); }

  /// The name that the user gave, as LocalPath has it; and, if that is a link, its target. Programs
  /// look for companions beside the name that they open, so both get them.
  const std::vector<std::string>& Names() const { return this->MapNames; }

  /// Moves what was written. Of `suffixes`, those not written are deleted, since an earlier file's
  /// CRS, statistics or index would be taken for this one's. Refuses to touch a file such as a .dbf
  /// unless there is an earlier map for it to be part of. The caller vouches for `others`.
  void Commit(const std::vector<std::string>& suffixes, const std::vector<Move>& others = {}) const;

private:
  std::vector<Move> MovesOf(const std::vector<std::string>& suffixes) const;

  std::vector<std::string> MapNames;
  DraftFolder Drafts;
};

}

#endif
