// SPDX-License-Identifier: GPL-2.0-only

#include "test/test-case.h"

#include "ns3/config.h"
#include "ns3/simulator.h"
#include "ns3/thz-error.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>

namespace ns3
{

namespace
{
/** Thrown by Skip(). */
struct Skipped : std::runtime_error
{
    using std::runtime_error::runtime_error;
};
} // namespace

std::string
ThzTestCase::Reference(const std::string& name)
{
    const char* folder = std::getenv("THZ_REFERENCE_DATA");
    std::string path = (folder ? folder : THZ_SOURCE_DIR "/../shared/data") + ("/" + name);
    if (!std::filesystem::exists(path))
    {
        Skip("no reference data " + name);
    }
    return path;
}

void
ThzTestCase::Skip(const std::string& reason)
{
    throw Skipped(reason);
}

std::string
ThzTestCase::WriteFile(const std::string& name, const std::string& bytes)
{
    const std::filesystem::path path = CreateTempDirFilename(name);
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path, std::ios::binary) << bytes;
    return path;
}

std::string
ThzTestCase::ErrorOf(const std::function<void()>& action)
{
    try
    {
        action();
    }
    catch (const ThzError& error)
    {
        return error.what();
    }
    return "(no error)";
}

std::string
ThzTestCase::WarningsOf(const std::function<void()>& action)
{
    std::ostringstream text;
    const auto restore = [](std::streambuf* buffer) { std::cerr.rdbuf(buffer); };
    const std::unique_ptr<std::streambuf, decltype(restore)> old(std::cerr.rdbuf(text.rdbuf()),
                                                                 restore);
    action();
    return text.str();
}

void
ThzTestCase::DoRun()
{
    try
    {
        Body();
    }
    catch (const Skipped& skipped)
    {
        std::cout << "SKIP " << GetName() << ": " << skipped.what() << std::endl;
    }
    catch (const std::exception& error)
    {
        THZ_EXPECT(false, "unexpected exception: " << error.what());
    }
    Simulator::Destroy();
    Config::Reset();
}

bool
ThzTestSuite::Add(TestCase* test)
{
    AddTestCase(test);
    return true;
}

} // namespace ns3
