// SPDX-License-Identifier: GPL-2.0-only

// The entry points for libFuzzer. .ci/fuzz builds and runs them.

#include "test/fuzz/readers.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <random>
#include <stdexcept>

namespace
{

std::string
GetSetting(const std::string& name)
{
    const char* value = std::getenv(name.c_str());
    if (!value)
    {
        throw std::runtime_error(name + " is not set; run .ci/fuzz");
    }
    return value;
}

/** Put a number that strains arithmetic in the place of one in the text. */
void
ReplaceNumber(std::string& text, std::minstd_rand& random)
{
    static const std::vector<std::string> numbers{
        "0",       "-0",         "1",          "-1",     "2",      "0.5",         "90",
        "180",     "360",        "1e-9",       "1e-6",   "1e-3",   "1e3",         "1e6",
        "9999999", "1e12",       "1e-30",      "1e-300", "5e-324", "1e30",        "1e308",
        "-1e308",  "2147483648", "4294967296", "nan",    "inf",    "1.0000000001"};
    const size_t digit = text.find_first_of("0123456789", random() % text.size());
    if (digit != std::string::npos)
    {
        const size_t start = text.find_last_not_of("0123456789.-", digit) + 1;
        const size_t end = text.find_first_not_of("0123456789.eE+-", digit);
        text.replace(start, end - start, numbers[random() % numbers.size()]);
    }
}

} // namespace

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t maxSize);

/** Random bytes seldom make another valid number, so half of all changes do that. */
extern "C" size_t
LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned int seed)
{
    std::minstd_rand random(seed);
    if (size == 0 || random() % 2 == 0)
    {
        return LLVMFuzzerMutate(data, size, maxSize);
    }
    std::string text(data, data + size);
    ReplaceNumber(text, random);
    size = std::min(text.size(), maxSize);
    std::copy_n(text.begin(), size, data);
    return size;
}

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    static const std::string reader = GetSetting("THZ_FUZZ_READER");
    static const std::string folder = GetSetting("THZ_FUZZ_FOLDER");
    ns3::TryReader(reader, std::string(data, data + size), folder);
    return 0;
}
