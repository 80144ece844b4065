// SPDX-License-Identifier: GPL-2.0-only

#include "path/fresnel-zones.h"

#include "core/message.h"

#include "ns3/thz-material.h"

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_OUTLINES = 400; //!< near one course; the work grows as their square
constexpr size_t MAX_MEETINGS = 64;  //!< the bits of a state

/** Keep the part of a range of t in which value + t slope is not negative. */
void
Clip(double value, double slope, double& from, double& to)
{
    if (slope > 0)
    {
        from = std::max(from, -value / slope);
    }
    else if (slope < 0 || value < 0)
    {
        to = slope < 0 ? std::min(to, -value / slope) : -HUGE_VAL;
    }
}

/** @return the point of a rim at t, with z = 0 */
Vec3
GetPoint(const Rim& rim, double t)
{
    return {rim.distance * rim.x - t * rim.y, rim.distance * rim.y + t * rim.x, 0};
}

/** @return a point's distance along a rim's normal, and along the rim */
std::pair<double, double>
Resolve(const Rim& rim, const Vec3& point)
{
    return {point.x * rim.x + point.y * rim.y, point.y * rim.x - point.x * rim.y};
}

} // namespace

FresnelZones::FresnelZones(const Geometry& geometry)
    : m_geometry(geometry)
{
}

bool
FresnelZones::Divide(const Course& course)
{
    m_course = &course;
    m_length = Length(course.to - course.images[course.order]);
    m_widest = course.reach.GetWidest(m_length);
    m_clearance = course.endsInBend ? m_geometry.GetClearance() : m_geometry.GetRounding();
    m_meetings.clear();
    m_outlines.clear();
    m_ended.clear();
    m_corners.clear();
    m_verdicts.clear();
    m_openings.clear();
    m_borders.clear();
    m_isOverRidge = false;
    if (m_length <= 100 * m_geometry.GetNudge())
    {
        return false;
    }

    Line line{course.images[course.order],
              (1 / m_length) * (course.to - course.images[course.order]),
              {},
              {}};
    line.x = Across(line.direction);
    line.y = Cross(line.direction, line.x);
    m_lines[course.order] = line;
    for (uint32_t leg = course.order; leg-- > 0;)
    {
        const Vec3& normal = m_geometry.GetPlanes()[course.planes[leg]].normal;
        line = {course.images[leg],
                Mirror(line.direction, normal),
                Mirror(line.x, normal),
                Mirror(line.y, normal)};
        m_lines[leg] = line;
    }
    for (uint32_t leg = 0; leg <= course.order; ++leg)
    {
        Gather(leg);
    }
    if (m_outlines.empty() || m_isOverRidge)
    {
        return false;
    }

    m_ray = TraceRay();
    if (m_outlines.size() > MAX_OUTLINES || m_meetings.size() > MAX_MEETINGS)
    {
        WarnOnce("fine mesh",
                 Text("a path passes over ",
                      MAX_OUTLINES,
                      " edges or ",
                      MAX_MEETINGS,
                      " slabs and mirrors within its first Fresnel zones, so its shadow there is "
                      "sharp; simplify the mesh"));
        return false;
    }
    const auto isEndless = [this](const Meeting& meeting) {
        return !meeting.isMirror && Enter(meeting).opaque > 0 &&
               std::find(m_ended.begin(), m_ended.end(), std::pair(meeting.leg, meeting.plane)) ==
                   m_ended.end();
    };
    if (std::any_of(m_met.begin(), m_met.end(), isEndless))
    {
        return true;
    }
    const auto isHidden = [this](const Outline& outline) { return IsHidden(outline); };
    if (m_ray.opaque > 0)
    {
        m_outlines.erase(std::remove_if(m_outlines.begin(), m_outlines.end(), isHidden),
                         m_outlines.end());
    }
    if (IsOpen(m_ray))
    {
        m_openings.push_back(m_ray);
    }
    for (size_t i = 0; i < m_outlines.size(); ++i)
    {
        Cut(i);
    }
    return true;
}

