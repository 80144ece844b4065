// SPDX-License-Identifier: GPL-2.0-only

#include "io/text-file.h"
#include "scene/import/mesh-file.h"

namespace ns3::thz
{

namespace
{

constexpr size_t HEADER = 84;   //!< bytes, of which the last four count the triangles
constexpr size_t TRIANGLE = 50; //!< bytes: a normal, three vertices and two spare

void
ReadBinary(const std::string& bytes, MeshFile& file)
{
    for (size_t start = HEADER; start < bytes.size(); start += TRIANGLE)
    {
        for (const size_t at : {start + 12, start + 24, start + 36})
        {
            file.AddCorner(Widen({LoadLittle<float>(bytes, at),
                                  LoadLittle<float>(bytes, at + 4),
                                  LoadLittle<float>(bytes, at + 8)}));
        }
        file.EndFace();
    }
}

void
ReadText(std::string_view text, MeshFile& file)
{
    size_t facets = 0;
    bool isClosed = false;
    while (!text.empty())
    {
        std::string_view rest = TakeLine(text);
        ++file.line;
        const std::string keyword = Lower(TakeWord(rest));
        facets += keyword == "facet" ? 1 : 0;
        if (keyword == "vertex")
        {
            file.corners.push_back({uint32_t(file.vertices.size()), MeshFile::NO_NORMAL});
            file.AddVertex(rest);
            if (file.corners.size() % 3 == 0)
            {
                file.EndFace();
            }
        }
        else if (keyword == "endfacet" && file.corners.size() != 3 * facets)
        {
            file.Refuse("a facet must have three vertices, one to a line");
        }
        isClosed = keyword == "endsolid" || (isClosed && keyword != "facet");
    }
    if (!isClosed || file.corners.size() != 3 * facets)
    {
        Fail(file.path, ": cut off, or not STL: it does not end with 'endsolid'");
    }
}

} // namespace

void
ReadStl(const std::string& bytes, MeshFile& file)
{
    const size_t count = bytes.size() >= HEADER ? LoadLittle<uint32_t>(bytes, HEADER - 4) : 0;
    if (bytes.size() == HEADER + TRIANGLE * count)
    {
        ReadBinary(bytes, file);
        return;
    }
    std::string text;
    try
    {
        text = DecodeText(bytes, file.path);
    }
    catch (const ThzError&)
    {
        file.Refuse("cut off, or not STL: its size does not fit ", count, " triangles");
    }
    ReadText(text, file);
}

} // namespace ns3::thz
