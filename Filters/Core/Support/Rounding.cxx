#include "Core/Support/Rounding.h"

#include "Core/Support/Errors.h"

namespace bounded
{

void RejectSample(double excess)
{
  throw CertificateError(Text("A sample is outside its proven bound by ", excess,
    ", which is more than rounding, so there is no output. Please report this with the data."));
}

}
