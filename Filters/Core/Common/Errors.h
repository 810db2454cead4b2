#ifndef BoundedSurfaces_Core_Common_Errors_h
#define BoundedSurfaces_Core_Common_Errors_h

#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>

namespace bounded
{

/// Joins the parts as a stream would, with ten digits and in no locale's manner.
template <typename... Parts>
std::string Text(const Parts&... parts)
{
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream.precision(10);
  (stream << ... << parts);
  return stream.str();
}

/// A failure whose message is written for the user: it names the cause and the way out.
class Error : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/// The data or the settings cannot be served.
class InputError : public Error
{
public:
  using Error::Error;
};

/// The work would not fit in the memory allowed.
class MemoryRefusal : public Error
{
public:
  using Error::Error;
};

/// A finished surface could not be proven to keep its promise.
class CertificateError : public Error
{
public:
  using Error::Error;
};

/// The user stopped the work. Not an error: nothing is reported.
class Aborted : public std::exception
{
public:
  const char* what() const noexcept override { return "aborted"; }
};

}

#endif
