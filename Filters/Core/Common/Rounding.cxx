#include "Core/Common/Rounding.h"

#include "Core/Common/Errors.h"

namespace bounded
{

void RejectSample(double excess)
{
  throw CertificateError(Text("A sample is outside its proven bound by ", excess,
    ", which is more than rounding, so there is no output. Please report this with the data."));
}

}
