#ifndef BoundedSurfaces_Core_Common_Errors_h
#define BoundedSurfaces_Core_Common_Errors_h

#include "Core/Common/Message.h"

#include <memory>
#include <stdexcept>

namespace bounded
{

/// A failure whose message is written for the user: it names the cause and the way out.
class Error : public std::runtime_error
{
public:
  explicit Error(const Message& message)
    : std::runtime_error(Worded(message))
    , Shared(std::make_shared<Message>(message))
  {
  }

  const Message& Content() const { return *this->Shared; }

private:
  /// So that copying an exception cannot throw.
  std::shared_ptr<const Message> Shared;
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