bool
FresnelZones::IsHidden(const Outline& outline) const
{
    const Rim& rim = outline.rim;
    const auto isNearer = [&](const Rim& corner) {
        return corner.distance < rim.distance && corner.x * rim.x + corner.y * rim.y > M_SQRT1_2;
    };
    const auto isAcrossLeg = [&](const Piece& piece, const Vec3&) {
        const Plane& plane = m_geometry.GetPlanes()[piece.plane];
        const double first = plane.GetHeight(m_course->GetCorner(outline.leg));
        const double last = plane.GetHeight(m_course->GetCorner(outline.leg + 1));
        return std::min(first, last) < -m_clearance && std::max(first, last) > m_clearance;
    };
    // From the leg itself, since its line runs on through its mirrors
    const Line& line = m_lines[outline.leg];
    const auto getAlong = [&](uint32_t corner) {
        return Dot(m_course->GetCorner(corner) - line.from, line.direction);
    };
    const double inset = std::min(100 * m_geometry.GetClearance(),
                                  (getAlong(outline.leg + 1) - getAlong(outline.leg)) / 2);
    const double along = std::min(std::max(rim.along, getAlong(outline.leg) + inset),
                                  getAlong(outline.leg + 1) - inset);
    return outline.change.opaque < 0 &&
           (std::any_of(m_corners.begin(), m_corners.end(), isNearer) ||
            !m_geometry.ForEachCrossing(line.from + along * line.direction,
                                        outline.nearest,
                                        m_geometry.GetClearance(),
                                        isAcrossLeg));
}

void
FresnelZones::Gather(uint32_t leg)
{
    // At a slanting mirror the zones reach beyond the bounce
    const Line& line = m_lines[leg];
    const auto getEnd = [&](uint32_t corner, double outward) {
        double along = Dot(m_course->GetCorner(corner) - line.from, line.direction);
        if (corner > 0 && corner <= m_course->order)
        {
            const double cosine =
                Dot(line.direction, m_geometry.GetPlanes()[m_course->planes[corner - 1]].normal);
            along +=
                outward * m_widest * std::sqrt(std::max(0.0, 1 / (Square(cosine) + 1e-12) - 1));
        }
        return line.from + std::clamp(along, 0.0, m_length) * line.direction;
    };
    const Segment segment(getEnd(leg, -1), getEnd(leg + 1, 1));
    m_geometry.GetEdges().Search([&](const Bounds& box) { return segment(box.Grown(m_widest)); },
                                 [&](const Edge& edge) { Draw(leg, edge); });
}

