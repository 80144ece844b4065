// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_MESSAGE_H
#define THZ_CORE_MESSAGE_H

#include "thz-error.h"

#include <locale>
#include <sstream>
#include <string>

namespace ns3::thz
{

/** @return the parts streamed into one string, whatever the program's locale */
template <typename... Parts>
std::string
Text(const Parts&... parts)
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    (text << ... << parts);
    return text.str();
}

/** Throw a ThzError whose message is the parts. */
template <typename... Parts>
[[noreturn]] void
Fail(const Parts&... parts)
{
    throw ThzError(Text(parts...));
}

/** @return a frequency for people, such as "300 GHz" or "1.5 THz" */
std::string FormatFrequency(double hertz);

/** Print a warning on standard error, once for each key in a process. Thread-safe. */
void WarnOnce(const std::string& key, const std::string& message);

/**
 * Say why an attribute's value is refused. ns-3 itself reports only that it could not be set.
 * The reason goes to standard error, or to the RefusalCatcher in scope.
 */
void ReportRefusal(const std::string& reason);

/** While in scope, takes this thread's refusals, so that its owner can make one message. */
class RefusalCatcher
{
  public:
    RefusalCatcher();
    ~RefusalCatcher();
    RefusalCatcher(const RefusalCatcher&) = delete;
    RefusalCatcher& operator=(const RefusalCatcher&) = delete;

    std::string reason; //!< the last refusal, or empty

  private:
    RefusalCatcher* m_outer; //!< the catcher that was in scope before
};

} // namespace ns3::thz

#endif // THZ_CORE_MESSAGE_H
