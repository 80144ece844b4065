// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TEST_TEST_CASE_H
#define THZ_TEST_TEST_CASE_H

#include "ns3/test.h"

#include <cmath>
#include <functional>
#include <string>

namespace ns3
{

/** A test case with the helpers that the terahertz suites share. */
class ThzTestCase : public TestCase
{
  public:
    explicit ThzTestCase(const std::string& name)
        : TestCase(name)
    {
    }

  protected:
    /**
     * @return the path of a file in the reference data: $THZ_REFERENCE_DATA, or ../shared/data
     * beside the checkout. If the file is absent, the case ends and is reported as skipped.
     */
    static std::string Reference(const std::string& name);

    /** End the case and report it as skipped. */
    [[noreturn]] static void Skip(const std::string& reason);

    /** @return the path of a new temporary file that holds the bytes */
    std::string WriteFile(const std::string& name, const std::string& bytes);

    /** @return the message of the ThzError that the action throws, or "(no error)" */
    static std::string ErrorOf(const std::function<void()>& action);

    /** @return what the action prints on standard error */
    static std::string WarningsOf(const std::function<void()>& action);

  private:
    void DoRun() final;

    /** The test itself. The simulator is destroyed and attribute defaults reset after it. */
    virtual void Body() = 0;
};

/** A suite that THZ_TEST adds cases to. */
class ThzTestSuite : public TestSuite
{
  public:
    using TestSuite::TestSuite;

    /** Take a case. @return true */
    bool Add(TestCase* test);
};

} // namespace ns3

/** Declare the file's suite: "thz-NAME" in thz-NAME-test.cc. */
#define THZ_TEST_SUITE(name) static ns3::ThzTestSuite g_suite(name)

/** Define a case; its body follows. The name says what must hold. */
#define THZ_TEST(name)                                                                             \
    namespace                                                                                      \
    {                                                                                              \
    struct name##Case : ns3::ThzTestCase                                                           \
    {                                                                                              \
        using ThzTestCase::ThzTestCase;                                                            \
        void Body() override;                                                                      \
    };                                                                                             \
    const bool g_added##name = g_suite.Add(new name##Case(#name));                                 \
    }                                                                                              \
    void name##Case::Body()

// NOLINTBEGIN(bugprone-macro-parentheses): the message is a chain of <<
/** Expect a number within a tolerance. Unlike ns-3's own macro, this one fails on NaN. */
#define THZ_EXPECT_NEAR(actual, expected, tolerance, message)                                      \
    do                                                                                             \
    {                                                                                              \
        const double thzActual = (actual);                                                         \
        const double thzExpected = (expected);                                                     \
        const bool isNear = std::abs(thzActual - thzExpected) <= (tolerance);                      \
        NS_TEST_EXPECT_MSG_EQ(isNear,                                                              \
                              true,                                                                \
                              message << ": " << thzActual << ", expected " << thzExpected         \
                                      << " +- " << (tolerance));                                   \
    } while (false)
// NOLINTEND(bugprone-macro-parentheses)

/** Expect a condition. */
#define THZ_EXPECT(condition, message)                                                             \
    NS_TEST_EXPECT_MSG_EQ(static_cast<bool>(condition), true, message)

/** Expect a text to contain a part. */
#define THZ_EXPECT_TEXT(text, part)                                                                \
    do                                                                                             \
    {                                                                                              \
        const std::string& thzText = (text);                                                       \
        THZ_EXPECT(thzText.find(part) != std::string::npos,                                        \
                   "'" << thzText << "' lacks '" << (part) << "'");                                \
    } while (false)

#endif // THZ_TEST_TEST_CASE_H
