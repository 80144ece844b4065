// SPDX-License-Identifier: GPL-2.0-only

#include "geometry/shapes.h"
#include "io/json.h"
#include "io/text-file.h"
#include "scene/import/mesh-file.h"

namespace ns3::thz
{

namespace
{

/** Groups, textures, lines, points and the .mtl file mean nothing to a wave. */
constexpr std::string_view IGNORED_STATEMENTS = " o g s mg vt vp l p mtllib usemtl maplib usemap ";

/** @return the line without its comment, joined to the next while it ends in a backslash */
std::string
TakeStatement(std::string_view& text, uint32_t& line)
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

/** @return the index from 0 that a word spells, from 1 or back from -1; or nothing */
std::optional<uint32_t>
ParseIndex(std::string_view word, size_t count)
{
    const double number = ParseNumber(word).value_or(0);
    const double index = number > 0 ? number - 1 : count + number;
    return number != 0 && index == std::floor(index) && index >= 0 && index < INT32_MAX
               ? std::optional<uint32_t>(index)
               : std::nullopt;
}

/** Add the face in the rest of a line, whose corners are "vertex/texture/normal". */
void
AddFace(std::string_view rest, MeshFile& file)
{
    const size_t count = file.vertices.size();
    for (auto word = TakeWord(rest); !word.empty(); word = TakeWord(rest))
    {
        const auto vertex = ParseIndex(word.substr(0, word.find('/')), count);
        if (!vertex || *vertex >= count)
        {
            file.Refuse("a face names the vertex ",
                        Quote(word),
                        Text(", but ", count, " vertices come before it"));
        }
        const size_t slash = word.rfind('/');
        const bool hasNormal = slash != word.find('/') && slash + 1 < word.size();
        file.corners.push_back(
            {*vertex,
             hasNormal ? ParseIndex(word.substr(slash + 1), file.normals.size()).value_or(INT32_MAX)
                       : MeshFile::NO_NORMAL});
    }
    file.EndFace();
}

/** The first material also goes to the faces above it, as in other readers of OBJ. */
void
UseMaterial(const std::string& name, MeshFile& file)
{
    file.UseMaterial(name);
    if (file.materials.erase("") > 0)
    {
        WarnOnce("first material of " + file.path,
                 Text(file.path, ":", file.line, ": the faces above this line have no material, ") +
                     "and take this one, " + Quote(name));
        for (MeshFile::Face& face : file.faces)
        {
            face.material = file.material;
        }
    }
}

} // namespace

void
ReadObj(const std::string& bytes, MeshFile& file)
{
    const std::string decoded = DecodeText(bytes, file.path);
    file.mayHaveYUp = decoded.rfind("# Blender", 0) == 0;
    for (std::string_view text = decoded; !text.empty();)
    {
        const std::string statement = TakeStatement(text, file.line);
        std::string_view rest = statement;
        const std::string keyword = Lower(TakeWord(rest));
        if (keyword == "v")
        {
            file.AddVertex(rest);
        }
        else if (keyword == "vn" && file.normals.size() < 3 * MAX_POLYGONS)
        {
            const auto take = [&rest] { return ParseNumber(TakeWord(rest)).value_or(NAN); };
            file.normals.push_back({take(), take(), take()});
        }
        else if (keyword == "f")
        {
            AddFace(rest, file);
        }
        else if (keyword == "usemtl" && !Trim(rest).empty())
        {
            UseMaterial(std::string(Trim(rest).substr(0, 256)), file);
        }
        else if (keyword == "surf")
        {
            file.Refuse("a free-form surface; export it as polygons");
        }
        else if (!keyword.empty() && keyword[0] != '#' &&
                 IGNORED_STATEMENTS.find(" " + keyword + " ") == IGNORED_STATEMENTS.npos)
        {
            WarnOnce("statements of " + file.path,
                     Text(file.path,
                          ":",
                          file.line,
                          ": ",
                          Quote(keyword),
                          " is not read, nor any other unknown statement"));
        }
    }
}

} // namespace ns3::thz