void
FresnelZones::Draw(uint32_t leg, const Edge& edge)
{
    const Line& line = m_lines[leg];
    const Vec3 offset = edge.from - line.from;
    const Vec3 start{Dot(offset, line.x), Dot(offset, line.y), Dot(offset, line.direction)};
    const Vec3 slope{Dot(edge.axis, line.x),
                     Dot(edge.axis, line.y),
                     Dot(edge.axis, line.direction)};
    const double shown = slope.x * slope.x + slope.y * slope.y;
    const double moment = start.x * slope.y - start.y * slope.x;
    if (Square(moment) >= Square(m_widest) * shown || shown < 1e-18 ||
        (edge.isSmooth && m_course->endsOnCurve))
    {
        return;
    }

    // Keep what is between the ends and in front of the leg's mirrors
    const auto& planes = m_geometry.GetPlanes();
    const auto hasWingIn = [&](uint32_t plane) {
        return std::any_of(edge.wings.begin(), edge.wings.end(), [=](const Wing& wing) {
            return wing.plane == plane;
        });
    };
    const bool isInMirror = leg < m_course->order && hasWingIn(m_course->planes[leg]);
    double from = 0;
    double to = edge.length;
    Clip(start.z, slope.z, from, to);
    Clip(m_length - start.z, -slope.z, from, to);
    for (uint32_t mirror = std::max(leg, 1U) - 1;
         !isInMirror && mirror < std::min(leg + 1, m_course->order);
         ++mirror)
    {
        const Plane& plane = planes[m_course->planes[mirror]];
        const double front = (Dot(line.direction, plane.normal) > 0) == (mirror < leg) ? 1 : -1;
        Clip(front * plane.GetHeight(edge.from), front * Dot(edge.axis, plane.normal), from, to);
        to = hasWingIn(m_course->planes[mirror]) ? -HUGE_VAL : to;
    }
    // The bend's own coefficient holds what its faces do
    for (size_t i = 0; m_course->endsInBend && leg == m_course->order && i < edge.wings.size(); ++i)
    {
        to = std::abs(planes[edge.wings[i].plane].GetHeight(m_course->to)) <= m_clearance
                 ? -HUGE_VAL
                 : to;
    }
    if (from >= to)
    {
        return;
    }

    // The edge stands where the way over it is shortest
    const Vec3 toEnd = start - Vec3{0, 0, m_length};
    const double first = Length(Cross(start, slope));
    const double keller = -Dot(start, slope) + slope.z * m_length * first /
                                                   (first + Length(Cross(toEnd, slope)) + 1e-300);
    const double nearest = std::clamp(keller, from, to);
    const double along =
        std::clamp(start.z + nearest * slope.z, 1e-9 * m_length, (1 - 1e-9) * m_length);
    const double radius = m_course->reach.GetRadius(along, m_length);

    const double size = std::sqrt(shown);
    const double turn = moment < 0 ? -1 : 1;
    Rim rim{turn * slope.y / size, -turn * slope.x / size, std::abs(moment) / size, 0, 0, along, 1};
    const double half = std::sqrt(std::max(0.0, Square(radius) - Square(rim.distance)));
    const double t = Resolve(rim, start).second;
    rim.from = std::max(-half, t + turn * size * (turn > 0 ? from : to));
    rim.to = std::min(half, t + turn * size * (turn > 0 ? to : from));
    if (rim.from >= rim.to)
    {
        return;
    }

    m_isOverRidge = m_isOverRidge || (isInMirror && IsRidge(leg, edge));
    double margin = 0;
    for (const Wing& wing : edge.wings)
    {
        margin = std::max(margin, planes[wing.plane].margin);
    }
    const bool isClose = rim.distance < 4 * margin && rim.from < 0 && rim.to > 0;
    const Vec3 outward = rim.x * line.x + rim.y * line.y;
    const State change = isInMirror ? LeaveMirror(leg, edge, outward, isClose)
                                    : PassObstacle(leg, edge, outward, isClose);
    if (!(change == State()))
    {
        // An edge's very end may lie in a face that hides the rest
        const double inset = std::min((to - from) / 2, 10 * m_geometry.GetClearance());
        m_outlines.push_back(
            {rim,
             1 / radius,
             change,
             edge.At(std::clamp(nearest, from + inset, std::max(from + inset, to - inset))),
             leg});
    }
    else if (isInMirror)
    {
        m_corners.push_back(rim);
    }
}

bool
FresnelZones::IsRidge(uint32_t leg, const Edge& edge) const
{
    const Plane& mirror = m_geometry.GetPlanes()[m_course->planes[leg]];
    const Vec3 front = std::copysign(1.0, mirror.GetHeight(m_lines[leg].from)) * mirror.normal;
    const auto isBehind = [&](uint32_t neighbour) {
        double rise = -HUGE_VAL;
        for (const Wing& wing : edge.wings)
        {
            if (wing.plane == m_course->planes[neighbour])
            {
                rise = std::max(rise, Dot(wing.direction, front));
            }
        }
        return rise < 0 && rise > -HUGE_VAL;
    };
    return (leg > 0 && isBehind(leg - 1)) || (leg + 1 < m_course->order && isBehind(leg + 1));
}

