// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/integral.h"

#include "core/message.h"
#include "diffuse/shadow-edges.h"
#include "diffuse/shadow.h"
#include "diffuse/tile-sum.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzDiffuseIntegral");

namespace
{

constexpr double LEFT_OUT = 1e-3; //!< the share of the power that weak patches may take away
constexpr double LEFT_OUT_OF_PIECE = 5e-5; //!< likewise, for the lit parts of each piece
constexpr double TOLERANCE = 2e-3;         //!< the estimated error of the sum, over the sum
constexpr double DEEPEST_FADE = 1e-3;      //!< the power is resolved down to this, over the rays'
constexpr double FINE_SHARE = 0.03;        //!< a patch with this share starts with the fine rule
constexpr double COARSE_ERROR = 0.05;      //!< typical of the coarse rule, over the power

/**
 * Shadows and fan beams take many patches. The first refinements serve even the deepest fade of the
 * rays; the others serve only the link's mean power, and a city does without them.
 */
constexpr int FIRST_REFINEMENTS = 50;
constexpr int MAX_REFINEMENTS = 600;

constexpr size_t MAX_PATCHES = 4000; //!< with more, no further piece is cut along its shadows

/** @return whether any of a piece is within a view's reach */
bool
IsInReach(const View& view, const Trapezoid& piece)
{
    const Focus& focus = view.focus;
    const double reachX = view.reach * focus.sigmaX;
    const double reachY =
        view.reach * std::sqrt(Square(focus.sigmaY) + Square(focus.shear * focus.sigmaX));
    return piece.x0 < focus.x + reachX && piece.x1 > focus.x - reachX &&
           Min(piece.low0, piece.low1) < focus.y + reachY &&
           Max(piece.high0, piece.high1) > focus.y - reachY;
}

/** @return whether a part of a piece is all of it, but for rounding */
bool
IsAllOf(const Trapezoid& part, const Trapezoid& piece)
{
    auto getArea = [](const Trapezoid& t) {
        return (t.x1 - t.x0) * (t.high0 - t.low0 + t.high1 - t.low1);
    };
    return getArea(part) > (1 - 1e-9) * getArea(piece);
}

/** @return the two highest Legendre terms of a fine rule's power along an axis */
double
GetTail(const Elements& elements, int axis)
{
    double margin[FINE] = {};
    for (int i = 0; i < FINE; ++i)
    {
        for (int j = 0; j < FINE; ++j)
        {
            margin[axis == 0 ? i : j] += elements.power[0][i * FINE + j];
        }
    }
    const Rule& rule = Rule::Get(FINE);
    double terms[2] = {};
    for (int i = 0; i < FINE; ++i)
    {
        terms[0] += rule.tail[0][i] * margin[i];
        terms[1] += rule.tail[1][i] * margin[i];
    }
    return std::sqrt(Square(terms[0]) + Square(terms[1]));
}

/** Move a BARE patch's power into its estimate, and weigh its error. @return 0, its power now */
double
Darken(DiffuseIntegral::Patch& patch)
{
    Elements& elements = *patch.elements;
    patch.estimate = elements.total[0];
    patch.error *= patch.litShare;
    for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
    {
        elements.total[carrier] = 0;
        std::fill_n(elements.power[carrier], elements.count, 0.0);
    }
    return 0;
}

void
WarnIfOutOfRange(const Carriers& carriers, const ThzMaterial& material)
{
    const Optics& optics = carriers.GetOptics(material);
    if (!optics.rangeChecked && optics.correlationLength < carriers.wavelength[carriers.longest])
    {
        WarnOnce(Text("correlation length ", material.GetName(), optics.correlationLength),
                 Text("material '",
                      material.GetName(),
                      "' has a correlation length of ",
                      optics.correlationLength * 1e3,
                      " mm, under the wavelength at ",
                      FormatFrequency(carriers.frequency[carriers.longest]),
                      ": the Kirchhoff theory is out of its range, and diffuse power is a rough "
                      "guide only"));
    }
    optics.rangeChecked = true;
}

} // namespace

struct DiffuseIntegral::Job
{
    const Link& link;
    const Carriers& carriers;
    double background; //!< the power beside the patches in work
    double rays;       //!< the power of the strongest ray
    bool keepsAll;
    size_t firstPatch; //!< of those in work
    const DiffuseIntegral& owner;

    Illumination Light(const Patch& patch) const
    {
        return owner.Light(link, carriers, patch);
    }
};

std::unique_ptr<DiffuseIntegral>
DiffuseIntegral::Create(const Options& options)
{
    return options.scattering == Options::TILES ? std::make_unique<TileSum>()
                                                : std::make_unique<DiffuseIntegral>();
}

void
DiffuseIntegral::ChooseLobes(const Link& link, const PathSet& pathSet)
{
    FindLobes(link, pathSet, m_lobes);
}

