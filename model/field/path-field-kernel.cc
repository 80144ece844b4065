// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "field/array-field.h"
#include "field/coupling.h"
#include "field/path-field.h"
#include "surface/fresnel.h"

#include <utility>

namespace ns3::thz
{

namespace
{

/** In a chiral medium each interaction doubles a path's fields. */
constexpr uint32_t MAX_CHIRAL_INTERACTIONS = 10;

constexpr double ROUNDED_AWAY = 1e-24; //!< what a shadow leaves when its rims' waves cancel

/** The fields of the path in hand: the last ones of all. */
class Waves
{
  public:
    explicit Waves(std::vector<PathField>& fields)
        : m_fields(fields),
          m_first(fields.size() - 1)
    {
    }

    PathField* begin() const
    {
        return m_fields.data() + m_first;
    }

    PathField* end() const
    {
        return m_fields.data() + m_fields.size();
    }

    /** Make two of each field. @param change is given each of the two, and 0 or 1 */
    template <typename Change>
    void Split(const Change& change)
    {
        for (size_t i = m_first, last = m_fields.size(); i < last; ++i)
        {
            m_fields.push_back(m_fields[i]);
            change(m_fields[i], 0);
            change(m_fields.back(), 1);
        }
    }

  private:
    std::vector<PathField>& m_fields;
    size_t m_first;
};

/** Keep the part of what comes out that is along the unit field s e[0] + p e[1]. */
void
Project(const Phasor (&e)[2], Jones& jones)
{
    for (int column = 0; column < 2; ++column)
    {
        for (int i = 0; i < LANES; ++i)
        {
            const Phasor part = Phasor{e[0].re, -e[0].im} * jones.at[0][column][i] +
                                Phasor{e[1].re, -e[1].im} * jones.at[1][column][i];
            jones.at[0][column].Set(i, part * e[0]);
            jones.at[1][column].Set(i, part * e[1]);
        }
    }
}

/** On a leg in a chiral medium, the right-hand wave, along s - j p, parts from the left-hand one.
 */
void
SplitByHand(double legLength, Waves& waves)
{
    waves.Split([=](PathField& wave, int isLeft) {
        const double hand = isLeft ? -1 : 1;
        wave.twist += hand * legLength;
        Project({{M_SQRT1_2, 0}, {0, -hand * M_SQRT1_2}}, wave.polarization);
    });
}

/** An anisotropic medium carries two waves, each with its own index. */
void
SplitByIndex(const std::array<ThzPlaneWave, 2>& planeWaves, const Carriers& carriers, Waves& waves)
{
    const Vec3 s = Across(waves.begin()->departure);
    const Vec3 p = Cross(waves.begin()->departure, s);
    const auto& e = planeWaves[0].polarization;
    const Field first{{e[0].real(), e[1].real(), e[2].real()},
                      {e[0].imag(), e[1].imag(), e[2].imag()}};
    const double size = std::sqrt(std::norm(Dot(first, s)) + std::norm(Dot(first, p)));
    const Complex a = size > 0 ? Dot(first, s) / size : 1;
    const Complex b = size > 0 ? Dot(first, p) / size : 0;
    const Phasor modes[2][2] = {{{a.real(), a.imag()}, {b.real(), b.imag()}},
                                {{-b.real(), b.imag()}, {a.real(), -a.imag()}}};
    const double meanIndex = LIGHT_SPEED / (carriers.wavelength[0] * carriers.frequency[0]);
    waves.Split([&](PathField& wave, int mode) {
        wave.extra = (planeWaves[mode].index - meanIndex) * wave.length;
        Project(modes[mode], wave.polarization);
    });
}

/** Turn the wave's axes by an angle, then pass it through a face. */
THZ_INLINE void
Apply(const Coefficients& face, double cosine, double sine, Jones& jones)
{
    for (int column = 0; column < 2; ++column)
    {
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            const Phasor s = cosine * jones.at[0][column][i] + sine * jones.at[1][column][i];
            const Phasor p = cosine * jones.at[1][column][i] - sine * jones.at[0][column][i];
            jones.at[0][column].Set(i, face.ss[i] * s + face.turn[i] * p);
            jones.at[1][column].Set(i, face.pp[i] * p - face.turn[i] * s);
        }
    }
}

/** Turn the wave's axes by an angle, then pass it through any matrix. */
THZ_INLINE void
Apply(const Jones& matrix, double cosine, double sine, Jones& jones)
{
    for (int column = 0; column < 2; ++column)
    {
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            const Phasor s = cosine * jones.at[0][column][i] + sine * jones.at[1][column][i];
            const Phasor p = cosine * jones.at[1][column][i] - sine * jones.at[0][column][i];
            jones.at[0][column].Set(i, matrix.at[0][0][i] * s + matrix.at[0][1][i] * p);
            jones.at[1][column].Set(i, matrix.at[1][0][i] * s + matrix.at[1][1][i] * p);
        }
    }
}

