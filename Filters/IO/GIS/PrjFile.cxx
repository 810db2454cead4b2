#include "IO/GIS/PrjFile.h"

#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/Projection.h"
#include "IO/Table/Text/Fields.h"

#include <dirent.h>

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

/// These formats have no other place for their CRS. A table or a GeoTIFF seldom has a .prj,
/// but for a table that a GIS has written, together with a .csvt.
bool DependsOnPrj(const std::string& name)
{
  return HasExtensionAmong(
    name, { ".shp", ".asc", ".grd", ".hdr", ".zmap", ".tfw", ".pgw", ".jgw", ".wld", ".csvt" });
}

std::string PrjText(const std::string& crs)
{
  return crs.empty() ? "" : (HasOwnDatumShift(crs) ? ToOgcWkt1(crs) : ToEsriWkt(crs));
}

/// False also if the .prj holds no WKT.
bool PrjPasses(const std::string& prj, const std::function<bool(const std::string&)>& test)
{
  try
  {
    std::string text = ReadText(prj);
    text.erase(0, text.find_first_not_of(" \t\n"));
    // PROJ would take text other than WKT for a name to look up, or for a file to open.
    const std::size_t bracket = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    return bracket < text.size() && text[bracket] == '[' && test(text);
  }
  catch (const InputError&)
  {
    return false;
  }
}

/// Whether the .prj beside `map` is to be replaced or deleted. `text` is the new one, or empty.
bool ReplacesPrj(const std::string& map, const std::string& crs, const std::string& text,
  std::vector<Message>& warnings)
{
  const std::string prj = FindFile(Stem(map), ".prj");
  const std::vector<std::string> others = OtherUsersOfPrj(map);
  const auto dependent = std::find_if(others.begin(), others.end(), DependsOnPrj);
  if (prj.empty())
  {
    if (!text.empty() && dependent != others.end())
    {
      warnings.push_back(Message("GIS programs will take the new ", BaseName(Stem(map)),
        ".prj for the CRS of ", *dependent, " too. If that is wrong, rename one of the maps."));
    }
    return true;
  }

  // A link may serve any number of maps, unless it goes with the link that the map is.
  const bool isShared = FollowLinks(prj) != prj &&
    (FollowLinks(map) == map || !IsSameFile(prj, FindFile(Stem(FollowLinks(map)), ".prj")));
  const auto isAsWeWriteIt = [](const std::string& found)
  { return PrjText(ToWkt(found, "")) == found; };
  if (Exists(map) && !isShared &&
    (others.empty() ||
      (dependent == others.end() && !text.empty() && PrjPasses(prj, isAsWeWriteIt))))
  {
    return true;
  }

  const std::string whose = Text(BaseName(prj), " may belong to ",
    others.empty() ? "another file" : (dependent != others.end() ? *dependent : others.front()));
  const auto isSame = [&](const std::string& found)
  { return IsSameCrs(found, text) || IsSameCrs(found, crs); };
  if (text.empty())
  {
    warnings.push_back(
      Message(whose, ", and is left as it is. GIS programs will take it for the CRS ",
        "of this map too. If that is wrong, choose another name."));
  }
  else if (!PrjPasses(prj, isSame))
  {
    throw InputError(Text(whose, ", and holds another CRS than this map's. Nothing is written. ",
      "Choose another name, or delete that .prj if nothing needs it."));
  }
  return false;
}

}

std::vector<Message> CommitWithPrj(
  const StagedFiles& files, const std::vector<std::string>& suffixes, const std::string& crs)
{
  const std::string text = PrjText(crs);
  if (!text.empty())
  {
    WriteText(files.Path(".prj"), [&](std::ostream& file) { file << text; });
  }
  std::vector<Message> warnings;
  std::vector<StagedFiles::Move> moves;
  for (const std::string& map : files.Names())
  {
    if (ReplacesPrj(map, crs, text, warnings))
    {
      const std::string prj = FindFile(Stem(map), ".prj");
      moves.push_back({ ".prj", prj.empty() ? Stem(map) + ".prj" : prj });
    }
  }
  files.Commit(suffixes, moves);
  return warnings;
}

}
