// SPDX-License-Identifier: GPL-2.0-only

// ns-3's runner, with one change. It knows only PASS and FAIL, so a case that has printed
// "SKIP name: reason" would be listed as passed. Here it is listed, and counted, as skipped.

#include "ns3/test.h"

#include <iostream>
#include <set>
#include <string>

namespace
{

/** While in scope, stands between standard output and the terminal. */
class Report : public std::streambuf
{
  public:
    Report()
        : m_out(std::cout.rdbuf(this))
    {
    }

    ~Report() override
    {
        std::cout.rdbuf(m_out.rdbuf());
        std::cout << m_line;
        if (m_passed + m_failed > 0 || m_skips > 0)
        {
            // Only --verbose lists the cases.
            std::cout << (m_passed + m_failed > 0 ? std::to_string(m_passed) + " passed, " +
                                                        std::to_string(m_failed) + " failed, "
                                                  : "")
                      << m_skips << " skipped" << std::endl;
        }
    }

  private:
    int overflow(int character) override
    {
        m_line += static_cast<char>(character);
        if (character == '\n')
        {
            Count();
            m_out << m_line << std::flush;
            m_line.clear();
        }
        return character;
    }

    void Count()
    {
        if (m_line.rfind("SKIP ", 0) == 0)
        {
            m_skipped.insert(m_line.substr(5, m_line.find(':') - 5));
            ++m_skips;
        }
        if (m_line.rfind("  PASS ", 0) == 0 &&
            m_skipped.erase(m_line.substr(7, m_line.find(' ', 7) - 7)) > 0)
        {
            m_line.replace(2, 4, "SKIP");
        }
        m_passed += m_line.rfind("  PASS ", 0) == 0 ? 1 : 0;
        m_failed += m_line.rfind("  FAIL ", 0) == 0 ? 1 : 0;
    }

    std::ostream m_out;
    std::string m_line;              //!< so far
    std::set<std::string> m_skipped; //!< the cases that are not yet listed
    int m_passed{0};
    int m_failed{0};
    int m_skips{0};
};

} // namespace

int
main(int argc, char* argv[])
{
    Report report;
    return ns3::TestRunner::Run(argc, argv);
}