/** Carry both polarisations through the interactions. @return the s of the last leg */
THZ_INLINE Vec3
Follow(const Coupling& path, const EdgeWave& edgeWave, const Carriers& carriers, Waves& waves)
{
    const Link& link = path.link;
    const bool tracked = link.options.IsTracked();
    const bool splits = tracked && carriers.chiral;
    Vec3 d = path.departure;
    Vec3 s = Across(d);
    Vec3 from = link.a.position;
    bool isBent = false;
    for (const Interaction& event : path.interactions)
    {
        if (splits)
        {
            SplitByHand(Length(event.point - from), waves);
        }
        from = event.point;
        const bool diffracts = event.kind == Interaction::DIFFRACTION;
        if (diffracts && std::exchange(isBent, true))
        {
            continue; // the far side of a thick edge
        }

        // The field across the plane of incidence becomes s
        const Vec3 normal = diffracts ? path.bend->wedge.axis : path.GetNormal(event);
        const Vec3 across = Cross(d, normal);
        const Vec3 next = Dot(across, across) > 1e-16 ? Unit(across) : s;
        const double cosine = tracked ? Dot(next, s) : 1;
        const double sine = tracked ? Dot(next, Cross(d, s)) : 0;
        if (diffracts)
        {
            const Jones matrix = Diffract(link, *path.bend, edgeWave, d, path.narrowing, carriers);
            for (PathField& wave : waves)
            {
                Apply(matrix, cosine, sine, wave.polarization);
            }
            d = path.bend->out;
            s = Unit(Cross(d, normal));
            continue;
        }

        const bool crosses = event.kind == Interaction::CROSSING;
        const Optics& optics = carriers.GetOptics(*link.GetFace(event.face).material);
        Coefficients coefficients;
        (crosses ? Transmit
                 : Reflect)(optics, carriers, link.options, GetIncidence(d, normal), coefficients);
        for (PathField& wave : waves)
        {
            wave.extra += coefficients.extra;
            wave.rippleDelay = Max(wave.rippleDelay, optics.rippleDelay);
            Apply(coefficients, cosine, sine, wave.polarization);
        }
        s = next;
        d = crosses ? d : Mirror(d, normal);
    }
    if (splits)
    {
        SplitByHand(Length(link.b.position - from), waves);
    }
    return s;
}

/** Turn the rows from the s of the last leg to the receiver's, and set the amplitude. */
THZ_INLINE void
Receive(const Link& link, const Vec3& s, PathField& field)
{
    // With one polarisation throughout, both antennas match it
    const bool tracked = link.options.IsTracked();
    const double te = link.options.polarization == Options::TE ? 1 : 0;
    auto resolve = [&](const End& end, const Vec3& away, const Vec3& up) {
        const Field e = tracked ? end.aperture.GetPolarization(away)
                                : Field{te * up + (1 - te) * Cross(away, up), {}};
        const Vec3 side = Cross(away, up);
        return std::array<Phasor, 2>{
            {{Dot(e.re, up), Dot(e.im, up)}, {Dot(e.re, side), Dot(e.im, side)}}};
    };
    const Vec3 up = Across(field.arrival);
    const auto sent = resolve(link.a, field.departure, Across(field.departure));
    const auto heard = resolve(link.b, field.arrival, up);
    const double cosine = tracked ? Dot(up, s) : 1;
    const double sine = tracked ? Dot(up, Cross(s, field.arrival)) : 0;
    const double facing = tracked ? -1 : 1; // the arrival runs against the wave, which reverses p
    auto& at = field.polarization.at;
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        Phasor sum{0, 0};
#pragma GCC unroll 2
        for (int column = 0; column < 2; ++column)
        {
            const Phasor first = cosine * at[0][column][i] + sine * at[1][column][i];
            const Phasor second = facing * (cosine * at[1][column][i] - sine * at[0][column][i]);
            at[0][column].Set(i, first);
            at[1][column].Set(i, second);
            sum = sum + (heard[0] * first + heard[1] * second) * sent[column];
        }
        field.amplitude.Set(i, field.coupling[i] * (field.shadow[i] * sum));
    }
}

