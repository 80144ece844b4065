// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_GEOMETRY_GEOMETRY_H
#define THZ_GEOMETRY_GEOMETRY_H

#include "geometry/box-tree.h"
#include "geometry/interaction.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace ns3
{
class ThzMaterial;
}

namespace ns3::thz
{

class Edges;
class Shapes;

/** Part of a face, in the face's coordinates: x0 <= x <= x1, and y between two straight lines. */
struct Trapezoid
{
    double x0;    //!< left side
    double x1;    //!< right side
    double low0;  //!< least y at x0
    double low1;  //!< least y at x1
    double high0; //!< greatest y at x0
    double high1; //!< greatest y at x1

    /** @return whether a point is in it, or outside by no more than the margin */
    bool Contains(double x, double y, double margin) const;

    /** @return the corners, anticlockwise, with z = 0 */
    std::array<Vec3, 4> GetCorners() const
    {
        return {{{x0, low0, 0}, {x1, low1, 0}, {x1, high1, 0}, {x0, high0, 0}}};
    }
};

/** A plane, with coordinates on it. */
struct Frame
{
    Vec3 origin; //!< the point (0, 0)
    Vec3 u;      //!< unit x axis
    Vec3 v;      //!< unit y axis
    Vec3 normal; //!< u x v

    /** @return a point's height over the plane, along the normal */
    double GetHeight(const Vec3& point) const
    {
        return Dot(point - origin, normal);
    }

    /** @return a point's mirror image */
    Vec3 GetImage(const Vec3& point) const
    {
        return origin + Mirror(point - origin, normal);
    }

    /** @return the point with the given coordinates */
    Vec3 At(double x, double y) const
    {
        return origin + x * u + y * v;
    }

    /** @return the coordinates of a point, with z = 0 */
    Vec3 GetCoordinates(const Vec3& point) const
    {
        return {Dot(point - origin, u), Dot(point - origin, v), 0};
    }
};

/** All that one material covers of one plane, however it was cut up. It has two sides. */
struct Face : Frame
{
    std::vector<Trapezoid> pieces; //!< the face, without overlaps; a rectangle is one piece
    const ThzMaterial* material;   //!< owned by the scene
    int side{0}; //!< 0, or the one side it shows on (1 is the normal's) if another face backs it
    double margin{0}; //!< how exactly its edges are known, m

    /** @return whether the face shows on the side where the point is */
    bool IsSeenFrom(const Vec3& point) const
    {
        return side * GetHeight(point) >= 0;
    }

    /** @return whether a point of the face's plane is on the face, edges included */
    bool Contains(const Vec3& point) const;
};

/** A trapezoid of a plane, with the faces that show on its two sides. */
struct Piece
{
    Trapezoid shape;              //!< in the plane's coordinates
    uint32_t plane;               //!< index in Geometry::GetPlanes()
    std::array<uint32_t, 2> face; //!< behind, and on the normal's side; mostly the same
};

/** All faces that lie in one plane. They share its coordinates. */
struct Plane : Frame
{
    Bounds extent;       //!< of its pieces and their margin, in its own coordinates
    double margin;       //!< how exactly its edges are known, m
    uint32_t firstPiece; //!< its pieces are [firstPiece, firstPiece + pieceCount)
    uint32_t pieceCount; //!< see firstPiece
    uint32_t firstFace;  //!< its faces are [firstFace, firstFace + faceCount)
    uint32_t faceCount;  //!< see firstFace
    bool reflects;       //!< false if all of it absorbs
    bool isSmooth;       //!< all of it is facets of a smooth body
    BoxTree pieces;      //!< its pieces in its own coordinates, if they are many
};

/** A triangle of a smooth body. Its surface has the normals of its corners, blended linearly. */
struct Facet
{
    std::array<Vec3, 3> corners; //!< m
    std::array<Vec3, 3> normals; //!< unit, all on one side
    uint32_t plane;              //!< index in Geometry::GetPlanes()
};

/** A scene's faces behind a spatial index. It knows no frequency and never changes. */
class Geometry
{
  public:
    static constexpr uint32_t NO_FACE = UINT32_MAX; //!< an index that names no face

    /** Merge and index the shapes, whose materials must outlive the Geometry. */
    explicit Geometry(const Shapes& shapes);

    /** @return the faces */
    const std::vector<Face>& GetFaces() const
    {
        return m_faces;
    }

    /**
     * Follow one straight leg. Faces that only touch its ends do not count.
     * @param crossings gets the faces passed through appended, in order; null makes all opaque
     * @return false if an opaque face is in the way
     */
    bool Trace(const Vec3& from, const Vec3& to, std::vector<Interaction>* crossings) const;

    /** @return how near to a plane a leg's end is in it, and so does not cross it, in m */
    double GetClearance() const
    {
        return 2 * m_nudge;
    }

