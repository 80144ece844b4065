// SPDX-License-Identifier: GPL-2.0-only

#include "helper/gnuplot.h"

#include "core/message.h"
#include "helper/output-file.h"
#include "io/text-file.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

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

std::optional<std::string>
RunGnuplot(const std::string& script, const std::string& file)
{
    const Scratch input(script);
    const Scratch output;
    const Scratch messages;
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, input.GetDescriptor(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, output.GetDescriptor(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, messages.GetDescriptor(), STDERR_FILENO);

    char program[] = "gnuplot";
    char option[] = "--default-settings";
    char* arguments[] = {program, option, nullptr};
    pid_t child = 0;
    const int error = posix_spawnp(&child, program, &streams, nullptr, arguments, environ);
    posix_spawn_file_actions_destroy(&streams);
    if (error == ENOENT)
    {
        return std::nullopt;
    }
    if (error != 0)
    {
        Fail("cannot start gnuplot to draw '", file, "': ", std::strerror(error));
    }

    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
    {
    }
    if (status != 0)
    {
        const std::string all(Trim(messages.Read()));
        Fail("gnuplot could not draw '", file, "': ", Trim(all.substr(all.rfind('\n') + 1)));
    }
    return output.Read();
}

} // namespace ns3::thz
