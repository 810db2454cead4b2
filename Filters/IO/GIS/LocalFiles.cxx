#include "IO/GIS/LocalFiles.h"

#include "IO/Table/Text/Decoder.h"
#include "IO/Table/Text/Fields.h"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace bounded::gis
{

namespace
{

void RequireName(const std::string& name)
{
  if (name.empty())
  {
    throw InputError(Message(Property("FileName"), " is not set."));
  }
}

bool Exists(const std::string& path)
{
  return access(path.c_str(), F_OK) == 0;
}

bool IsSpecial(const std::string& path)
{
  struct stat status = {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

[[noreturn]] void FailToWrite()
{
  throw InputError(Text("The file cannot be written: ", std::strerror(errno), "."));
}

}

std::ifstream OpenFile(const std::string& name)
{
  RequireName(name);
  // Opening a pipe would wait for a writer, and a pipe cannot be read twice.
  if (IsSpecial(name))
  {
    throw InputError("This is a folder or a pipe, and not a regular file.");
  }
  std::ifstream file(name, std::ios::binary);
  if (!file)
  {
    throw InputError(Text("The file cannot be opened: ", std::strerror(errno), "."));
  }
  return file;
}

std::string LocalPath(const std::string& name)
{
  RequireName(name);
  if (table::StartsWith(name, "/vsi") || name.find("://") != std::string::npos)
  {
    throw InputError("Only local files are taken, and not URLs or GDAL's virtual file systems.");
  }
  return name.front() == '/' ? name : "./" + name;
}

std::string Extension(const std::string& name)
{
  const std::size_t dot = name.find_last_of("./");
  return dot != std::string::npos && name[dot] == '.' ? table::Lower(name.substr(dot)) : "";
}

std::string Stem(const std::string& name)
{
  return name.substr(0, name.size() - Extension(name).size());
}

std::string BaseName(const std::string& name)
{
  return name.substr(name.rfind('/') + 1);
}

std::string FindFile(const std::string& stem, const std::string& suffix)
{
  std::string upper = suffix;
  for (char& letter : upper)
  {
    letter -= letter >= 'a' && letter <= 'z' ? 'a' - 'A' : 0;
  }
  for (const std::string& path : { stem + suffix, stem + upper })
  {
    if (Exists(path) && !IsSpecial(path))
    {
      return path;
    }
  }
  return "";
}

std::string ReadText(const std::string& path)
{
  std::ifstream file = OpenFile(path);
  const table::Source source(file, "");
  std::string text;
  for (table::Decoder decoder(source); decoder.AppendTo(text);)
  {
  }
  return text;
}

void WriteText(const std::string& path, const std::function<void(std::ostream&)>& write)
{
  std::ofstream file(path, std::ios::binary);
  file.imbue(std::locale::classic());
  file.precision(std::numeric_limits<double>::max_digits10);
  write(file);
  file.close();
  if (!file)
  {
    FailToWrite();
  }
}

StagedFiles::StagedFiles(const std::string& name)
  : TargetPath(LocalPath(name))
  , Folder(this->TargetPath.substr(0, this->TargetPath.rfind('/')) + "/.saving-XXXXXX")
{
  if (!mkdtemp(this->Folder.data()))
  {
    FailToWrite();
  }
}

StagedFiles::~StagedFiles()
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

std::string StagedFiles::Path(const std::string& suffix) const
{
  return this->Folder + "/map" + suffix;
}

void StagedFiles::Commit(const std::vector<std::string>& suffixes) const
{
  const std::string extension = Extension(this->TargetPath);
  const auto extendsName = [&](const std::string& suffix)
  { return table::StartsWith(suffix, extension); };
  const auto place = [&](const std::string& suffix)
  {
    return extendsName(suffix) ? this->TargetPath + suffix.substr(extension.size())
                               : Stem(this->TargetPath) + suffix;
  };
  for (const std::string& suffix : suffixes)
  {
    const std::string path = place(suffix);
    if (IsSpecial(path) || (Exists(path) && access(path.c_str(), W_OK) != 0))
    {
      throw InputError(Text(path, " is read-only or not a regular file, and is left as it is."));
    }
    if (!extendsName(suffix) && Exists(path) && !Exists(this->TargetPath))
    {
      throw InputError(
        Text(BaseName(path), " is not part of an earlier ", BaseName(this->TargetPath),
          ", and would be lost. Choose another name, or move that file away."));
    }
  }
  for (const std::string& suffix : suffixes)
  {
    const std::string staged = this->Path(suffix), path = place(suffix);
    if (Exists(staged) ? std::rename(staged.c_str(), path.c_str()) != 0
                       : Exists(path) && unlink(path.c_str()) != 0)
    {
      FailToWrite();
    }
  }
}

}