FresnelZones::State
FresnelZones::LeaveMirror(uint32_t leg, const Edge& edge, const Vec3& outward, bool isClose)
{
    const uint32_t plane = m_course->planes[leg];
    const Vec3& source = m_lines[leg].from;
    const Vec3 target = m_lines[leg + 1].from + m_length * m_lines[leg + 1].direction;
    const bool isAbove = m_geometry.GetPlanes()[plane].GetHeight(source) > 0;
    const Vec3 front = (isAbove ? 1 : -1) * m_geometry.GetPlanes()[plane].normal;
    // In a corner, the path that meets the other face too carries on what this one loses
    const auto endsHere = [&](size_t wing) {
        const size_t count = edge.wings.size();
        const bool rises = Dot(Cross(edge.axis, edge.wings[wing].direction), front) > 0;
        const size_t wedge = rises ? wing : (wing + count - 1) % count;
        const auto holds = [&](const Vec3& point) {
            return edge.GetWedge(edge.GetAzimuth(point)) == wedge;
        };
        const double opening = edge.GetOpening(wedge);
        return opening > 0.99 * PI || (opening > LEAST_OPENING && holds(source) && holds(target));
    };
    State change;
    for (size_t i = 0; i < edge.wings.size(); ++i)
    {
        const Wing& wing = edge.wings[i];
        if (wing.plane == plane && endsHere(i))
        {
            const Meeting meeting{leg, plane, {wing.face[isAbove], wing.face[isAbove]}, true};
            change.Pass(Enter(meeting));
            if (isClose)
            {
                m_verdicts.push_back({meeting, Dot(wing.direction, outward) < 0});
            }
        }
    }
    return change;
}

bool
FresnelZones::Crosses(uint32_t leg, uint32_t index) const
{
    const Plane& plane = m_geometry.GetPlanes()[index];
    const double first = plane.GetHeight(m_lines[leg].from);
    const double last = first + m_length * Dot(m_lines[leg].direction, plane.normal);
    return std::min(first, last) < -m_clearance && std::max(first, last) > m_clearance;
}

bool
FresnelZones::Encloses(uint32_t leg, const Wing& along, const Wing& crossed) const
{
    // The top of a thick wall ends before the ends do, but the ceiling of a room covers one of them
    const Plane& plane = m_geometry.GetPlanes()[along.plane];
    const Line& line = m_lines[leg];
    if (plane.GetHeight(line.from + m_length / 2 * line.direction) *
            Dot(crossed.direction, plane.normal) <
        0)
    {
        return false;
    }
    const Vec3& normal = m_geometry.GetPlanes()[crossed.plane].normal;
    const bool leadsOn = Dot(along.direction, normal) * Dot(line.direction, normal) > 0;
    return m_geometry.Touches(plane, m_course->GetCorner(leadsOn ? leg + 1 : leg));
}

FresnelZones::State
FresnelZones::PassObstacle(uint32_t leg, const Edge& edge, const Vec3& outward, bool isClose)
{
    State change;
    for (const Wing& wing : edge.wings)
    {
        const auto encloses = [&](const Wing& other) {
            return !Crosses(leg, other.plane) && Encloses(leg, other, wing);
        };
        // Past a buried wing the ray is beyond the face that runs through, unless it crosses that
        const auto isAlong = [&](const Wing& other) { return !Crosses(leg, other.plane); };
        if (isAlong(wing) ||
            (wing.isBuried && std::any_of(edge.wings.begin(), edge.wings.end(), isAlong)) ||
            std::any_of(edge.wings.begin(), edge.wings.end(), encloses))
        {
            continue;
        }
        const auto isInPlane = [&](const Wing& other) {
            return other.plane == wing.plane &&
                   !(m_course->transmission && m_geometry.IsSlab(other.face));
        };
        if (std::count_if(edge.wings.begin(), edge.wings.end(), isInPlane) == 1)
        {
            m_ended.emplace_back(leg, wing.plane);
        }
        const Meeting meeting{leg, wing.plane, wing.face, false};
        const bool isLeft = Dot(wing.direction, outward) < 0;
        State step = Enter(meeting);
        step.opaque *= isLeft ? -1 : 1;
        change.Pass(step);
        if (isClose)
        {
            m_verdicts.push_back({meeting, isLeft});
        }
    }
    return change;
}