bool
DiffuseIntegral::Begin(const Link& link, const PathSet& pathSet)
{
    m_lobes.clear();
    if (link.geometry && link.options.scattering != Options::NO_SCATTERING &&
        link.options.maxReflections > 0)
    {
        ChooseLobes(link, pathSet);
    }
    for (Lobe& lobe : m_lobes)
    {
        lobe.sights[0] = pathSet.sights[lobe.reversed];
        lobe.sights[1] = pathSet.sights[!lobe.reversed];
    }
    return !m_lobes.empty();
}

Elements*
DiffuseIntegral::Allocate()
{
    return m_used++ < m_pool.size() ? &m_pool[m_used - 1] : &m_pool.emplace_back();
}

void
DiffuseIntegral::Survey(const Job& job, bool mirrored)
{
    const uint32_t firstView = m_views.size();
    for (uint32_t lobe = 0; lobe < m_lobes.size(); ++lobe)
    {
        if ((m_lobes[lobe].mirror != nullptr) == mirrored)
        {
            AddViews(m_lobes, lobe, job.carriers, m_views);
        }
    }
    m_proposed.clear();
    for (uint32_t index = firstView; index < m_views.size(); ++index)
    {
        const uint32_t lobe = m_views[index].lobe;
        for (const Trapezoid& piece : m_lobes[lobe].face->pieces)
        {
            Propose(job, {index, lobe, piece, m_lobes[lobe].clear ? CLEAR : UNCUT}, m_proposed);
        }
    }
}

void
DiffuseIntegral::Propose(const Job& job, Patch patch, std::vector<Patch>& proposed)
{
    const Illumination illumination = job.Light(patch);
    if (IsInReach(illumination.view, patch.piece))
    {
        Elements elements;
        Place(patch.piece, illumination.view.focus, patch.window, COARSE, elements);
        patch.estimate = Estimate(illumination, elements);
        proposed.push_back(patch);
    }
}

double
DiffuseIntegral::Evaluate(const Job& job, Patch& patch, int order)
{
    patch.order = order;
    patch.elements = patch.elements ? patch.elements : Allocate();
    Elements& elements = *patch.elements;
    const Illumination illumination = job.Light(patch);
    Place(patch.piece, illumination.view.focus, patch.window, order, elements);
    Scatter(illumination, elements);
    const double unshaded = elements.total[0];
    if (patch.shading != BARE)
    {
        Shade(illumination, elements, patch.shading == CLEAR, m_crossings);
    }
    const double power = elements.total[0];

    // Light may pass between points that are all in shadow
    const bool hasEdges = patch.shading != DIMMED || !job.link.screens.empty();
    const double hidden = hasEdges ? Max(0, unshaded - power) : 0;
    const double unseen = hidden / Square(order * order);
    const double edge = std::sqrt(power * hidden) / (4 * order);
    const double missed = elements.missed[0] + elements.missed[1];
    if (order == COARSE)
    {
        patch.error = COARSE_ERROR * power + 2 * edge + 2 * unseen + missed;
        return power;
    }
    const double tails[] = {GetTail(elements, 0), GetTail(elements, 1)};
    const double tail = tails[0] + tails[1];
    patch.splitAxis = tails[1] > tails[0];
    if (missed > 0.1 * tail)
    {
        patch.splitAxis = elements.missed[1] > elements.missed[0];
    }
    else if (tail == 0)
    {
        patch.splitAxis =
            patch.window.to[1] - patch.window.from[1] > patch.window.to[0] - patch.window.from[0];
    }
    // The rule is exact to twice the degree of these terms, so its error goes as their square. That
    // fails far out in a lobe, which may be all that shadows leave.
    const double decay = illumination.lobe.clear ? Min(1, tail / (power + 1e-300)) : 1;
    patch.error = 0.1 * tail * decay + Min(edge, 0.1 * tail) + unseen + missed;
    return patch.shading == BARE ? Darken(patch) : power;
}

double
DiffuseIntegral::EvaluateFinely(const Job& job, Patch& patch, double beside)
{
    if (patch.shading != UNCUT)
    {
        return Evaluate(job, patch, FINE);
    }
    const auto parts = m_used < MAX_PATCHES
                           ? CutAtShadows(job.link, m_lobes[patch.lobe], patch.piece)
                           : std::nullopt;
    auto getShading = [](const LitPart& part) { return part.isBehindSlab ? DIMMED : CLEAR; };
    if (!parts || (parts->size() == 1 && IsAllOf(parts->front().shape, patch.piece)))
    {
        patch.shading = parts ? getShading(parts->front()) : SAMPLED;
        return Evaluate(job, patch, FINE);
    }
    std::vector<Patch> proposed;
    for (const LitPart& part : *parts)
    {
        Propose(job, {patch.view, patch.lobe, part.shape, getShading(part), true}, proposed);
    }
    const double power = KeepStrongest(job, proposed, job.keepsAll ? 0 : beside, LEFT_OUT_OF_PIECE);
    // The whole piece stays, for Conserve() needs its power with no shadow
    patch.shading = BARE;
    Evaluate(job, patch, FINE);
    patch.litShare = m_views[patch.view].IsWide() ? Min(1, power / (patch.estimate + 1e-300)) : 0;
    patch.error *= patch.litShare;
    return power;
}

