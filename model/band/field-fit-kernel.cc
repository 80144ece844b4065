// SPDX-License-Identifier: GPL-2.0-only

#include "band/field-fit.h"
#include "core/message.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <tuple>

namespace ns3::thz
{

namespace
{

constexpr double FIT_TOLERANCE = 1e-3; //!< of FitPolynomial(), over the strongest field
constexpr double SETTLED = 1.5e-3;   //!< the same for a path that geometrical optics does not have
constexpr double FIELD_FLOOR = 1e-6; //!< of a field, over that of a shorter, strongest one
constexpr int MAX_DEPTH = 12;        //!< halvings of a span into segments
constexpr size_t MAX_FIELDS = 4096;  //!< in a segment; the work grows as its square

/** @return for each of GetFieldNodes(), the coefficients of the polynomial that is 1 only there */
std::array<Lanes, LANES>
MakeLagrangeBasis()
{
    const Lanes& x = GetFieldNodes();
    std::array<Lanes, LANES> basis{};
    for (int i = 0; i < LANES; ++i)
    {
        Lanes& c = basis[i];
        c[0] = 1;
        for (int j = 0; j < LANES; ++j)
        {
            for (int power = LANES - 1; power >= 0 && j != i; --power)
            {
                c[power] = ((power > 0 ? c[power - 1] : 0) - x[j] * c[power]) / (x[i] - x[j]);
            }
        }
    }
    return basis;
}

/**
 * @param c gets the coefficients of the polynomial through amplitudes at GetFieldNodes()
 * @return the size of the two highest Chebyshev terms, which bounds the polynomial's error
 */
THZ_VECTORIZED double
FitPolynomial(const Phasors& amplitude, Phasors& c)
{
    static const std::array<Lanes, LANES> basis = MakeLagrangeBasis();
    Phasors sum{};
    for (int i = 0; i < LANES; ++i)
    {
        THZ_SIMD
        for (int power = 0; power < LANES; ++power)
        {
            sum.Set(power, sum[power] + basis[i][power] * amplitude[i]);
        }
    }
    c = sum;
    return std::sqrt(Norm(c[6])) / 32 + std::sqrt(Norm(c[7])) / 64;
}

/** @return the polynomial through a field at GetFieldNodes() @param error gets a bound on its error
 */
FittedField
FitField(const PathField& field, double& error)
{
    FittedField fitted{{},
                       field.length,
                       field.lossLength,
                       field.twist,
                       field.extra,
                       field.departure,
                       field.arrival};
    error = FitPolynomial(field.amplitude, fitted.amplitude);
    return fitted;
}

/** @return a field that was fitted over one interval, as a polynomial over a part of it */
THZ_VECTORIZED FittedField
Restrict(FittedField field, const Interval& whole, const Interval& part)
{
    const Lanes nodes = part.At(GetFieldNodes());
    Phasors samples;
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        const double x = (nodes[i] - whole.Centre()) * whole.Scale();
        samples.Set(
            i,
            {Polynomial(field.amplitude.re.data(), x), Polynomial(field.amplitude.im.data(), x)});
    }
    FitPolynomial(samples, field.amplitude);
    return field;
}

/** @return what the least absorption leaves of a field, beyond the distance between the ends */
double
GetWeight(double distance, const Span& span, const PathField& field)
{
    // Dichroism can spare one circular wave all of the absorption
    const double excess = span.fieldCarriers.chiral ? 0 : Max(0, field.lossLength - distance);
    return FastExp(-0.5 * span.profile.least * excess);
}

/** Paths whose polynomials are good enough, so that the halves of a segment need not sample them.
 */
struct Settled
{
    PathList paths;
    std::vector<FittedField> fields;
    double strongest{0}; //!< field of the whole segment
};

/** Append the fields as one segment, or as two or more if they need it. */
void
Fit(const Link& link,
    Span& span,
    const Interval& range,
    int depth,
    Settled settled,
    std::vector<PathField>& fields,
    const FieldSource& source,
    SpanResponse& response)
{
    const size_t first = response.fields.size();
    response.fields.insert(response.fields.end(), settled.fields.begin(), settled.fields.end());
    const double distance = link.GetLossLength(link.GetDistance());
    const double strongest =
        Max(settled.strongest, std::sqrt(GetStrongestPower(link, span, fields)));
    const double patterns =
        4 * Min(link.a.aperture.GetResolution(), link.b.aperture.GetResolution());
    double widest = patterns;
    double error = 0;
    double strongLength = HUGE_VAL;
    boost::container::small_vector<std::tuple<const Path*, size_t, size_t>, 64> newlySettled;
    for (auto field = fields.begin(); field != fields.end();)
    {
        const Path* path = field->path;
        const size_t own = response.fields.size();
        double ownError = 0;
        double ownSize = 0;
        double ripple = 1e-300;
        for (; field != fields.end() && field->path == path; ++field)
        {
            double size = 0;
            for (int i = 0; i < LANES; ++i)
            {
                size = Max(size, Norm(field->amplitude[i]));
            }
            const double weight = GetWeight(distance, span, *field);
            size = weight * std::sqrt(size);
            if (size >= strongest && !span.fieldCarriers.chiral)
            {
                strongLength = Min(strongLength, field->lossLength);
            }
            ripple = Max(ripple, field->rippleDelay);
            ownSize += size;
            if (size > (field->lossLength > strongLength ? FIELD_FLOOR * strongest : 0))
            {
                double bound = 0;
                response.fields.push_back(FitField(*field, bound));
                ownError += weight * bound;
            }
        }
        // A ripple that is too quick for the nodes may hide from the error
        const bool isResolved =
            (range.high - range.low) * ripple <= 1 && range.high - range.low <= patterns;
        if (path && link.options.diffraction &&
            (isResolved ? ownError : ownSize / 4) <
                (path->isRay ? SETTLED / 50 : SETTLED) * strongest)
        {
            newlySettled.emplace_back(path, own, response.fields.size());
            continue;
        }
        error += ownError;
        widest = Min(widest, 1 / ripple);
    }
    const size_t count = response.fields.size() - first;
    if (count > MAX_FIELDS)
    {
        Fail("a link has ", count, " paths; allowed: ", MAX_FIELDS, ". Lower MaxReflections");
    }

    const auto [low, high] = range;
    if ((error <= FIT_TOLERANCE * strongest && high - low <= widest) || depth == MAX_DEPTH ||
        high - low < 1e-9 * low)
    {
        response.segments.push_back({range, first, count});
        return;
    }
    for (const auto& [path, begin, end] : newlySettled)
    {
        settled.paths.push_back(path);
        settled.fields.insert(settled.fields.end(),
                              response.fields.begin() + begin,
                              response.fields.begin() + end);
        settled.strongest = strongest;
    }
    std::sort(settled.paths.begin(), settled.paths.end());
    response.fields.resize(first);
    for (const Interval& half : {Interval{low, range.Centre()}, Interval{range.Centre(), high}})
    {
        Settled inHalf = settled;
        for (FittedField& field : inHalf.fields)
        {
            field = Restrict(field, range, half);
        }
        source(span.GetCarriers(link.medium, half), settled.paths, fields);
        Fit(link, span, half, depth + 1, std::move(inHalf), fields, source, response);
    }
}

} // namespace

THZ_VECTORIZED double
GetStrongestPower(const Link& link, const Span& span, const std::vector<PathField>& fields)
{
    const double distance = link.GetLossLength(link.GetDistance());
    Lanes strongest{};
    for (const PathField& field : fields)
    {
        const double weight = Square(GetWeight(distance, span, field));
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            strongest[i] = Max(strongest[i], weight * Norm(field.amplitude[i]));
        }
    }
    const auto [least, most] = std::minmax_element(strongest.begin(), strongest.end());
    return Max(*least, 1e-8 * *most);
}

void
FitFields(const Link& link,
          Span& span,
          std::vector<PathField>& fields,
          const FieldSource& source,
          SpanResponse& response,
          double beside)
{
    response.segments.clear();
    response.fields.clear();
    response.ripple = Min(link.a.aperture.GetRipplePeriod(), link.b.aperture.GetRipplePeriod());
    Fit(link, span, span.range, 0, {{}, {}, beside}, fields, source, response);
}

} // namespace ns3::thz
