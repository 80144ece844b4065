// SPDX-License-Identifier: GPL-2.0-only

#include "helper/gnuplot.h"

#include "core/message.h"
#include "helper/output-file.h"
#include "io/text-file.h"

#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>
#include <memory>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

extern char** environ; // NOLINT(readability-redundant-declaration): not every unistd.h has it

namespace ns3::thz
{

namespace
{

/** A temporary file with no name, which vanishes however the program ends. */
class Scratch
{
  public:
    explicit Scratch(const std::string& bytes = "")
        : m_file(std::tmpfile(), [](FILE* file) { std::fclose(file); })
    {
        if (!m_file || std::fwrite(bytes.data(), 1, bytes.size(), m_file.get()) != bytes.size() ||
            std::fseek(m_file.get(), 0, SEEK_SET) != 0)
        {
            Fail("cannot write a temporary file for gnuplot: ", std::strerror(errno));
        }
    }

    int GetDescriptor() const
    {
        return fileno(m_file.get());
    }

    std::string Read() const
    {
        std::string bytes;
        char block[4096];
        ssize_t count = 0;
        while ((count = pread(GetDescriptor(), block, sizeof(block), bytes.size())) > 0)
        {
            bytes.append(block, count);
        }
        return bytes;
    }

  private:
    std::unique_ptr<FILE, void (*)(FILE*)> m_file;
};

/**
 * Run a program with one option, and no shell. Throws ThzError if it cannot start.
 * @return its wait status, or nothing if it is not installed
 */
std::optional<int>
Run(std::string program,
    std::string option,
    const Scratch& input,
    const Scratch& output,
    const Scratch& messages)
{
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, input.GetDescriptor(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, output.GetDescriptor(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, messages.GetDescriptor(), STDERR_FILENO);

    char* arguments[] = {program.data(), option.data(), nullptr};
    pid_t child = 0;
    const int error = posix_spawnp(&child, program.c_str(), &streams, nullptr, arguments, environ);
    posix_spawn_file_actions_destroy(&streams);
    if (error == ENOENT)
    {
        return std::nullopt;
    }
    if (error != 0)
    {
        Fail("cannot start ", program, ": ", std::strerror(error));
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
    {
    }
    return status;
}

/** @return for each character whether an installed font has it, as fontconfig says */
std::vector<bool>
FindCharacters()
{
    constexpr uint32_t COUNT = 0x110000;
    const Scratch output;
    const bool isKnown = Run("fc-list", "--format=%{charset} ", Scratch(), output, Scratch()) == 0;
    // With no one to ask, Latin, Greek and Cyrillic are safe.
    const std::string ranges = isKnown ? output.Read() : "20-4ff 2000-22ff";
    std::vector<bool> has(COUNT);
    std::string_view rest = ranges;
    for (auto range = TakeWord(rest); !range.empty(); range = TakeWord(rest))
    {
        uint32_t first = 0;
        const char* end = range.data() + range.size();
        const char* dash = std::from_chars(range.data(), end, first, 16).ptr;
        uint32_t last = first;
        std::from_chars(dash == end ? end : dash + 1, end, last, 16);
        for (uint32_t code = first; code <= std::min(last, COUNT - 1); ++code)
        {
            has[code] = true;
        }
    }
    return has;
}

} // namespace

std::string
GnuplotText(const std::string& text)
{
    // Octal escapes are read after quotes, backticks and macros, so none of those survives.
    std::string quoted = "\"";
    for (unsigned char c : OneLine(text))
    {
        quoted += {'\\', char('0' + c / 64), char('0' + c / 8 % 8), char('0' + c % 8)};
    }
    return quoted + '"';
}

std::string
KeepDrawable(const std::string& text)
{
    std::u32string codes = boost::locale::conv::utf_to_utf<char32_t>(text);
    for (char32_t& code : codes)
    {
        if (code < 0x80)
        {
            continue;
        }
        static const std::vector<bool> has = FindCharacters();
        if (!has[code])
        {
            WarnOnce("fonts",
                     "no installed font has all the characters of '" + text +
                         "'; install one, such as Debian's fonts-noto or fonts-noto-cjk, or draw "
                         "an SVG");
            code = '?';
        }
    }
    return boost::locale::conv::utf_to_utf<char>(codes);
}

std::optional<std::string>
RunGnuplot(const std::string& script, const std::string& file)
{
    const Scratch output;
    const Scratch messages;
    const auto status = Run("gnuplot", "--default-settings", Scratch(script), output, messages);
    if (!status)
    {
        return std::nullopt;
    }
    if (status != 0)
    {
        const std::string all(Trim(messages.Read()));
        Fail("gnuplot could not draw '", file, "': ", Trim(all.substr(all.rfind('\n') + 1)));
    }
    return output.Read();
}

} // namespace ns3::thz