FresnelZones::State
FresnelZones::Enter(const Meeting& meeting)
{
    if (meeting.isMirror ? m_geometry.GetFaces()[meeting.face[0]].material->IsAbsorber()
                         : !(m_course->transmission && m_geometry.IsSlab(meeting.face)))
    {
        return {meeting.isMirror ? 0 : 1, 0};
    }
    const size_t bit = std::find_if(m_meetings.begin(),
                                    m_meetings.end(),
                                    [&](const Meeting& known) {
                                        return known.leg == meeting.leg &&
                                               known.face == meeting.face &&
                                               known.isMirror == meeting.isMirror;
                                    }) -
                       m_meetings.begin();
    if (bit == m_meetings.size())
    {
        m_meetings.push_back(meeting);
    }
    return {0, uint64_t{1} << bit % MAX_MEETINGS};
}

FresnelZones::State
FresnelZones::TraceRay()
{
    m_met.clear();
    const auto isWith = [](const Meeting& meeting) {
        return [&meeting](const Meeting& other) {
            return other.leg == meeting.leg && other.plane == meeting.plane;
        };
    };
    const auto meet = [&](const Meeting& meeting) {
        if (std::none_of(m_met.begin(), m_met.end(), isWith(meeting)))
        {
            m_met.push_back(meeting);
        }
        return true;
    };
    for (uint32_t leg = 0; leg <= m_course->order; ++leg)
    {
        if (!m_course->isConvex)
        {
            m_geometry.ForEachCrossing(m_course->GetCorner(leg),
                                       m_course->GetCorner(leg + 1),
                                       m_clearance,
                                       [&](const Piece& piece, const Vec3&) {
                                           return meet({leg, piece.plane, piece.face, false});
                                       });
        }
        if (const uint32_t face =
                leg < m_course->order ? m_course->bounces[leg].face : Geometry::NO_FACE;
            face != Geometry::NO_FACE)
        {
            meet({leg, m_course->planes[leg], {face, face}, true});
        }
    }
    for (const Verdict& verdict : m_verdicts)
    {
        m_met.erase(std::remove_if(m_met.begin(), m_met.end(), isWith(verdict.meeting)),
                    m_met.end());
    }
    for (const Verdict& verdict : m_verdicts)
    {
        if (verdict.isMet)
        {
            meet(verdict.meeting);
        }
    }
    State state;
    for (const Meeting& meeting : m_met)
    {
        state.Pass(Enter(meeting));
    }
    return state;
}

FresnelZones::State
FresnelZones::GetStateBefore(size_t outline, double t) const
{
    const Vec3 point = m_outlines[outline].scale * GetPoint(m_outlines[outline].rim, t);
    State state = m_ray;
    for (size_t i = 0; i < m_outlines.size(); ++i)
    {
        // The way out to the point meets the other's line at the share distance / out of its length
        const Rim& rim = m_outlines[i].rim;
        const auto [out, aside] = Resolve(rim, point);
        const double distance =
            rim.distance * m_outlines[i].scale * (i < outline ? 1 - 1e-9 : 1 + 1e-9);
        if (i != outline && distance < out && rim.from * out < rim.distance * aside &&
            rim.distance * aside <= rim.to * out)
        {
            state.Pass(m_outlines[i].change);
        }
    }
    return state;
}

void
FresnelZones::Cut(size_t index)
{
    // The state beside an outline changes only behind the ends of another, or where they cross
    const Outline& outline = m_outlines[index];
    const Rim& own = outline.rim;
    m_cuts.assign(1, own.to);
    const auto addCut = [&](double t) {
        if (t > own.from && t < own.to)
        {
            m_cuts.push_back(t);
        }
    };
    for (const Outline& other : m_outlines)
    {
        const double ratio = other.scale / outline.scale;
        const auto [out0, aside0] = Resolve(own, ratio * GetPoint(other.rim, other.rim.from));
        const auto [out1, aside1] = Resolve(own, ratio * GetPoint(other.rim, other.rim.to));
        for (const auto& [out, aside] : {std::pair(out0, aside0), std::pair(out1, aside1)})
        {
            addCut(&other != &outline && out > 0 ? aside * own.distance / out : own.to);
        }
        if (&other != &outline && (out0 < own.distance) != (out1 < own.distance))
        {
            addCut(aside0 + (aside1 - aside0) * (own.distance - out0) / (out1 - out0));
        }
    }
    std::sort(m_cuts.begin(), m_cuts.end());

    Rim part = own;
    for (const double cut : m_cuts)
    {
        part.to = cut;
        if (std::atan2(cut, own.distance) - std::atan2(part.from, own.distance) < 1e-9 &&
            cut != own.to)
        {
            continue;
        }
        State state = GetStateBefore(index, (part.from + part.to) / 2);
        part.sign = -1;
        AddRim(state, index, part);
        state.Pass(outline.change);
        part.sign = 1;
        AddRim(state, index, part);
        part.from = cut;
    }
}

