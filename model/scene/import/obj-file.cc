// SPDX-License-Identifier: GPL-2.0-only

#include "io/json.h"
#include "io/text-file.h"
#include "scene/import/mesh-file.h"

namespace ns3::thz
{

namespace
{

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

/** Add the face in the rest of a line. Its indices count from 1, or back from -1. */
void
AddFace(std::string_view rest, MeshFile& file)
{
    const size_t count = file.vertices.size();
    for (auto word = TakeWord(rest); !word.empty(); word = TakeWord(rest))
    {
        const double index = ParseNumber(word.substr(0, word.find('/'))).value_or(0);
        if (index == 0 || std::abs(index) > count || index != std::floor(index))
        {
            file.Refuse("a face names the vertex ",
                        Quote(word),
                        Text(", but ", count, " vertices come before it"));
        }
        file.corners.push_back(index > 0 ? index - 1 : count + index);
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
    // Textures, lines, points and the .mtl file mean nothing to a wave.
    const std::string decoded = DecodeText(bytes, file.path);
    for (std::string_view text = decoded; !text.empty();)
    {
        const std::string statement = TakeStatement(text, file.line);
        std::string_view rest = statement;
        const std::string keyword = Lower(TakeWord(rest));
        if (keyword == "v")
        {
            file.AddVertex(rest);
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
    }
}

} // namespace ns3::thz
