#ifndef BoundedSurfaces_Qt_ResultLines_h
#define BoundedSurfaces_Qt_ResultLines_h

#include <QString>

#include <vector>

class vtkSMProxy;

namespace bounded::gui
{

struct ResultLine
{
  enum class Kinds
  {
    Error,
    Advice,
    ArrayName,
    Finding
  };

  Kinds Kind;
  QString Heading;
  QString Text;
};

/// Fetches the filter's Result from the server, and words it with the labels of the filter's panel.
/// Empty before the first execution.
std::vector<ResultLine> FetchResultLines(vtkSMProxy* filter);

}

#endif
