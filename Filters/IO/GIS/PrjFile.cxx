#include "IO/GIS/PrjFile.h"

#include "IO/GIS/Projection.h"
#include "IO/Table/Text/Fields.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>

namespace bounded::gis
{

namespace
{

bool HasExtensionAmong(const std::string& name, std::initializer_list<std::string_view> extensions)
{
  return std::count(extensions.begin(), extensions.end(), Extension(name)) > 0;
}

/// The other files of the target's stem that may take their CRS from its .prj, in the order of
/// their names. A format that is not known to do without is counted.
std::vector<std::string> OtherUsersOfPrj(const std::string& target)
{
  const std::string own = BaseName(target);
  std::vector<std::string> names;
  if (DIR* folder = opendir(target.substr(0, target.size() - own.size()).c_str()))
  {
    while (const dirent* entry = readdir(folder))
    {
      // A shapefile's .shp stands for its other parts, and a picture's world file for the picture.
      const std::string name = entry->d_name;
      if (name != own && Stem(name) == Stem(own) && name != Stem(own) &&
        !HasExtensionAmong(name,
          { ".prj", ".shx", ".dbf", ".cpg", ".qix", ".sbn", ".sbx", ".png", ".vtp", ".gpkg",
            ".geojson" }))
      {
        names.push_back(name);
      }
    }
    closedir(folder);
  }
  std::sort(names.begin(), names.end());
  return names;
}

/// These formats have no other place for their CRS. A table or a GeoTIFF seldom has a .prj.
bool DependsOnPrj(const std::string& name)
{
  return HasExtensionAmong(
    name, { ".shp", ".asc", ".grd", ".hdr", ".zmap", ".tfw", ".pgw", ".jgw", ".wld" });
}

std::optional<timespec> ModificationTime(const std::string& path)
{
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0)
  {
    return std::nullopt;
  }
#ifdef __APPLE__
  return status.st_mtimespec;
#else
  return status.st_mtim;
#endif
}

/// A map and its .prj that we write get one modification time, which ends in this mark. That tells
/// the .prj later from that of a table with the same stem. Equal times alone would not, since a
/// file system's clock ticks only every few milliseconds. Any digits serve that NTFS can store.
constexpr long MarkInNanoseconds = 271'800;
constexpr long NanosecondsPerMillisecond = 1'000'000;

bool WereWrittenTogether(const std::string& map, const std::string& prj)
{
  const auto first = ModificationTime(map), second = ModificationTime(prj);
  return first && second && first->tv_sec == second->tv_sec && first->tv_nsec == second->tv_nsec &&
    first->tv_nsec % NanosecondsPerMillisecond == MarkInNanoseconds;
}

void StagePrj(const StagedFiles& files, const std::string& suffix, const std::string& text)
{
  WriteText(files.Path(suffix), [&](std::ostream& file) { file << text; });
  const std::string map = files.Path(Extension(files.Target()));
  if (auto time = ModificationTime(map))
  {
    time->tv_nsec += MarkInNanoseconds - time->tv_nsec % NanosecondsPerMillisecond;
    const timespec times[2] = { *time, *time };
    utimensat(AT_FDCWD, map.c_str(), times, 0);
    utimensat(AT_FDCWD, files.Path(suffix).c_str(), times, 0);
  }
}

/// `crs` and `written` are the map's CRS, as it is and as its own .prj would have it.
bool HoldsCrs(const std::string& prj, const std::string& crs, const std::string& written)
{
  try
  {
    std::string text = ReadText(prj);
    text.erase(0, text.find_first_not_of(" \t\n"));
    // PROJ would take text other than WKT for a name to look up, or for a file to open.
    const std::size_t bracket = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    return bracket < text.size() && text[bracket] == '[' &&
      (IsSameCrs(text, written) || IsSameCrs(text, crs));
  }
  catch (const InputError&)
  {
    return false;
  }
}

}

std::vector<Message> CommitWithPrj(
  const StagedFiles& files, std::vector<std::string> suffixes, const std::string& crs)
{
  const std::string& map = files.Target();
  const std::string prj = FindFile(Stem(map), ".prj");
  const std::string text =
    crs.empty() ? "" : (HasOwnDatumShift(crs) ? ToOgcWkt1(crs) : ToEsriWkt(crs));
  const std::vector<std::string> others = OtherUsersOfPrj(map);
  const auto dependent = std::find_if(others.begin(), others.end(), DependsOnPrj);
  const bool isOwn = ModificationTime(map) &&
    (others.empty() || (dependent == others.end() && WereWrittenTogether(map, prj)));

  std::vector<Message> warnings;
  if (prj.empty() || isOwn)
  {
    suffixes.push_back(prj.empty() ? ".prj" : prj.substr(Stem(map).size()));
    if (!text.empty())
    {
      StagePrj(files, suffixes.back(), text);
    }
    if (!text.empty() && dependent != others.end())
    {
      warnings.push_back(Message("GIS programs will take the new ", BaseName(Stem(map)),
        ".prj for the CRS of ", *dependent, " too. If that is wrong, rename one of the maps."));
    }
  }
  else
  {
    const std::string whose = Text(BaseName(prj), " may belong to ",
      others.empty() ? "another file" : (dependent != others.end() ? *dependent : others.front()));
    if (text.empty())
    {
      warnings.push_back(
        Message(whose, ", and is left as it is. GIS programs will take it for the CRS ",
          "of this map too. If that is wrong, choose another name."));
    }
    else if (!HoldsCrs(prj, crs, text))
    {
      throw InputError(Text(whose, ", and holds another CRS than this map's. Nothing is written. ",
        "Choose another name, or delete that .prj if nothing needs it."));
    }
  }
  files.Commit(suffixes);
  return warnings;
}

}