bool
FresnelZones::IsOpen(const State& state) const
{
    uint64_t legs = 0;
    uint32_t mirrors = 0;
    for (size_t bit = 0; bit < m_meetings.size(); ++bit)
    {
        if (m_meetings[bit].isMirror && (state.bits >> bit & 1))
        {
            legs |= uint64_t{1} << m_meetings[bit].leg;
            ++mirrors;
        }
    }
    return state.opaque == 0 && mirrors == m_course->order && legs + 1 == uint64_t{1} << mirrors;
}

void
FresnelZones::AddRim(const State& state, size_t outline, const Rim& rim)
{
    if (!IsOpen(state))
    {
        return;
    }
    const size_t opening =
        std::find(m_openings.begin(), m_openings.end(), state) - m_openings.begin();
    if (opening == m_openings.size())
    {
        m_openings.push_back(state);
    }
    for (auto border = m_borders.rbegin(); border != m_borders.rend() && border->outline == outline;
         ++border)
    {
        if (border->opening == opening && border->rim.sign == rim.sign &&
            border->rim.to == rim.from)
        {
            border->rim.to = rim.to;
            return;
        }
    }
    m_borders.push_back({opening, outline, rim});
}

void
FresnelZones::Append(size_t index, PathSet& pathSet) const
{
    const State& state = m_openings[index];
    const Line& last = m_lines[m_course->order];
    Opening opening{uint32_t(pathSet.rims.size()),
                    0,
                    state == m_ray,
                    {{m_lines[0].x, m_lines[0].y}, {last.x, last.y}}};
    double least = HUGE_VAL;
    for (const auto& [owner, outline, rim] : m_borders)
    {
        if (owner != index)
        {
            continue;
        }
        pathSet.rims.push_back(rim);
        ++opening.rimCount;
        if (const double distance = m_outlines[outline].scale *
                                    Length(GetPoint(rim, std::clamp(0.0, rim.from, rim.to)));
            distance < least)
        {
            least = distance;
            opening.nearest = m_outlines[outline].nearest;
            opening.nearestAlong = rim.along;
        }
    }
    pathSet.openings.push_back(opening);

    auto& events = pathSet.interactions;
    for (uint32_t leg = 0; leg <= m_course->order; ++leg)
    {
        const Line& line = m_lines[leg];
        const size_t first = events.size();
        uint32_t mirror = Geometry::NO_FACE;
        for (size_t bit = 0; bit < m_meetings.size(); ++bit)
        {
            const Meeting& meeting = m_meetings[bit];
            if (meeting.leg != leg || !(state.bits >> bit & 1))
            {
                continue;
            }
            if (meeting.isMirror)
            {
                mirror = meeting.face[0];
                continue;
            }
            const Plane& plane = m_geometry.GetPlanes()[meeting.plane];
            const double rate = Dot(line.direction, plane.normal);
            const Vec3 point = line.from - plane.GetHeight(line.from) / rate * line.direction;
            events.push_back({point, meeting.face[rate < 0], Interaction::CROSSING});
            if (meeting.face[0] != meeting.face[1])
            {
                events.push_back({point, meeting.face[rate > 0], Interaction::CROSSING});
            }
        }
        std::stable_sort(events.begin() + first,
                         events.end(),
                         [&](const Interaction& a, const Interaction& b) {
                             return Dot(a.point - b.point, line.direction) < 0;
                         });
        if (leg < m_course->order)
        {
            events.push_back({m_course->bounces[leg].point, mirror, Interaction::REFLECTION});
        }
    }
}

} // namespace ns3::thz
