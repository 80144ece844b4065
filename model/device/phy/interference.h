// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_PHY_INTERFERENCE_H
#define THZ_DEVICE_PHY_INTERFERENCE_H

#include "device/phy/diffuse-fading.h"

#include "ns3/spectrum-value.h"

#include <cstdint>
#include <vector>

namespace ns3::thz
{

/**
 * The signals at one receiver, all on the same equal bins. It schedules no event: it is asked
 * about an interval once that is over. Times are in the simulator's ticks.
 */
class Interference
{
  public:
    /** One signal. */
    struct Signal
    {
        Ptr<const SpectrumValue> psd; //!< W/Hz
        int64_t start;                //!< its first tick
        int64_t end;                  //!< the tick after its last
        double level;                 //!< the sum of psd
        DiffuseShares shares{};       //!< of psd, if it is wanted
    };

    /** A time in which no signal starts or ends. */
    struct Chunk
    {
        int64_t end; //!< the tick after its last; it starts where the one before ends
        double sinr; //!< after the equaliser
    };

    /** Add a signal. */
    void Add(const Signal& signal);

    /** Drop the signals that are over by a time. */
    void Forget(int64_t time);

    /** Put the signals on other bins. */
    void Convert(Ptr<const SpectrumModel> bands);

    /** @return from when the signals so far add up to less than a level; 0 if they never reach it
     */
    int64_t GetQuietTime(double level) const;

    /** @return whether a signal other than the wanted one is on at some time during it */
    bool Overlaps(const Signal& wanted) const;

    /**
     * Set each bin of sinr to the wanted signal over noise and the others' mean in a time, less
     * what its fading costs.
     */
    void GetSinr(const Signal& wanted,
                 const SpectrumValue& noise,
                 int64_t start,
                 int64_t end,
                 SpectrumValue& sinr) const;

    /** @return the chunks of the wanted signal, in order */
    std::vector<Chunk> GetChunks(const Signal& wanted, const SpectrumValue& noise) const;

  private:
    std::vector<Signal> m_signals; //!< by rising end
};

} // namespace ns3::thz

#endif // THZ_DEVICE_PHY_INTERFERENCE_H
