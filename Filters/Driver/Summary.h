#ifndef BoundedSurfaces_Driver_Summary_h
#define BoundedSurfaces_Driver_Summary_h

// A report in words.

#include "Driver/Report.h"

namespace bounded
{

/// The one sentence that says what was done and proven.
Message Summary(const Report& report);

/// The Summary in short lines, since ParaView's annotations do not wrap.
std::string Caption(const Report& report);

/// The advice of all the reports, each message once.
Advice AdviceOf(const std::vector<Report>& reports);

/// What the panel shows of an execution, as JSON with the messages of ToJson:
/// {"error": message, "advice": [message], "arrays": [{"name": text, "lines": [[label, message]]}]}
std::string ResultAsJson(const Message& error, const std::vector<Report>& reports);

}

#endif