double
DiffuseIntegral::KeepStrongest(const Job& job,
                               std::vector<Patch>& proposed,
                               double beside,
                               double leftOut)
{
    std::sort(proposed.begin(), proposed.end(), [](const Patch& a, const Patch& b) {
        return std::tie(b.estimate, a.view, a.piece.x0, a.piece.low0, a.piece.low1) <
               std::tie(a.estimate, b.view, b.piece.x0, b.piece.low0, b.piece.low1);
    });
    // Summed from the weak end, so that a strong patch in shadow leaves no rounding error behind
    std::vector<double> remaining(proposed.size() + 1);
    for (size_t i = proposed.size(); i-- > 0;)
    {
        remaining[i] = proposed[i].estimate + remaining[i + 1];
    }
    double total = 0;
    for (size_t i = 0; remaining[i] > leftOut * (total + beside); ++i)
    {
        Patch& patch = proposed[i];
        const bool isStrong = patch.estimate > FINE_SHARE * (total + remaining[i] + beside);
        total +=
            isStrong ? EvaluateFinely(job, patch, total + beside) : Evaluate(job, patch, COARSE);
        m_patches.push_back(patch);
    }
    return total;
}

double
DiffuseIntegral::Refine(const Job& job, double total)
{
    const bool isCity = !m_lobes.empty() && m_lobes[0].sights[0];
    for (int round = 0; round < (isCity ? FIRST_REFINEMENTS : MAX_REFINEMENTS); ++round)
    {
        double variance = 0;
        size_t worst = job.firstPatch;
        const double rays = round < FIRST_REFINEMENTS ? 0 : job.rays;
        const double scale = 1 / (total + job.background + rays + 1e-300);
        for (size_t i = job.firstPatch; i < m_patches.size(); ++i)
        {
            variance += Square(Min(scale * m_patches[i].error, 1e100));
            worst = m_patches[i].error > m_patches[worst].error ? i : worst;
        }
        if (variance <= Square(TOLERANCE))
        {
            break;
        }
        Patch patch = m_patches[worst];
        total = Max(0, total - patch.elements->total[0]);
        if (patch.order == FINE)
        {
            const int axis = patch.splitAxis;
            Patch half = patch;
            half.elements = nullptr;
            half.window.from[axis] = 0.5 * (patch.window.from[axis] + patch.window.to[axis]);
            patch.window.to[axis] = half.window.from[axis];
            total += Evaluate(job, half, FINE);
            m_patches.push_back(half);
        }
        total += EvaluateFinely(job, patch, total + job.background);
        m_patches[worst] = patch;
    }
    return total;
}

void
DiffuseIntegral::Conserve(const Job& job)
{
    m_bare.assign(m_lobes.size(), {});
    for (const Patch& patch : m_patches)
    {
        const bool counts = m_views[patch.view].IsWide() && !patch.isPart;
        for (int carrier = 0; carrier < DIFFUSE_NODES && counts; ++carrier)
        {
            m_bare[patch.lobe][carrier] += patch.elements->bare[carrier];
        }
    }
    for (size_t lobe = 0; lobe < m_lobes.size(); ++lobe)
    {
        for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
        {
            double& bare = m_bare[lobe][carrier];
            const double limit =
                bare > 0 ? GetBareLimit(m_lobes[lobe], job.link.options, job.carriers, carrier) : 0;
            bare = bare > limit ? limit / bare : 1; // now the factor to apply
        }
    }
    for (const Patch& patch : m_patches)
    {
        for (int carrier = 0; carrier < DIFFUSE_NODES && m_views[patch.view].IsWide(); ++carrier)
        {
            Elements& elements = *patch.elements;
            const double factor = m_bare[patch.lobe][carrier];
            elements.total[carrier] *= factor;
            for (int i = 0; i < elements.count && factor < 1; ++i)
            {
                elements.power[carrier][i] *= factor;
            }
        }
    }
}

void
DiffuseIntegral::Integrate(const Link& link,
                           const Carriers& carriers,
                           double absorption,
                           const StockBeam* stockBeams,
                           std::optional<double> rays)
{
    m_absorption = absorption;
    m_stockBeams = stockBeams;
    m_views.clear();
    m_patches.clear();
    m_used = 0;
    for (const Lobe& lobe : m_lobes)
    {
        WarnIfOutOfRange(carriers, *lobe.face->material);
    }
    LayPatches(link, carriers, rays);
    NS_LOG_DEBUG(m_lobes.size() << " lobes, of which " << m_patches.size() << " patches matter");
}

void
DiffuseIntegral::LayPatches(const Link& link, const Carriers& carriers, std::optional<double> rays)
{
    Job job{link, carriers, DEEPEST_FADE * rays.value_or(0), rays.value_or(0), !rays, 0, *this};
    // The first order goes first and alone, so that allowing the second leaves it as it was
    for (const bool mirrored : {false, true})
    {
        job.firstPatch = m_patches.size();
        Survey(job, mirrored);
        job.background +=
            Refine(job, KeepStrongest(job, m_proposed, job.background, rays ? LEFT_OUT : 0));
    }
    Conserve(job);
}

} // namespace ns3::thz
