// SPDX-License-Identifier: GPL-2.0-only

#include "io/json.h"
#include "io/table-layout.h"
#include "io/text-file.h"
#include "io/xml.h"
#include "scene/import/mesh-file.h"
#include "scene/import/transform.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_VISITS = 4'000'000; //!< of elements, counting each instance anew

/** The points or directions of a "source", and where each corner's index into them stands. */
struct Input
{
    const std::vector<Vec3>* values{nullptr};
    size_t offset{0};
};

/** How to read the indices of a primitive, such as "triangles". */
struct Inputs
{
    Input position;
    Input normal;
    size_t stride{1}; //!< indices for each corner
};

const Xml&
Require(const Xml& element, const std::string& tag)
{
    const Xml* child = element.Find(tag);
    if (!child)
    {
        Fail(element.GetPlace(), ": ", Quote(element.tag), " has no '", tag, "'");
    }
    return *child;
}

/** @return an attribute that is a whole number, or the fallback if it is absent */
size_t
GetCount(const Xml& element, const std::string& attribute, size_t fallback)
{
    const std::string text = element[attribute];
    const double count = text.empty() ? fallback : ParseNumber(text).value_or(-1);
    if (count < 0 || count > 1e9 || count != std::floor(count))
    {
        Fail(element.GetPlace(), ": '", attribute, "' is ", Quote(text), "; allowed: 0 to 1e9");
    }
    return count;
}

/** @return the step of a node's transform that a child is; the identity for other children */
Transform
GetNodeStep(const Xml& step)
{
    const std::map<std::string, size_t> sizes{{"matrix", 16},
                                              {"translate", 3},
                                              {"scale", 3},
                                              {"rotate", 4}};
    if (sizes.count(step.tag) == 0 && step.tag != "lookat" && step.tag != "skew")
    {
        return {};
    }
    const auto n = step.ReadNumbers(step.text);
    if (sizes.count(step.tag) == 0 || n.size() != sizes.at(step.tag))
    {
        Fail(step.GetPlace(),
             ": cannot apply this " + Quote(step.tag),
             "; allowed: a matrix of 16 numbers, translate and scale with 3, and rotate with 4");
    }
    const Vec3 v{n[0], n[1], n[2]};
    if (step.tag == "matrix" || step.tag == "rotate")
    {
        return step.tag == "matrix" ? Transform::FromRows(n) : Transform::Rotate(Unit(v), n[3]);
    }
    return step.tag == "scale" ? Transform::Scale(v) : Transform::Shift(v);
}

/** @return the corners of each face in one "p" of a primitive, by their place in that "p" */
std::vector<std::vector<size_t>>
GetFaces(const Xml& primitive, size_t corners)
{
    std::vector<std::vector<size_t>> faces;
    if (primitive.tag == "tristrips" || primitive.tag == "trifans")
    {
        for (size_t i = 2; i < corners; ++i)
        {
            faces.push_back({primitive.tag == "trifans" ? 0 : i - 2, i - 1, i});
        }
        return faces;
    }
    std::vector<double> sizes{double(corners)};
    if (primitive.tag == "polylist")
    {
        const Xml& counts = Require(primitive, "vcount");
        sizes = counts.ReadNumbers(counts.text);
    }
    else if (primitive.tag == "triangles")
    {
        sizes.assign(corners / 3, 3);
    }
    size_t next = 0;
    for (const double size : sizes)
    {
        faces.emplace_back();
        while (faces.back().size() < size && next <= corners)
        {
            faces.back().push_back(next++);
        }
    }
    if (next != corners ||
        (primitive.tag != "polygons" && faces.size() != GetCount(primitive, "count", faces.size())))
    {
        Fail(primitive.GetPlace(), ": its ", corners, " corners do not fit its count of faces");
    }
    return faces;
}

/** See ReadCollada(). */
class ColladaReader
{
  public:
    ColladaReader(const Xml& root, MeshFile& file)
        : m_file(file)
    {
        AddIds(root);
    }

