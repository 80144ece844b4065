// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_LINK_LINK_H
#define THZ_LINK_LINK_H

#include "helper/link-setup.h"

#include "ns3/thz-capacity.h"
#include "ns3/thz-mimo.h"

#include <array>
#include <iosfwd>

namespace ns3::thz::tool
{

/** The names of ThzPath::Kind. */
inline constexpr std::array KINDS{"direct", "specular", "diffuse", "diffracted", "reconfigured"};

/** What thz-link was asked. */
struct Options : LinkOptions
{
    Vector txPosition{2, 3, 5};   //!< m
    Vector rxPosition{4, 4, 6};   //!< m
    Vector txVelocity;            //!< m/s
    Vector rxVelocity;            //!< m/s
    std::string print{"summary"}; //!< the output
    std::string taper{"hann"};    //!< the impulse response's window
    double windowLoss{10};        //!< the most absorption in a transmission window, dB
    double dynamicRange{30};      //!< of the maximum excess delay, dB
};

/** One link, and what the outputs ask of it. */
struct Link
{
    /** @param options what to set up */
    explicit Link(const Options& options);

    ThzEnd GetTx() const;                       //!< @return the transmitter, aimed
    ThzEnd GetRx() const;                       //!< @return the receiver, aimed
    bool Moves() const;                         //!< @return whether either end has a velocity
    Ptr<const ThzMedium> GetMeanMedium() const; //!< @return the medium between the ends
    double GetDistance() const;                 //!< @return m
    double GetCentre() const;                   //!< @return the band's centre, Hz
    std::vector<double> GetBins() const;        //!< @return the bins' centres, Hz
    std::vector<ThzPath> GetLobes() const;      //!< @return the paths, one for each diffuse lobe
    std::vector<ThzPath> GetElements() const;   //!< @return the paths, with the lobes cut up

    /** The link in each bin, and in all. */
    struct Spectrum
    {
        Ptr<SpectrumValue> gain;  //!< linear
        Ptr<SpectrumValue> noise; //!< W/Hz
        ThzLinkBudget budget;     //!< what follows from them
    };

    Spectrum GetSpectrum() const; //!< @return the spectrum

    ThzMimoBudget GetMimoBudget() const; //!< @return the eigenmodes in each bin, and their capacity

    Options options; //!< as a sweep has left them
    LinkSetup setup; //!< the objects
};

/** One output's table, column by column. */
struct Sheet
{
    /** A column of numbers or of texts. */
    struct Column
    {
        std::string name;               //!< with its unit
        std::vector<double> numbers;    //!< empty for texts
        std::vector<std::string> texts; //!< empty for numbers
    };

    /** Add a column of numbers. */
    void Add(const std::string& name, std::vector<double> numbers);

    /** @return the numbers of a column that exists, times a factor */
    std::vector<double> Get(const std::string& name, double factor = 1) const;

    /** Print CSV. The first column may be one that holds the same field in each row. */
    void Print(std::ostream& out,
               bool header,
               const std::string& name,
               const std::string& field) const;

    std::vector<Column> columns; //!< all of one length
};

/** One value of a sweep, or the only run, with its table. */
struct Run
{
    std::string label; //!< for a legend; empty without a sweep
    double value;      //!< for an axis
    Sheet sheet;       //!< the table
};

/** The values that --sweep gives one setting. */
class Sweep
{
  public:
    /** @param text "NAME=from:to:count", "NAME=from:to:count:log" or "NAME=a,b,c" */
    explicit Sweep(const std::string& text);

    /** Give a link the value with an index, starting from the options as they were typed. */
    void Apply(size_t index, const Options& typed, Link& link) const;

    std::string name;               //!< what is swept
    std::string column;             //!< its name in CSV
    std::string axis;               //!< its name in a picture
    std::vector<std::string> texts; //!< the values
    std::vector<double> numbers;    //!< the values, or 1, 2, 3... if they are words
    bool numeric{true};             //!< whether all values are numbers
    bool logarithmic{false};        //!< whether they grow by a factor
};

/** @return the table of an output; that of the summary is the metrics */
Sheet Tabulate(const Link& link, const std::string& output);

/** Print a link and its metrics for people. */
void PrintSummary(std::ostream& out, const Link& link, const Sheet& metrics);

/** Print a sweep's metrics for people. */
void PrintSummary(std::ostream& out, const Sweep& sweep, const std::vector<Run>& runs);

/** Draw an output of a link, with a curve for each run. */
void Draw(const std::string& file, const Link& link, const std::vector<Run>& runs);

/** Draw the metrics against a swept value. */
void Draw(const std::string& file, const Sweep& sweep, const std::vector<Run>& runs);

} // namespace ns3::thz::tool

#endif // THZ_LINK_LINK_H