/** Append the fields of one wave along a path, for each term of its shadow. */
THZ_VECTORIZED void
AddWave(const Coupling& path,
        const EdgeWave& edgeWave,
        const Carriers& carriers,
        std::vector<PathField>& fields)
{
    const Link& link = path.link;
    const size_t first = fields.size();
    PathField& field = fields.emplace_back();
    field.path = &path.path;
    field.departure = path.departure;
    field.arrival = path.arrival;
    field.length = path.path.length + edgeWave.detour;
    field.closingSpeed = link.GetClosingSpeed(path.departure, path.arrival);
    field.blockage = path.blockage;
    path.GetCoupling(edgeWave, carriers, field.coupling);
    field.polarization = {};
    field.polarization.at[0][0].re.fill(1);
    field.polarization.at[1][1].re.fill(1);

    Waves waves(fields);
    const auto planeWaves = link.geometry || !link.options.IsTracked()
                                ? std::nullopt
                                : link.medium.GetPlaneWaves(ToVector(path.departure));
    const Vec3 s = planeWaves ? Across(path.departure) : Follow(path, edgeWave, carriers, waves);
    if (planeWaves)
    {
        SplitByIndex(*planeWaves, carriers, waves);
    }
    for (size_t i = first, last = fields.size(); i < last; ++i)
    {
        // The first term comes last, since the others are copies
        for (size_t term = path.shadow.size(); term-- > 0;)
        {
            PathField& wave = term == 0 ? fields[i] : fields.emplace_back(PathField(fields[i]));
            wave.length += path.shadow[term].detour;
            wave.lossLength = link.GetLossLength(wave.length);
            wave.shadow = path.shadow[term].factor;
            Receive(link, s, wave);
        }
    }
}

} // namespace

void
AddFields(const Link& link,
          const PathSet& pathSet,
          const Path& path,
          const Carriers& carriers,
          std::vector<PathField>& fields)
{
    if (carriers.chiral && link.options.IsTracked() && path.count > MAX_CHIRAL_INTERACTIONS)
    {
        Fail("a path in a chiral medium meets ",
             path.count,
             " faces; allowed: ",
             MAX_CHIRAL_INTERACTIONS,
             ". Lower MaxReflections, or set Polarization to Te or Tm");
    }
    if (path.order == 0 && path.bend == Path::NONE && !link.options.directPath)
    {
        return;
    }
    const Coupling coupling(link, pathSet, path, carriers);
    if (!path.isRay && path.bend == Path::NONE && coupling.blockage < ROUNDED_AWAY)
    {
        return;
    }
    if (!coupling.diffracts)
    {
        AddWave(coupling, {-1, 1, 0}, carriers, fields);
        return;
    }
    for (const EdgeWave& wave : GetEdgeWaves(coupling.bend->wedge, carriers))
    {
        AddWave(coupling, wave, carriers, fields);
    }
}

void
FindFields(const Link& link,
           const PathSet& pathSet,
           const Carriers& carriers,
           std::vector<PathField>& fields,
           const PathList& skipped)
{
    if (link.a.aperture.GetArray() || link.b.aperture.GetArray())
    {
        FindFields(ElementLink(link).link, pathSet, carriers, fields, skipped);
        ApplyArrays(link, pathSet, carriers, fields);
        return;
    }
    fields.clear();
    for (const Path& path : pathSet.paths)
    {
        if (!std::binary_search(skipped.begin(), skipped.end(), &path))
        {
            AddFields(link, pathSet, path, carriers, fields);
        }
    }
}

Complex
PathField::GetReceived(const Carriers& carriers, int carrier, double absorption) const
{
    const Phasor circular = twist * carriers.rotation[carrier];
    const double phase = carriers.wavenumber[carrier] * length + circular.re +
                         2 * PI * carriers.frequency[carrier] * extra / LIGHT_SPEED;
    const double size = std::exp(Min(0, circular.im - 0.5 * absorption * lossLength));
    return Complex(amplitude.re[carrier], amplitude.im[carrier]) * std::polar(size, -phase);
}

} // namespace ns3::thz