    const Xml& Follow(const Xml& element, const std::string& attribute) const;
    void AddNode(const Xml& node, Transform transform, size_t depth);

  private:
    void AddIds(const Xml& element);
    void CountVisits(const Xml& element, size_t count);
    const std::vector<Vec3>& GetSource(const Xml& source);
    Inputs GetInputs(const Xml& primitive);
    std::string GetMaterial(const Xml& instance, const std::string& symbol) const;
    void AddGeometry(const Xml& instance, const Transform& transform);
    void AddPrimitive(const Xml& primitive, const Transform& transform);

    MeshFile& m_file;
    std::map<std::string, const Xml*> m_targets;       //!< by "#id"
    std::map<const Xml*, std::vector<Vec3>> m_sources; //!< those that have been read
    size_t m_visits{0};
};

void
ColladaReader::AddIds(const Xml& element)
{
    if (!element["id"].empty())
    {
        m_targets.try_emplace("#" + element["id"], &element);
    }
    for (const Xml& child : element.children)
    {
        AddIds(child);
    }
}

/** Instances of instances can multiply without end. */
void
ColladaReader::CountVisits(const Xml& element, size_t count)
{
    m_visits += count;
    if (m_visits > MAX_VISITS)
    {
        Fail(element.GetPlace(), ": too many instances; the limit is ", MAX_VISITS, " elements");
    }
}

/** @return the element that an attribute refers to */
const Xml&
ColladaReader::Follow(const Xml& element, const std::string& attribute) const
{
    const auto found = m_targets.find(element[attribute]);
    if (found == m_targets.end())
    {
        Fail(element.GetPlace(), ": ", Quote(element[attribute]), " is not in this file");
    }
    return *found->second;
}

const std::vector<Vec3>&
ColladaReader::GetSource(const Xml& source)
{
    const auto [entry, isNew] = m_sources.try_emplace(&source);
    if (isNew)
    {
        const Xml& accessor = Require(Require(source, "technique_common"), "accessor");
        const Xml& array = Follow(accessor, "source");
        const auto numbers = array.ReadNumbers(array.text);
        const size_t stride = std::max<size_t>(GetCount(accessor, "stride", 3), 3);
        for (size_t i = GetCount(accessor, "offset", 0); i + 2 < numbers.size(); i += stride)
        {
            entry->second.push_back(Widen({numbers[i], numbers[i + 1], numbers[i + 2]}));
        }
    }
    return entry->second;
}

Inputs
ColladaReader::GetInputs(const Xml& primitive)
{
    Inputs inputs;
    const auto add = [&](const Xml& input, size_t offset) {
        if (input["semantic"] == "POSITION" || input["semantic"] == "NORMAL")
        {
            Input& used = input["semantic"] == "NORMAL" ? inputs.normal : inputs.position;
            used = {&GetSource(Follow(input, "source")), offset};
        }
    };
    for (const Xml& input : primitive.children)
    {
        const size_t offset = GetCount(input, "offset", 0);
        inputs.stride = std::max(inputs.stride, offset + 1);
        add(input, offset);
        if (input["semantic"] == "VERTEX")
        {
            for (const Xml& shared : Follow(input, "source").children)
            {
                add(shared, offset);
            }
        }
    }
    if (!inputs.position.values)
    {
        Fail(primitive.GetPlace(), ": ", Quote(primitive.tag), " has no input of positions");
    }
    return inputs;
}

/** @return the name of the material that an instance binds to a symbol, or else the symbol */
std::string
ColladaReader::GetMaterial(const Xml& instance, const std::string& symbol) const
{
    if (const Xml* bindings = instance.Find("bind_material"))
    {
        for (const Xml& binding : Require(*bindings, "technique_common").children)
        {
            if (binding["symbol"] == symbol)
            {
                const Xml& material = Follow(binding, "target");
                return material[material["name"].empty() ? "id" : "name"];
            }
        }
    }
    return symbol;
}

