// SPDX-License-Identifier: GPL-2.0-only

#include "io/text-file.h"

#include "core/message.h"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <mutex>
#include <set>

namespace ns3::thz
{

namespace
{

namespace utf = boost::locale::utf;

constexpr std::string_view UTF8_MARK = "\xEF\xBB\xBF";

/** The files that have been read. */
struct Inputs
{
    std::mutex mutex;
    std::set<std::filesystem::path> paths; //!< canonical
};

Inputs&
GetInputs()
{
    static Inputs inputs;
    return inputs;
}

std::string
FromUtf16(std::string_view bytes, bool bigEndian, const std::string& name)
{
    std::u16string units;
    for (size_t i = 0; i + 1 < bytes.size(); i += 2)
    {
        const auto high = static_cast<unsigned char>(bytes[bigEndian ? i : i + 1]);
        const auto low = static_cast<unsigned char>(bytes[bigEndian ? i + 1 : i]);
        units.push_back(high << 8 | low);
    }
    std::string text;
    for (auto next = units.cbegin(); next != units.cend();)
    {
        const auto code = utf::utf_traits<char16_t>::decode(next, units.cend());
        if (code == utf::illegal || code == utf::incomplete || bytes.size() % 2 != 0)
        {
            Fail(name, ": not a text file, or damaged UTF-16; save it as UTF-8 text");
        }
        utf::utf_traits<char>::encode(code, std::back_inserter(text));
    }
    return text;
}

/** @return UTF-8 as it is, with each byte that is not UTF-8 read as Latin-1 */
std::string
FromUtf8OrLatin1(std::string_view bytes)
{
    std::string text;
    text.reserve(bytes.size());
    for (auto next = bytes.cbegin(); next != bytes.cend();)
    {
        const auto start = std::find_if(next, bytes.cend(), [](char c) { return c & 0x80; });
        text.append(next, start);
        next = start;
        if (next != bytes.cend())
        {
            auto code = utf::utf_traits<char>::decode(next, bytes.cend());
            if (code == utf::illegal || code == utf::incomplete)
            {
                code = static_cast<unsigned char>(*start);
                next = start + 1;
            }
            utf::utf_traits<char>::encode(code, std::back_inserter(text));
        }
    }
    return text;
}

std::string
ToUtf8(std::string_view bytes, const std::string& name)
{
    if (RemovePrefix(bytes, "\xFF\xFE"))
    {
        return FromUtf16(bytes, false, name);
    }
    if (RemovePrefix(bytes, "\xFE\xFF"))
    {
        return FromUtf16(bytes, true, name);
    }
    // With no mark, UTF-16 shows as a zero in every other byte of its ASCII characters.
    const size_t zero = bytes.substr(0, 64).find('\0');
    if (zero != std::string_view::npos && bytes.size() % 2 == 0)
    {
        const auto head = bytes.substr(0, 256);
        if (4 * static_cast<size_t>(std::count(head.begin(), head.end(), '\0')) > head.size())
        {
            return FromUtf16(bytes, zero % 2 == 0, name);
        }
    }
    return FromUtf8OrLatin1(bytes);
}

} // namespace

std::string
ReadFile(const std::string& path, size_t maxBytes)
{
    std::error_code error;
    const auto status = std::filesystem::status(path, error);
    if (status.type() == std::filesystem::file_type::not_found)
    {
        Fail(path.empty() ? "(empty name)" : path, ": no such file");
    }
    if (!error && !std::filesystem::is_regular_file(status))
    {
        Fail(path,
             std::filesystem::is_directory(status) ? ": is a folder" : ": not a regular file");
    }
    const auto size = std::filesystem::file_size(path, error);
    if (error)
    {
        Fail(path, ": cannot be read: ", error.message());
    }
    if (size > maxBytes)
    {
        Fail(path,
             ": too large: ",
             size,
             " bytes, and the limit is ",
             maxBytes / 1048576.0,
             " MiB");
    }
    std::string bytes(size, '\0');
    std::ifstream file(path, std::ios::binary);
    if (!file.read(bytes.data(), size))
    {
        Fail(path, ": cannot be read; check its permissions");
    }
    const std::lock_guard lock(GetInputs().mutex);
    GetInputs().paths.insert(std::filesystem::canonical(path, error));
    return bytes;
}

bool
HasBeenRead(const std::string& path)
{
    std::error_code error;
    const std::filesystem::path file = std::filesystem::canonical(path, error);
    const std::lock_guard lock(GetInputs().mutex);
    return !error && GetInputs().paths.count(file) > 0;
}

std::string
DecodeText(std::string_view bytes, const std::string& name)
{
    if (bytes.substr(0, 4) == "PK\x03\x04" || bytes.substr(0, 2) == "\x1F\x8B")
    {
        Fail(name, ": a workbook or an archive, not a text file; save it as text, or unpack it");
    }
    const std::string decoded = ToUtf8(bytes, name);
    std::string_view rest = decoded;
    RemoveSuffix(rest, "\x1A"); // the end mark of DOS
    if (rest.find('\0') != std::string_view::npos)
    {
        Fail(name, ": not a text file; allowed: UTF-8, UTF-16 and Latin-1");
    }

    std::string text;
    text.reserve(rest.size());
    while (!rest.empty())
    {
        // Files that were joined have a byte-order mark at the start of a later line too.
        while (RemovePrefix(rest, UTF8_MARK))
        {
        }
        const auto end =
            std::find_if(rest.begin(), rest.end(), [](char c) { return c == '\n' || c == '\r'; });
        text.append(rest.begin(), end);
        rest.remove_prefix(end - rest.begin());
        if (RemovePrefix(rest, "\n") || RemovePrefix(rest, "\r\n") ||
            RemovePrefix(rest, "\r\r\n") || RemovePrefix(rest, "\r"))
        {
            text += '\n';
        }
    }
    return text;
}

std::string
ReadTextFile(const std::string& path, size_t maxBytes)
{
    return DecodeText(ReadFile(path, maxBytes), path);
}

} // namespace ns3::thz