    /** BoxTree::Search() among the pieces; visit takes a Piece. */
    template <typename Meets, typename Visit>
    void SearchPieces(const Meets& meets, const Visit& visit) const
    {
        m_pieceTree.Search(meets, [&](uint32_t index) { return visit(m_pieces[index]); });
    }

    /**
     * @return true if all faces and both points lie on the inner side of every face's plane, as
     * in an empty convex room. No leg between those points and faces then needs Trace().
     */
    bool IsConvexAround(const Vec3& a, const Vec3& b) const;

    /** @return whether a point is strictly inside a box */
    bool IsInsideSolid(const Vec3& point) const;

    /** @return the segments in which the faces meet a level plane */
    std::vector<std::array<Vec3, 2>> GetOutline(double height) const;

    /** @return the planes */
    const std::vector<Plane>& GetPlanes() const
    {
        return m_planes;
    }

    /** @return the triangles of smooth bodies */
    const std::vector<Facet>& GetFacets() const
    {
        return m_facets;
    }

    /** @return the edges, which the first call finds */
    const Edges& GetEdges() const;

    /** @return the error of a computed point, in m */
    double GetRounding() const
    {
        return m_rounding;
    }

    /** @return how near to a plane an end lies in it, in m */
    double GetNudge() const
    {
        return m_nudge;
    }

    /** @return the piece at a point of a plane, or null */
    const Piece* Locate(const Plane& plane, const Vec3& point) const;

    /** @return whether a point of a plane is on one of its faces, or within a nudge of one */
    bool Touches(const Plane& plane, const Vec3& point) const;

    /**
     * Trace() for a leg in general position.
     * @param clearance a plane this near to an end is not crossed, in m
     */
    bool Pierce(const Vec3& from,
                const Vec3& to,
                double clearance,
                std::vector<Interaction>* crossings) const;

    /**
     * Call visit with each piece that a leg crosses, and the point, in no order; twice where two
     * pieces meet. It returns false to stop.
     * @return false if stopped
     */
    template <typename Visit>
    bool ForEachCrossing(const Vec3& from,
                         const Vec3& to,
                         double clearance,
                         const Visit& visit) const
    {
        return m_pieceTree.Search(Segment(from, to), [&](uint32_t index) {
            const Piece& piece = m_pieces[index];
            const Plane& plane = m_planes[piece.plane];
            const double h0 = plane.GetHeight(from);
            const double h1 = plane.GetHeight(to);
            if (std::min(h0, h1) >= -clearance || std::max(h0, h1) <= clearance)
            {
                return true;
            }
            const Vec3 point = from + h0 / (h0 - h1) * (to - from);
            const Vec3 local = plane.GetCoordinates(point);
            return !piece.shape.Contains(local.x, local.y, plane.margin) || visit(piece, point);
        });
    }

    /** @return whether waves pass through a piece with these faces */
    bool IsSlab(const std::array<uint32_t, 2>& face) const;

    /** Put crossings that were found on a leg close by onto the leg itself. */
    void MoveOnto(const Vec3& from, const Vec3& to, Interaction* begin, Interaction* end) const;

    /** @return whether two hits are on the two skins of one slab */
    bool AreSkins(const Interaction& a, const Interaction& b) const;

    /** Of each two crossings in hits[first...] that AreSkins(), remove the second. */
    void MergeSkins(std::vector<Interaction>& hits, size_t first) const;

    /** @return a point moved by less than m_nudge, in a direction that no symmetry shares */
    Vec3 Nudge(const Vec3& point, bool isSecond) const;

  private:
    friend class GeometryBuilder;

    std::vector<Face> m_faces;                    //!< by plane
    std::vector<Plane> m_planes;                  //!< in the order the scene names them
    std::vector<Piece> m_pieces;                  //!< by plane
    BoxTree m_pieceTree;                          //!< the pieces in space
    std::vector<Bounds> m_solids;                 //!< the boxes
    BoxTree m_solidTree;                          //!< the boxes in space
    std::vector<Facet> m_facets;                  //!< of smooth bodies
    mutable std::shared_ptr<const Edges> m_edges; //!< null until they are needed
    bool m_isConvex{false};                       //!< whether no plane has faces on both sides
    std::vector<int> m_inner; //!< if so, the side of each plane that has faces, or 0
    double m_rounding{0};     //!< the error of a computed point, m
    double m_nudge{0};        //!< an end this near to a plane lies in it, m
};

/** @return whether a comes before b in an order that makes results the same both ways */
inline bool
IsBefore(const Vec3& a, const Vec3& b)
{
    return a.x != b.x ? a.x < b.x : (a.y != b.y ? a.y < b.y : a.z < b.z);
}

} // namespace ns3::thz

#endif // THZ_GEOMETRY_GEOMETRY_H