void
ColladaReader::AddPrimitive(const Xml& primitive, const Transform& transform)
{
    if (primitive.Find("ph"))
    {
        m_file.Refuse("a polygon with holes; export the faces as triangles");
    }
    const Inputs inputs = GetInputs(primitive);
    for (const Xml& list : primitive.children)
    {
        if (list.tag != "p")
        {
            continue;
        }
        const auto indices = list.ReadNumbers(list.text);
        const auto get = [&](const Input& input, size_t corner) {
            const double index = indices[corner * inputs.stride + input.offset];
            if (input.values && !(index >= 0 && index < input.values->size()))
            {
                m_file.Refuse("a face has the index ",
                              index,
                              ", but its source has only ",
                              input.values->size(),
                              " values");
            }
            return input.values ? (*input.values)[size_t(index)] : Vec3{};
        };
        for (const auto& face : GetFaces(primitive, indices.size() / inputs.stride))
        {
            for (const size_t corner : face)
            {
                m_file.AddCorner(transform(get(inputs.position, corner)),
                                 transform.TurnNormal(get(inputs.normal, corner)));
            }
            m_file.EndFace();
        }
    }
}

void
ColladaReader::AddGeometry(const Xml& instance, const Transform& transform)
{
    for (const Xml& primitive : Require(Follow(instance, "url"), "mesh").children)
    {
        const std::string& tag = primitive.tag;
        CountVisits(primitive, 1 + primitive.children.size());
        if (tag == "triangles" || tag == "polylist" || tag == "polygons" || tag == "tristrips" ||
            tag == "trifans")
        {
            m_file.line = primitive.line;
            m_file.UseMaterial(GetMaterial(instance, primitive["material"]));
            AddPrimitive(primitive, transform);
        }
    }
}

void
ColladaReader::AddNode(const Xml& node, Transform transform, size_t depth)
{
    if (depth > MAX_NESTING)
    {
        Fail(node.GetPlace(), ": nested too deeply; the limit is ", MAX_NESTING, " levels");
    }
    CountVisits(node, node.children.size());
    for (const Xml& child : node.children)
    {
        transform = transform.After(GetNodeStep(child));
    }
    for (const Xml& child : node.children)
    {
        if (child.tag == "node" || child.tag == "instance_node")
        {
            AddNode(child.tag == "node" ? child : Follow(child, "url"), transform, depth + 1);
        }
        else if (child.tag == "instance_geometry")
        {
            AddGeometry(child, transform);
        }
        else if (child.tag == "instance_controller")
        {
            Fail(child.GetPlace(), ": a rigged or morphed mesh; export it with its pose applied");
        }
    }
}

} // namespace

void
ReadCollada(const std::string& bytes, MeshFile& file)
{
    const Xml root = ParseXml(DecodeText(bytes, file.path), file.path);
    if (root.tag != "COLLADA")
    {
        file.Refuse("starts with ", Quote(root.tag), ", not 'COLLADA'");
    }
    const Xml* asset = root.Find("asset");
    const Xml* unit = asset ? asset->Find("unit") : nullptr;
    const Xml* axis = asset ? asset->Find("up_axis") : nullptr;
    const std::string up = axis ? Lower(Trim(axis->text)) : "y_up";
    const double metres =
        unit && !(*unit)["meter"].empty() ? ParseCell((*unit)["meter"]).value_or(0) : 1;
    if ((up != "x_up" && up != "y_up" && up != "z_up") || metres <= 0)
    {
        file.Refuse("'asset' needs a positive 'meter', and an 'up_axis' of X_UP, Y_UP or Z_UP");
    }
    file.up = up.substr(0, 1);
    ColladaReader reader(root, file);
    const Xml* scene = root.Find("scene");
    reader.AddNode(scene ? reader.Follow(Require(*scene, "instance_visual_scene"), "url")
                         : Require(Require(root, "library_visual_scenes"), "visual_scene"),
                   Transform::Scale({metres, metres, metres}),
                   0);
}

} // namespace ns3::thz
