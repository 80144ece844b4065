// SPDX-License-Identifier: GPL-2.0-only

#include "scene/import/mesh-file.h"

#include "core/message.h"
#include "io/json.h"
#include "io/text-file.h"

#include <boost/endian/conversion.hpp>
#include <charconv>
#include <utility>

namespace ns3::thz
{

namespace
{

uint32_t
ReadUint32(const std::string& bytes, size_t offset)
{
    return boost::endian::load_little_u32(reinterpret_cast<const unsigned char*>(&bytes[offset]));
}

/** @return a vertex's three coordinates from the rest of its line */
std::string
TakeVertex(std::string_view rest, const std::string& path, uint32_t line)
{
    std::string vertex;
    for (int i = 0; i < 3; ++i)
    {
        const std::string_view word = TakeWord(rest);
        const auto number = ParseNumber(word);
        if (!number)
        {
            Fail(Text(path, ":", line),
                 word.empty() ? ": a vertex is cut off" : ": a vertex has " + Quote(word),
                 "; allowed: three finite numbers with decimal points, and no NaN");
        }
        vertex.append(" ").append(SpellPlainly(*number));
    }
    return vertex;
}

/** @return the line without its comment, joined to the next while it ends in a backslash */
std::string
TakeObjStatement(std::string_view& text, uint32_t& line)
{
    std::string statement;
    while (true)
    {
        ++line;
        statement += Trim(TakeLine(text));
        if (statement.empty() || statement.back() != '\\' || statement[0] == '#')
        {
            return statement.substr(0, std::min(statement.find(" #"), statement.find("\t#")));
        }
        statement.back() = ' ';
    }
}

/** @return a face's vertex numbers, counted from 1, from the rest of its line */
std::string
TakeObjFace(std::string_view rest, size_t vertices, const std::string& path, uint32_t line)
{
    std::string face;
    size_t count = 0;
    for (auto word = TakeWord(rest); !word.empty(); word = TakeWord(rest), ++count)
    {
        const double index = ParseNumber(word.substr(0, word.find('/'))).value_or(0);
        if (index == 0 || std::abs(index) > vertices || index != std::floor(index))
        {
            Fail(Text(path, ":", line),
                 ": a face names the vertex ",
                 Quote(word),
                 ", but ",
                 vertices,
                 " vertices come before it");
        }
        face += " " + std::to_string(size_t(index > 0 ? index : vertices + 1 + index));
    }
    if (count < 3 || count > MAX_POLYGON_VERTICES)
    {
        Fail(Text(path, ":", line, ": a face has ", count, " vertices"),
             count < 3 ? ", or is cut off" : "",
             "; allowed: 3 to ",
             MAX_POLYGON_VERTICES);
    }
    return face;
}

/** Keep the vertices, faces and material names. Textures and the .mtl file do not matter. */
void
PrepareObj(MeshFile& file)
{
    const std::string decoded = DecodeText(file.bytes, file.path);
    file.bytes = "# vertices, faces and materials\n";
    size_t vertices = 0;
    uint32_t line = 0;
    for (std::string_view text = decoded; !text.empty();)
    {
        const std::string statement = TakeObjStatement(text, line);
        std::string_view rest = statement;
        const std::string keyword = Lower(TakeWord(rest));
        if (keyword == "v")
        {
            file.bytes += "v" + TakeVertex(rest, file.path, line) + "\n";
            ++vertices;
        }
        else if (keyword == "f")
        {
            file.bytes += "f" + TakeObjFace(rest, vertices, file.path, line) + "\n";
            file.faceLines.push_back(line);
        }
        else if (keyword == "usemtl" && !Trim(rest).empty())
        {
            const std::string name(Trim(rest).substr(0, 256));
            file.bytes += "usemtl " + name + "\n";
            file.firstUseLine.try_emplace(name, line);
        }
        else if (keyword == "surf")
        {
            Fail(file.path, ":", line, ": a free-form surface; export it as polygons");
        }
        if (file.faceLines.size() > MAX_POLYGONS || vertices > 3 * MAX_POLYGONS ||
            file.firstUseLine.size() > MAX_MATERIALS)
        {
            Fail(Text(file.path, ":", line, ": too many faces, vertices or materials; "),
                 Text("the limits are ", MAX_POLYGONS, ", ", 3 * MAX_POLYGONS),
                 Text(" and ", MAX_MATERIALS));
        }
    }
    if (file.faceLines.empty())
    {
        Fail(file.path, ": holds no faces; it is empty, cut off, or not an OBJ file");
    }
}

void
PrepareStl(MeshFile& file)
{
    constexpr size_t HEADER = 84;
    constexpr size_t TRIANGLE = 50;
    const size_t count = file.bytes.size() >= HEADER ? ReadUint32(file.bytes, HEADER - 4) : 0;
    if (file.bytes.size() == HEADER + TRIANGLE * count)
    {
        Shapes().CheckRoomFor(count, file.path);
        return;
    }
    std::string decoded;
    try
    {
        decoded = Lower(DecodeText(file.bytes, file.path));
    }
    catch (const ThzError&)
    {
        Fail(file.path, ": cut off, or not STL: its size does not fit ", count, " triangles");
    }
    file.bytes = "solid mesh\n";
    uint32_t line = 0;
    size_t vertices = 0;
    bool isClosed = false;
    for (std::string_view text = decoded; !text.empty();)
    {
        std::string_view rest = TakeLine(text);
        ++line;
        const std::string_view keyword = TakeWord(rest);
        if (keyword == "vertex")
        {
            file.bytes += vertices % 3 == 0 ? "facet normal 0 0 1\nouter loop\n" : "";
            file.bytes += "vertex" + TakeVertex(rest, file.path, line) + "\n";
            file.bytes += ++vertices % 3 == 0 ? "endloop\nendfacet\n" : "";
        }
        else if (keyword == "facet")
        {
            file.faceLines.push_back(line);
            Shapes().CheckRoomFor(file.faceLines.size(), file.path);
        }
        else if (keyword == "endfacet" && vertices != 3 * file.faceLines.size())
        {
            Fail(file.path, ":", line, ": a facet must have three vertices, one to a line");
        }
        isClosed = keyword == "endsolid" || (isClosed && keyword != "facet");
    }
    if (!isClosed || vertices != 3 * file.faceLines.size())
    {
        Fail(file.path, ": cut off, or not STL: it does not end with 'endsolid'");
    }
    file.bytes += "endsolid mesh\n";
}

/** @return the items of an object's member, or none */
const std::vector<Json>&
GetItems(const Json& object, const std::string& key)
{
    static const std::vector<Json> none;
    const Json* member = object.Find(key);
    return member && member->type == Json::ARRAY ? member->items : none;
}

/** Assimp follows a node's children by recursion, so they must form shallow trees. */
void
CheckGltfNodes(const std::vector<Json>& nodes, const std::string& path)
{
    std::vector<size_t> parents(nodes.size(), nodes.size());
    for (size_t i = 0; i < nodes.size(); ++i)
    {
        for (const Json& child : GetItems(nodes[i], "children"))
        {
            if (!(child.number >= 0 && child.number < nodes.size()) ||
                std::exchange(parents[size_t(child.number)], i) != nodes.size())
            {
                Fail(path, ": nodes[", i, "]: a child is missing, or has two parents");
            }
        }
    }
    for (size_t i = 0; i < nodes.size(); ++i)
    {
        size_t depth = 0;
        for (size_t node = i; node != nodes.size(); node = parents[node])
        {
            if (++depth > MAX_NESTING)
            {
                Fail(path, ": nodes[", i, "]: nested too deeply; the limit is ", MAX_NESTING);
            }
        }
    }
}

/** @return an object's member, or else the fallback */
double
GetNumber(const Json* object, const std::string& key, double fallback)
{
    const Json* member = object ? object->Find(key) : nullptr;
    return member ? member->number : fallback;
}

/** Assimp misreads packed vertices, and drops faces with a bad index, all without a word. */
void
CheckGltfPrimitives(const Json& root, MeshFile& file)
{
    constexpr double FLOAT = 5126;
    constexpr double TRIANGLES = 4; // the later modes are strips and fans
    const std::vector<Json>& accessors = GetItems(root, "accessors");
    const auto getAccessor = [&](const Json* object, const std::string& key) {
        const double index = GetNumber(object, key, -1);
        return index >= 0 && index < accessors.size() ? &accessors[size_t(index)] : nullptr;
    };
    for (const Json& mesh : GetItems(root, "meshes"))
    {
        for (const Json& primitive : GetItems(mesh, "primitives"))
        {
            const Json* positions = getAccessor(primitive.Find("attributes"), "POSITION");
            if (GetNumber(positions, "componentType", FLOAT) != FLOAT ||
                (positions && !positions->Find("bufferView") && !positions->Find("sparse")))
            {
                Fail(Text(file.path, ":", positions->line),
                     ": the vertices are quantised or compressed; export them as plain floats");
            }
            const Json* indices = getAccessor(&primitive, "indices");
            const double corners = GetNumber(indices ? indices : positions, "count", 0);
            const bool isList = GetNumber(&primitive, "mode", TRIANGLES) == TRIANGLES;
            if (corners >= 3 && corners <= 3 * MAX_POLYGONS)
            {
                file.triangleCounts.insert(isList ? corners / 3 : corners - 2);
            }
        }
    }
}

void
CheckGltf(std::string_view text, MeshFile& file)
{
    const std::string& path = file.path;
    const Json root = ParseJson(text, path);
    const Json* asset = root.Find("asset");
    const Json* version = asset ? asset->Find("version") : nullptr;
    if (!version || version->text.substr(0, 1) != "2")
    {
        Fail(path, ": not glTF 2: asset.version must be \"2.0\"");
    }
    for (const Json& accessor : GetItems(root, "accessors"))
    {
        const Json* count = accessor.Find("count");
        if (count && count->number > 3 * MAX_POLYGONS)
        {
            Fail(path, ":", count->line, ": too many faces; the limit is ", MAX_POLYGONS);
        }
    }
    CheckGltfNodes(GetItems(root, "nodes"), path);
    CheckGltfPrimitives(root, file);
}

void
CheckGlb(MeshFile& file)
{
    constexpr size_t HEADER = 20;
    const std::string& bytes = file.bytes;
    if (bytes.size() < HEADER || bytes.compare(0, 4, "glTF") != 0 ||
        ReadUint32(bytes, 8) > bytes.size() || ReadUint32(bytes, 12) > bytes.size() - HEADER)
    {
        Fail(file.path, ": cut off, or not binary glTF");
    }
    const std::string_view text = std::string_view(bytes).substr(HEADER, ReadUint32(bytes, 12));
    CheckGltf(text.substr(0, text.find('\0')), file);
}

} // namespace

std::string
MeshFile::GetPlace(size_t face) const
{
    return face < faceLines.size() ? path + ":" + std::to_string(faceLines[face])
                                   : path + ": face " + std::to_string(face);
}

std::string
SpellPlainly(double number)
{
    char text[32];
    const bool isWhole = std::abs(number) < 1e15 && number == std::floor(number);
    return {
        text,
        isWhole
            ? std::to_chars(text, std::end(text), static_cast<int64_t>(number)).ptr
            : std::to_chars(text, std::end(text), number, std::chars_format::scientific, 12).ptr};
}

std::string_view
TakeLine(std::string_view& text)
{
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

std::string_view
TakeWord(std::string_view& text)
{
    const auto isSpace = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    text.remove_prefix(std::find_if_not(text.begin(), text.end(), isSpace) - text.begin());
    const auto word =
        text.substr(0, std::find_if(text.begin(), text.end(), isSpace) - text.begin());
    text.remove_prefix(word.size());
    return word;
}

MeshFile
ReadMeshFile(const std::string& path)
{
    const std::string type = GetExtension(path);
    if (type == ".amf")
    {
        Fail(path,
             ": AMF is not read, since Assimp crashes on it; convert it to OBJ or STL, as with ",
             "File > Export in FreeCAD or PrusaSlicer");
    }
    if (!IsMeshExtension(type))
    {
        Fail(path, ": not a known kind of mesh; allowed: .obj, .ply, .stl, .gltf, .glb and .xml");
    }
    MeshFile file{path, ReadFile(path, MAX_MESH_BYTES), {}, {}, {}};
    if (type == ".obj")
    {
        PrepareObj(file);
    }
    else if (type == ".ply")
    {
        PreparePly(file);
    }
    else if (type == ".stl")
    {
        PrepareStl(file);
    }
    else if (type == ".gltf")
    {
        file.bytes = DecodeText(file.bytes, path);
        CheckGltf(file.bytes, file);
    }
    else
    {
        CheckGlb(file);
    }
    return file;
}

} // namespace ns3::thz
