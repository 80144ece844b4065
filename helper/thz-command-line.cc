// SPDX-License-Identifier: GPL-2.0-only

#include "thz-command-line.h"

#include "core/quantity.h"
#include "helper/output-file.h"
#include "helper/parse.h"

#include "ns3/command-line.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cstdio>
#include <iostream>

namespace ns3
{

using thz::Fail;
using thz::Text;

namespace
{

/** "--name=value", taken apart. Like ns-3, this accepts one dash too. */
struct Argument
{
    explicit Argument(const std::string& text)
    {
        const size_t start = std::min({text.find_first_not_of('-'), text.size(), size_t{2}});
        const size_t equals = text.find('=');
        name = start > 0 ? text.substr(start, equals - start) : "";
        hasValue = equals != std::string::npos;
        value = hasValue ? text.substr(equals + 1) : "";
    }

    std::string name;
    std::string value;
    bool hasValue;
};

} // namespace

ThzCommandLine::ThzCommandLine(const std::string& name, const std::string& usage)
    : m_name(name),
      m_usage(usage)
{
}

void
ThzCommandLine::AddValue(const std::string& name,
                         const std::string& help,
                         double& value,
                         double min,
                         double max)
{
    const auto read = [&value, min, max, unit = thz::FindUnit(help)](auto& text) {
        value = thz::ReadNumber(text, min, max, unit);
    };
    AddReader(name, help, read, Text(value));
}

void
ThzCommandLine::AddValue(const std::string& name,
                         const std::string& help,
                         uint32_t& value,
                         uint32_t min,
                         uint32_t max)
{
    const auto read = [&value, min, max](auto& text) { value = thz::ReadCount(text, min, max); };
    AddReader(name, help, read, Text(value));
}

void
ThzCommandLine::AddValue(const std::string& name, const std::string& help, bool& value)
{
    const auto read = [&value](auto& text) { value = thz::ReadBoolean(text); };
    AddReader(name, help, read, value ? "true" : "false");
    m_flags.back().isSwitch = true;
}

void
ThzCommandLine::AddValue(const std::string& name, const std::string& help, std::string& value)
{
    const auto read = [&value](auto& text) { value = text; };
    AddReader(name, help, read, value);
}

void
ThzCommandLine::AddValue(const std::string& name, const std::string& help, Vector& value)
{
    const auto read = [&value, unit = thz::FindUnit(help)](auto& text) {
        value = thz::ReadPoint(text, unit.empty() ? "m" : unit);
    };
    AddReader(name, help, read, Text(value));
}

void
ThzCommandLine::AddChoice(const std::string& name,
                          const std::string& help,
                          std::string& value,
                          const std::vector<std::string>& choices)
{
    const auto read = [&value, choices](const std::string& text) {
        const auto choice = thz::MatchName(choices, text);
        if (!choice)
        {
            Fail("'", text, "' is not allowed; give one of ", thz::JoinNames(choices));
        }
        value = *choice;
    };
    AddReader(name, Text(help, ": ", thz::JoinNames(choices)), read, value);
}

void
ThzCommandLine::AddOutput(const std::string& name, const std::string& help, std::string& file)
{
    AddValue(name, help, file);
    m_flags.back().file = &file;
}

void
ThzCommandLine::AddReader(const std::string& name,
                          const std::string& help,
                          const Reader& reader,
                          const std::string& shownDefault)
{
    m_flags.push_back({name, help, shownDefault, reader});
}

void
ThzCommandLine::Parse(int argc, char* argv[])
{
    for (int i = 1; i < argc; ++i)
    {
        PrintIfAsked(argv[i]);
    }
    for (int i = 1; i < argc; ++i)
    {
        Read(argv[i]);
    }
    for (const Flag& flag : m_flags)
    {
        if (flag.file && !flag.file->empty())
        {
            thz::InContext("--" + flag.name, [&] { thz::CheckWritable(*flag.file); });
        }
    }
}

bool
ThzCommandLine::IsGiven(const std::string& name) const
{
    return std::any_of(m_flags.begin(), m_flags.end(), [&](const Flag& flag) {
        return flag.name == name && flag.given;
    });
}

Ptr<Object>
ThzCommandLine::DoCreate(const std::string& flag, const std::string& spec, TypeId base)
{
    return thz::InContext("--" + flag, [&] { return thz::ReadObject(spec, base); });
}

void
ThzCommandLine::Read(const std::string& text)
{
    const Argument argument(text);
    const std::string context = "--" + argument.name;
    std::vector<std::string> names;
    for (const Flag& flag : m_flags)
    {
        names.push_back("--" + flag.name);
    }
    const auto meant = thz::MatchName(names, context);
    for (Flag& flag : m_flags)
    {
        if ("--" + flag.name == meant)
        {
            if (!argument.hasValue && !flag.isSwitch)
            {
                Fail(context, " needs a value, as ", context, "=VALUE: ", flag.help);
            }
            flag.given = true;
            thz::InContext(context,
                           [&] { flag.reader(argument.hasValue ? argument.value : "true"); });
            return;
        }
    }
    if (!thz::InContext(context,
                        [&] { return thz::SetDefaultText(argument.name, argument.value); }))
    {
        names.insert(names.end(), {"--ns3::Type::Attribute", "--help"});
        Fail("'", text, "' is not a flag; allowed: ", thz::JoinNames(names));
    }
}

void
ThzCommandLine::PrintIfAsked(const std::string& text) const
{
    Argument argument(text == "-h" ? "--help" : text);
    const std::vector<std::string> requests{"help",
                                            "PrintHelp",
                                            "version",
                                            "PrintVersion",
                                            "PrintGroups",
                                            "PrintGroup",
                                            "PrintTypeIds",
                                            "PrintGlobals",
                                            "PrintAttributes"};
    const auto isOwn = [&](const Flag& flag) { return flag.name == argument.name; };
    const auto request = thz::MatchName(requests, argument.name);
    if (!request ||
        (request != argument.name && std::any_of(m_flags.begin(), m_flags.end(), isOwn)))
    {
        return;
    }
    argument.name = *request;
    if (argument.name == "PrintAttributes")
    {
        argument.value = thz::InContext("--PrintAttributes",
                                        [&] { return thz::ReadType(argument.value).GetName(); });
    }
    CommandLine printer(m_name);
    printer.Usage(m_usage);
    const auto ignore = [](const std::string&) { return true; };
    for (const Flag& flag : m_flags)
    {
        printer.AddValue(flag.name, flag.help, ignore, flag.shownDefault);
    }
    printer.Parse({m_name, Text("--", argument.name, "=", argument.value)});
}

int
ThzRunProgram(int (*body)(int argc, char* argv[]), int argc, char* argv[])
{
    int status = 1;
    try
    {
        status = body(argc, argv);
        if (!std::cout.flush() || std::fflush(stdout) != 0 || std::ferror(stdout))
        {
            Fail("cannot write to standard output");
        }
    }
    catch (const std::exception& error)
    {
        const std::string path = argc > 0 ? argv[0] : "terahertz";
        const bool memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
        std::cerr << thz::OneLine(Text(path.substr(path.rfind('/') + 1),
                                       ": ",
                                       memory ? "out of memory" : error.what())) +
                         '\n';
        status = 1;
    }
    Simulator::Destroy();
    return status;
}

} // namespace ns3
