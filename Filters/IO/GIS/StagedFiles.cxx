#include "IO/GIS/StagedFiles.h"

#include "IO/GIS/LocalFiles.h"
#include "IO/Table/Text/Fields.h"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <list>
#include <set>

namespace bounded::gis
{

namespace
{

/// The new file must be no more open to others than the earlier one. So if it cannot have that
/// one's group, its own group gets only what everyone has. Some file systems have no modes at all.
void TakeOverAccess(const std::string& draft, const std::string& earlier)
{
  struct stat status = {};
  if (stat(earlier.c_str(), &status) != 0)
  {
    return;
  }
  mode_t mode = status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
  if (chown(draft.c_str(), status.st_uid, status.st_gid) != 0 &&
    chown(draft.c_str(), static_cast<uid_t>(-1), status.st_gid) != 0)
  {
    mode &= ~static_cast<mode_t>(S_IRWXG) | ((mode & S_IRWXO) << 3);
  }
  chmod(draft.c_str(), mode);
}

void CopyFile(const std::string& from, const std::string& to)
{
  std::ifstream source = OpenFile(from);
  WriteText(to, [&](std::ostream& file) { file << source.rdbuf(); });
}

}

DraftFolder::DraftFolder(const std::string& beside)
  : Folder(beside.substr(0, beside.rfind('/')) + "/.saving-XXXXXX")
{
  if (!mkdtemp(this->Folder.data()))
  {
    FailToWrite();
  }
}

DraftFolder::~DraftFolder()
{
  if (DIR* folder = opendir(this->Folder.c_str()))
  {
    while (const dirent* entry = readdir(folder))
    {
      unlink((this->Folder + '/' + entry->d_name).c_str());
    }
    closedir(folder);
  }
  rmdir(this->Folder.c_str());
}

StagedFiles::StagedFiles(const std::string& name)
  : MapNames{ LocalPath(name) }
  , Drafts(FollowLinks(this->MapNames.front()))
{
  if (const std::string target = FollowLinks(this->MapNames.front());
      target != this->MapNames.front() && Extension(target) == Extension(name))
  {
    this->MapNames.push_back(target);
  }
}

std::vector<StagedFiles::Move> StagedFiles::MovesOf(const std::vector<std::string>& suffixes) const
{
  const std::string extension = Extension(this->MapNames.front());
  std::vector<Move> moves;
  for (const std::string& map : this->MapNames)
  {
    for (const std::string& suffix : suffixes)
    {
      const bool extendsName = table::StartsWith(suffix, extension);
      const std::string place =
        extendsName ? map + suffix.substr(extension.size()) : Stem(map) + suffix;
      if (!extendsName && Exists(place) && !IsSpecial(place) && !Exists(map))
      {
        throw InputError(Text(BaseName(place), " is not part of an earlier ", BaseName(map),
          ", and would be lost. Choose another name, or move that file away."));
      }
      moves.push_back({ suffix, place });
    }
  }
  return moves;
}

void StagedFiles::Commit(
  const std::vector<std::string>& suffixes, const std::vector<Move>& others) const
{
  std::vector<Move> moves = this->MovesOf(suffixes);
  moves.insert(moves.end(), others.begin(), others.end());

  // All that can fail for want of room or rights comes before the first file is replaced.
  const std::string map = FollowLinks(this->MapNames.front());
  std::list<DraftFolder> folders;
  std::vector<std::pair<std::string, std::string>> renames;
  std::vector<std::string> stale;
  std::set<std::string> targets;
  for (const auto& [suffix, place] : moves)
  {
    if (IsSpecial(place) || (Exists(place) && access(place.c_str(), W_OK) != 0))
    {
      throw InputError(Text(place, " is read-only or not a regular file, and is left as it is."));
    }
    std::string draft = this->Path(suffix);
    const std::string target = FollowLinks(place);
    if (!Exists(draft))
    {
      stale.push_back(place);
    }
    else if (suffix != Extension(this->MapNames.front()) && Extension(target) != Extension(place))
    {
      // The user has named only the map, so its companions must not lead to just any file.
      throw InputError(Text(place, " is a link to another kind of file, and is left as it is."));
    }
    else if (targets.insert(target).second)
    {
      // A link may lead to another file system, to which nothing can be moved.
      if (target != map && (target != place || this->MapNames.front() != map))
      {
        draft = folders.emplace_back(target).Path(suffix);
        CopyFile(this->Path(suffix), draft);
      }
      renames.emplace_back(draft, target);
    }
  }
  for (const auto& [draft, target] : renames)
  {
    TakeOverAccess(draft, Exists(target) ? target : map);
  }
  for (const auto& [draft, target] : renames)
  {
    if (std::rename(draft.c_str(), target.c_str()) != 0)
    {
      FailToWrite();
    }
  }
  for (const std::string& place : stale)
  {
    if (Exists(place) && unlink(place.c_str()) != 0)
    {
      FailToWrite();
    }
  }
}

}
