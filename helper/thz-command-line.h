// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_COMMAND_LINE_H
#define THZ_COMMAND_LINE_H

#include "ns3/object.h"
#include "ns3/vector.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3
{

/**
 * @ingroup terahertz-helper
 * A strict stand-in for ns-3's CommandLine, with the same --help, --PrintAttributes, global values
 * and --ns3::Type::Attribute=value. A bad argument throws a ThzError that names the flag and what
 * is allowed; ThzRunProgram() prints it. A variable's value is its flag's default.
 *
 * Letter case does not count. If a flag's help states its unit after "in", as in "the power, in W",
 * its value may be typed with any unit of that quantity, such as 10dBm or 2mW.
 */
class ThzCommandLine
{
  public:
    /** Takes a flag's text, and throws ThzError to refuse it. */
    using Reader = std::function<void(const std::string& text)>;

    /**
     * @param name the program's name, or __FILE__
     * @param usage what the program does, for --help
     */
    ThzCommandLine(const std::string& name, const std::string& usage);

    /** @name Flags with a range */
    ///@{
    /**
     * @param name the flag, without dashes
     * @param help its meaning and unit
     * @param value where it goes
     * @param min the least value allowed
     * @param max the greatest
     */
    void AddValue(const std::string& name,
                  const std::string& help,
                  double& value,
                  double min,
                  double max);
    void AddValue(const std::string& name,
                  const std::string& help,
                  uint32_t& value,
                  uint32_t min,
                  uint32_t max);
    ///@}

    /** @name Other flags */
    ///@{
    /**
     * A switch alone means true. A point is x:y:z or x,y,z.
     * @param name the flag, without dashes
     * @param help its meaning and unit
     * @param value where it goes
     */
    void AddValue(const std::string& name, const std::string& help, bool& value);
    void AddValue(const std::string& name, const std::string& help, std::string& value);
    void AddValue(const std::string& name, const std::string& help, Vector& value);
    ///@}

    /**
     * @param name the flag, without dashes
     * @param help its meaning
     * @param value where it goes
     * @param choices the words allowed
     */
    void AddChoice(const std::string& name,
                   const std::string& help,
                   std::string& value,
                   const std::vector<std::string>& choices);

    /**
     * Add a file to write. Parse() refuses one that cannot be written, before any work is done.
     * @param name the flag, without dashes
     * @param help its meaning
     * @param file where it goes; empty means no file
     */
    void AddOutput(const std::string& name, const std::string& help, std::string& file);

    /**
     * @param name the flag, without dashes
     * @param help its meaning
     * @param reader is called each time that the flag is given
     * @param shownDefault the default, for --help
     */
    void AddReader(const std::string& name,
                   const std::string& help,
                   const Reader& reader,
                   const std::string& shownDefault = "");

    /**
     * Read the arguments. --help and ns-3's --Print flags end the program.
     * @param argc as main() has it
     * @param argv as main() has it
     */
    void Parse(int argc, char* argv[]);

    /**
     * @param name a flag, without dashes
     * @return whether Parse() saw it
     */
    bool IsGiven(const std::string& name) const;

    /**
     * @tparam T the class that the object must derive from
     * @param flag the flag that gave the text, without dashes, for a message
     * @param spec as ObjectFactory reads it: "ns3::Type" or "ns3::Type[Name=value|Name=value]";
     * a short name such as "horn" stands for ns3::ThzHornAntennaModel
     * @return a new object
     */
    template <typename T>
    static Ptr<T> Create(const std::string& flag, const std::string& spec)
    {
        return DynamicCast<T>(DoCreate(flag, spec, T::GetTypeId()));
    }

  private:
    /** One of the program's own flags. */
    struct Flag
    {
        std::string name;                 //!< without dashes
        std::string help;                 //!< for --help
        std::string shownDefault;         //!< for --help
        Reader reader;                    //!< takes the text
        bool isSwitch{false};             //!< whether it needs no value
        const std::string* file{nullptr}; //!< the output file that it names
        bool given{false};                //!< whether Parse() saw it
    };

    /** @return Create()'s object, which derives from base */
    static Ptr<Object> DoCreate(const std::string& flag, const std::string& spec, TypeId base);

    /** Act on one argument. */
    void Read(const std::string& argument);

    /** If the argument asks for help, print it and end the program. */
    void PrintIfAsked(const std::string& argument) const;

    std::string m_name;        //!< the program's name
    std::string m_usage;       //!< what it does
    std::vector<Flag> m_flags; //!< its flags
};

/**
 * @ingroup terahertz-helper
 * Run a program, so that an exception, or standard output that cannot be written, becomes one
 * line on standard error. The simulator is destroyed at the end.
 * @param body the program
 * @param argc as main() has it
 * @param argv as main() has it
 * @return for main() to return: what the body returned, or 1 after an error
 */
int ThzRunProgram(int (*body)(int argc, char* argv[]), int argc, char* argv[]);

} // namespace ns3

#endif // THZ_COMMAND_LINE_H
