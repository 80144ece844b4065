// SPDX-License-Identifier: GPL-2.0-only

#include "helper/output-file.h"

#include "core/message.h"
#include "io/text-file.h"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <iomanip>
#include <unistd.h>

namespace ns3::thz
{

namespace
{

namespace fs = std::filesystem;

/** While in scope, holds back the signals by which a user or a job scheduler ends a program. */
class Uninterrupted
{
  public:
    Uninterrupted()
    {
        sigset_t held;
        sigemptyset(&held);
        for (int signal : {SIGINT, SIGTERM, SIGHUP, SIGXFSZ})
        {
            sigaddset(&held, signal);
        }
        pthread_sigmask(SIG_BLOCK, &held, &m_before);
    }

    ~Uninterrupted()
    {
        pthread_sigmask(SIG_SETMASK, &m_before, nullptr);
    }

  private:
    sigset_t m_before{};
};

[[noreturn]] void
FailToWrite(const std::string& path, int error)
{
    Fail("cannot write '", path, "': ", std::strerror(error));
}

/** @return whether the path is a device or a pipe, which is written and never replaced */
bool
IsStream(const std::string& path)
{
    std::error_code ignored;
    return fs::is_other(fs::status(path, ignored));
}

/** @return the file that the path leads to, so that a link to it stays a link */
fs::path
Resolve(const std::string& path)
{
    std::error_code error;
    const fs::path target = fs::canonical(path, error);
    return error ? fs::path(path) : target;
}

/** @return a new file beside the target, and its name */
std::pair<FILE*, fs::path>
OpenDraft(const fs::path& target, const std::string& path)
{
    for (int attempt = 0;; ++attempt)
    {
        const fs::path draft = target.parent_path() / Text(".thz-", getpid(), "-", attempt);
        if (FILE* file = std::fopen(draft.c_str(), "wbx"))
        {
            return {file, draft};
        }
        if (errno != EEXIST)
        {
            FailToWrite(path, errno);
        }
    }
}

/** @return 0, or the errno of the step that failed */
int
WriteAndClose(FILE* file, std::string_view bytes, bool toDisk)
{
    const bool written = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() &&
                         std::fflush(file) == 0 && (!toDisk || fsync(fileno(file)) == 0);
    const int error = written ? 0 : errno;
    return std::fclose(file) != 0 && written ? errno : error;
}

} // namespace

void
CheckWritable(const std::string& path)
{
    std::error_code ignored;
    if (path.empty() || fs::is_directory(path, ignored))
    {
        FailToWrite(path, path.empty() ? ENOENT : EISDIR);
    }
    if (HasBeenRead(path))
    {
        Fail("cannot write '", path, "': it is an input of this run; choose another name");
    }
    if (access(path.c_str(), W_OK) != 0 && errno != ENOENT)
    {
        FailToWrite(path, errno);
    }
    if (!IsStream(path))
    {
        const Uninterrupted guard;
        const auto [file, draft] = OpenDraft(Resolve(path), path);
        std::fclose(file);
        fs::remove(draft, ignored);
    }
}

void
WriteWholeFile(const std::string& path, std::string_view bytes)
{
    CheckWritable(path);
    if (IsStream(path))
    {
        FILE* file = std::fopen(path.c_str(), "wb");
        if (const int error = file ? WriteAndClose(file, bytes, false) : errno)
        {
            FailToWrite(path, error);
        }
        return;
    }

    const Uninterrupted guard;
    const fs::path target = Resolve(path);
    const auto [file, draft] = OpenDraft(target, path);
    std::error_code ignored;
    if (const fs::file_status old = fs::status(target, ignored); fs::exists(old))
    {
        fs::permissions(draft, old.permissions(), ignored);
    }
    int error = WriteAndClose(file, bytes, true);
    if (error == 0 && std::rename(draft.c_str(), target.c_str()) != 0)
    {
        error = errno;
    }
    if (error != 0)
    {
        fs::remove(draft, ignored);
        FailToWrite(path, error);
    }
}

std::string
OneLine(std::string text)
{
    const auto isControl = [](unsigned char c) { return c < ' ' || c == 0x7f; };
    std::replace_if(text.begin(), text.end(), isControl, ' ');
    return text;
}

std::string
CsvNumber(double value)
{
    char digits[32];
    std::snprintf(digits, sizeof(digits), "%.12g", value + 0.0); // adding 0 turns -0 into 0
    std::string text = digits;
    std::replace(text.begin(), text.end(), ',', '.');
    return text;
}

std::string
CsvText(const std::string& text)
{
    std::string field = OneLine(text);
    const size_t first = field.find_first_not_of(' ');
    if (first != std::string::npos && std::strchr("=+-@", field[first]))
    {
        field.insert(0, 1, '\'');
    }
    if (field.find_first_of(",;\"") == std::string::npos)
    {
        return field;
    }
    std::string quoted = "\"";
    for (char c : field)
    {
        quoted.append(c == '"' ? 2 : 1, c);
    }
    return quoted + '"';
}

std::string
WithPrefix(double value, const std::string& unit)
{
    if (std::isinf(value))
    {
        return "infinite";
    }
    const char* const prefixes[] = {"f", "p", "n", "u", "m", "", "k", "M", "G", "T"};
    const double rounded = std::abs(value) * (1 + 5e-5); // so that 999.99 m becomes 1 km
    const int power = value == 0 ? 0 : std::clamp<int>(std::floor(std::log10(rounded) / 3), -5, 4);
    return Text(std::setprecision(4),
                value / std::pow(1000, power),
                " ",
                prefixes[power + 5],
                unit);
}

std::string
Decibels(double level, const std::string& unit)
{
    return Text(std::fixed, std::setprecision(2), level, " ", unit);
}

} // namespace ns3::thz
