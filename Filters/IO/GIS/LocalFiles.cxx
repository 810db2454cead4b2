#include "IO/GIS/LocalFiles.h"

#include "IO/Table/Text/Decoder.h"
#include "IO/Table/Text/Fields.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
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

void FailToWrite()
{
  throw InputError(Text("The file cannot be written: ", std::strerror(errno), "."));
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

std::string FollowLinks(std::string path)
{
  constexpr int mostLinks = 40; // as for Linux itself
  for (int i = 0; i < mostLinks; ++i)
  {
    std::string target(PATH_MAX, '\0');
    const ssize_t length = readlink(path.c_str(), target.data(), target.size());
    if (length <= 0)
    {
      return path;
    }
    target.resize(length);
    path.replace(target.front() == '/' ? 0 : path.rfind('/') + 1, std::string::npos, target);
  }
  errno = ELOOP;
  FailToWrite();
}

bool IsSameFile(const std::string& first, const std::string& second)
{
  struct stat a = {}, b = {};
  return stat(first.c_str(), &a) == 0 && stat(second.c_str(), &b) == 0 && a.st_dev == b.st_dev &&
    a.st_ino == b.st_ino;
}

}
