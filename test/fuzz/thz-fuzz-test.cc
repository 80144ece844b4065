// SPDX-License-Identifier: GPL-2.0-only

// Replays test/fuzz/samples. A file named good-* must be read, and one named bad-* refused. The
// fuzzer's findings are kept there. TryReader() throws if a reader breaks one of its rules.

#include "io/text-file.h"
#include "test/fuzz/readers.h"
#include "test/test-case.h"

#include <filesystem>

using namespace ns3;

THZ_TEST_SUITE("thz-fuzz");

namespace
{

struct Sample
{
    std::string reader;
    std::string name;
    std::string bytes;

    bool IsGood() const
    {
        return name.rfind("good-", 0) == 0;
    }
};

std::vector<Sample>
GetSamples()
{
    std::vector<Sample> samples;
    for (const std::string& reader : GetReaderNames())
    {
        for (const auto& file :
             std::filesystem::directory_iterator(THZ_SOURCE_DIR "/test/fuzz/samples/" + reader))
        {
            samples.push_back(
                {reader, file.path().filename(), thz::ReadFile(file.path(), 1 << 20)});
        }
    }
    return samples;
}

} // namespace

THZ_TEST(GoodSamplesAreReadAndBadOnesRefused)
{
    const std::string folder = std::filesystem::path(WriteFile("empty", "")).parent_path();
    WarningsOf([&] {
        for (const Sample& sample : GetSamples())
        {
            const std::string message = TryReader(sample.reader, sample.bytes, folder);
            THZ_EXPECT(message.empty() == sample.IsGood(),
                       sample.reader << "/" << sample.name << ": '" << message << "'");
        }
    });
}

THZ_TEST(CutOffFilesBreakNoRuleAndEmptyOnesAreRefused)
{
    const std::string folder = std::filesystem::path(WriteFile("empty", "")).parent_path();
    WarningsOf([&] {
        for (const Sample& sample : GetSamples())
        {
            THZ_EXPECT_TEXT(TryReader(sample.reader, "", folder), "input");
            for (size_t size = 1; sample.IsGood() && size < sample.bytes.size(); size += 7)
            {
                TryReader(sample.reader, sample.bytes.substr(0, size), folder);
            }
        }
    });
}
