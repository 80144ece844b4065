// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"

#include <cmath>
#include <iostream>
#include <mutex>
#include <set>

namespace ns3::thz
{

namespace
{
thread_local RefusalCatcher* g_catcher = nullptr;
}

std::string
FormatFrequency(double hertz)
{
    const double size = std::abs(hertz);
    return size >= 1e12  ? Text(hertz / 1e12, " THz")
           : size >= 1e9 ? Text(hertz / 1e9, " GHz")
           : size >= 1e6 ? Text(hertz / 1e6, " MHz")
                         : Text(hertz, " Hz");
}

void
WarnOnce(const std::string& key, const std::string& message)
{
    static std::mutex mutex;
    static std::set<std::string> seen;
    const std::lock_guard lock(mutex);
    if (seen.insert(key).second)
    {
        std::cerr << "terahertz: warning: " << message << std::endl;
    }
}

void
ReportRefusal(const std::string& reason)
{
    if (g_catcher)
    {
        g_catcher->reason = reason;
    }
    else
    {
        std::cerr << "terahertz: " << reason << std::endl;
    }
}

RefusalCatcher::RefusalCatcher()
    : m_outer(g_catcher)
{
    g_catcher = this;
}

RefusalCatcher::~RefusalCatcher()
{
    g_catcher = m_outer;
}

} // namespace ns3::thz
