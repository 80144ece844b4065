// SPDX-License-Identifier: GPL-2.0-only

#include "core/simd.h"
#include "diffuse/ray-cast.h"

namespace ns3::thz
{

namespace
{

constexpr uint32_t BITS[] = {1, 2, 4, 8, 16, 32, 64, 128}; //!< one for each child of a node

} // namespace

RayCaster::RayCaster(const Geometry& geometry)
    : m_geometry(geometry)
{
    // Geometry's tree visits neighbours one after another, so runs of them make good nodes
    std::vector<Bounds> boxes;
    Bounds all;
    geometry.SearchPieces([](const Bounds&) { return true; },
                          [&](const Piece& piece) {
                              const Plane& plane = geometry.GetPlanes()[piece.plane];
                              Bounds box;
                              for (const Vec3& corner : piece.shape.GetCorners())
                              {
                                  box.Add(plane.At(corner.x, corner.y));
                              }
                              all.Add(boxes.emplace_back(box.Grown(2 * plane.margin)));
                              m_pieces.push_back(piece);
                              return true;
                          });
    m_centre = 0.5 * (all.min + all.max);
    m_size = all.GetSize();
    for (size_t first = 0; m_nodes.empty() || first + 1 < boxes.size();)
    {
        for (const size_t end = boxes.size(); first < end; first = std::min(end, first + WIDTH))
        {
            Node& node = m_nodes.emplace_back();
            node.first = first;
            Bounds whole;
            for (size_t i = 0; i < WIDTH; ++i)
            {
                const Bounds box = first + i < end ? boxes[first + i] : Bounds();
                whole.Add(box);
                for (const int side : {0, 1})
                {
                    const Vec3 corner = (side ? box.max : box.min) - m_centre;
                    node.sides[0][side][i] = corner.x;
                    node.sides[1][side][i] = corner.y;
                    node.sides[2][side][i] = corner.z;
                }
            }
            boxes.push_back(whole);
        }
    }
}

THZ_INLINE double
RayCaster::GetDistance(const Piece& piece, const Ray& ray) const
{
    const Plane& plane = m_geometry.GetPlanes()[piece.plane];
    const double height = plane.GetHeight(ray.origin);
    const double rate = Dot(ray.direction, plane.normal);
    const double clearance = m_geometry.GetClearance();
    if (piece.plane == ray.plane || height * rate >= 0 ||
        (ray.plane == Ray::NO_PLANE && std::abs(height) <= clearance) ||
        (ray.reachesEnd && std::abs(height + rate * ray.reach) <= clearance))
    {
        return HUGE_VAL;
    }
    const double distance = -height / rate;
    const Vec3 local = plane.GetCoordinates(ray.origin + distance * ray.direction);
    return piece.shape.Contains(local.x, local.y, plane.margin) ? distance : HUGE_VAL;
}

THZ_VECTORIZED const Piece*
RayCaster::Search(const Ray& ray, double& nearest) const
{
    // The boxes are grown by what single precision may have lost
    const Vec3 origin = ray.origin - m_centre;
    const double slack =
        1e-6 * (m_size + std::abs(origin.x) + std::abs(origin.y) + std::abs(origin.z));
    const double starts[] = {origin.x, origin.y, origin.z};
    const double steps[] = {ray.direction.x, ray.direction.y, ray.direction.z};
    int nearSide[3];
    float from[3][2];
    float rates[3];
    for (int axis = 0; axis < 3; ++axis)
    {
        nearSide[axis] = std::signbit(steps[axis]);
        from[axis][0] = starts[axis] + std::copysign(slack, steps[axis]);
        from[axis][1] = starts[axis] - std::copysign(slack, steps[axis]);
        rates[axis] = 1 / static_cast<float>(steps[axis] + std::copysign(1e-20, steps[axis]));
    }
    const Piece* found = nullptr;
    uint32_t stack[12 * WIDTH]; // a tree of 2^32 pieces has 11 levels
    float entries[12 * WIDTH];
    stack[0] = m_pieces.size() + m_nodes.size() - 1;
    entries[0] = 0;
    for (int count = 1; count-- > 0;)
    {
        if (entries[count] > nearest)
        {
            continue;
        }
        if (stack[count] < m_pieces.size())
        {
            const Piece& piece = m_pieces[stack[count]];
            const double distance = GetDistance(piece, ray);
            found = distance < nearest ? &piece : found;
            nearest = Min(nearest, distance);
            continue;
        }
        const Node& node = m_nodes[stack[count] - m_pieces.size()];
        const auto reach = static_cast<float>(Min(nearest, 1e30));
        float enter[WIDTH];
        uint32_t met = 0;
#pragma omp simd reduction(| : met)
        for (int i = 0; i < WIDTH; ++i)
        {
            float low = 0;
            float high = reach;
#pragma GCC unroll 3
            for (int axis = 0; axis < 3; ++axis)
            {
                const float in =
                    (node.sides[axis][nearSide[axis]][i] - from[axis][0]) * rates[axis];
                const float out =
                    (node.sides[axis][1 - nearSide[axis]][i] - from[axis][1]) * rates[axis];
                low = in > low ? in : low;
                high = out < high ? out : high;
            }
            enter[i] = low;
            met |= low <= high ? BITS[i] : 0;
        }
        for (; met != 0; met &= met - 1)
        {
            const int i = __builtin_ctz(met);
            stack[count] = node.first + i;
            entries[count++] = enter[i];
        }
    }
    return found;
}

bool
RayCaster::Meets(const Piece& piece, const Ray& ray) const
{
    return GetDistance(piece, ray) < ray.reach;
}

bool
RayCaster::Cast(const Ray& ray, Hit& hit) const
{
    double nearest = ray.reach;
    const Piece* found = Search(ray, nearest);
    if (!found)
    {
        return false;
    }
    const Vec3& normal = m_geometry.GetPlanes()[found->plane].normal;
    const bool isInFront = Dot(ray.direction, normal) < 0;
    hit.distance = Max(0.5 * nearest, nearest - m_geometry.GetNudge());
    hit.point = ray.origin + hit.distance * ray.direction;
    hit.normal = isInFront ? normal : -normal;
    hit.piece = found;
    hit.plane = found->plane;
    hit.face = found->face[isInFront];
    hit.behind = found->face[!isInFront];
    return true;
}

} // namespace ns3::thz
