// SPDX-License-Identifier: GPL-2.0-only

#include "scene/import/mitsuba-file.h"

#include "core/message.h"
#include "io/json.h"
#include "io/text-file.h"
#include "scene/scene-content.h"

#include <algorithm>
#include <utility>

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_FILES = 10'000; //!< that one scene includes

/** @return "to_world" for "toWorld" */
std::string
Modernise(const std::string& name)
{
    std::string modern;
    for (size_t i = 0; i < name.size(); ++i)
    {
        const bool startsWord =
            i > 0 && name[i] >= 'A' && name[i] <= 'Z' && name[i - 1] >= 'a' && name[i - 1] <= 'z';
        modern.append(startsWord ? "_" : "") += name[i];
    }
    return Lower(modern);
}

/** See ReadMitsubaFile(). */
class Loader
{
  public:
    /** @return a file's root, with the files that it includes in place */
    Xml Load(const std::string& path, size_t depth);

    /** Replace the defaults and the older spellings in an element and its children. */
    void Respell(Xml& element);

  private:
    void Expand(Xml& element, size_t depth);
    std::string Substitute(const Xml& element, std::string text);
    void Spend(const std::string& place, size_t bytes);

    std::map<std::string, std::string> m_defaults; //!< by name
    size_t m_bytes{0};                             //!< of all files and replacements
    size_t m_files{0};
};

void
Loader::Spend(const std::string& place, size_t bytes)
{
    m_bytes += bytes;
    if (m_bytes > MAX_SCENE_BYTES || m_files > MAX_FILES)
    {
        Fail(place,
             Text(": too large with what it includes; the limits are ", MAX_SCENE_BYTES >> 20),
             Text(" MiB and ", MAX_FILES, " files"));
    }
}

Xml
Loader::Load(const std::string& path, size_t depth)
{
    const std::string bytes = ReadFile(path, MAX_SCENE_BYTES);
    ++m_files;
    Spend(path, bytes.size());
    Xml root = ParseXml(DecodeText(bytes, path), path);
    Expand(root, depth);
    return root;
}

/** @param depth how many includes and elements surround it, beyond the first file's own */
void
Loader::Expand(Xml& element, size_t depth)
{
    for (Xml& child : std::exchange(element.children, {}))
    {
        if (child.tag == "default" && (depth == 0 || m_defaults.count(child["name"]) == 0))
        {
            m_defaults[child["name"]] = child["value"];
        }
        if (child.tag != "include")
        {
            Expand(element.children.emplace_back(std::move(child)), depth + 1);
            continue;
        }
        if (depth > MAX_NESTING)
        {
            Fail(child.GetPlace(), ": includes are nested too deeply, or a file includes itself");
        }
        Xml root =
            Load(GetPathBeside(*child.file, Substitute(child, child["filename"])), depth + 1);
        if (root.tag != "scene")
        {
            element.children.push_back(std::move(root));
            continue;
        }
        std::move(root.children.begin(), root.children.end(), std::back_inserter(element.children));
    }
}

std::string
Loader::Substitute(const Xml& element, std::string text)
{
    for (size_t at = text.find('$'); at != std::string::npos; at = text.find('$', at))
    {
        // The longest name that fits is meant.
        size_t size = std::min<size_t>(text.size() - at - 1, 64);
        while (size > 0 && m_defaults.count(text.substr(at + 1, size)) == 0)
        {
            --size;
        }
        const std::string value = size > 0 ? m_defaults[text.substr(at + 1, size)] : "$";
        Spend(element.GetPlace(), value.size());
        text.replace(at, size + 1, value);
        at += value.size();
    }
    return text;
}

void
Loader::Respell(Xml& element)
{
    element.tag = Lower(element.tag);
    for (auto& [name, value] : element.attributes)
    {
        value = name == "name" ? Modernise(value) : Substitute(element, value);
    }
    for (Xml& child : element.children)
    {
        Respell(child);
    }
}

Vec3
GetPoint(const Xml& element, const std::string& attribute)
{
    const auto v = element.ReadNumbers(element[attribute]);
    if (v.size() != 3)
    {
        Fail(element.GetPlace(), ": '", attribute, "' needs three numbers");
    }
    return {v[0], v[1], v[2]};
}

/** @return the map that takes the origin to a point, z towards a target, and y towards up */
Transform
GetLookAt(const Xml& step)
{
    const Vec3 origin = GetPoint(step, "origin");
    const Vec3 ahead = Unit(GetPoint(step, "target") - origin, {});
    const Vec3 up = step["up"].empty() ? Across(ahead) : GetPoint(step, "up");
    const Vec3 left = Unit(Cross(up, ahead), {});
    if (left == Vec3{})
    {
        Fail(step.GetPlace(), ": 'target' must be away from 'origin', and not along 'up'");
    }
    return {left, Cross(ahead, left), ahead, origin};
}

Transform
GetStep(const Xml& step)
{
    if (step.tag == "translate")
    {
        return Transform::Shift(GetVector(step, 0));
    }
    if (step.tag == "scale")
    {
        return Transform::Scale(GetVector(step, 1));
    }
    if (step.tag == "rotate" && Length(GetVector(step, 0)) > 0)
    {
        return Transform::Rotate(Unit(GetVector(step, 0)), GetNumber(step, "angle"));
    }
    if (step.tag == "lookat")
    {
        return GetLookAt(step);
    }
    const auto m = step.ReadNumbers(step["value"]);
    if (step.tag != "matrix" || (m.size() != 16 && m.size() != 9))
    {
        Fail(step.GetPlace(),
             ": cannot apply this " + Quote(step.tag),
             "; allowed: translate, scale, rotate with an axis, lookat, and a matrix of 9 or 16 "
             "numbers");
    }
    return m.size() == 16
               ? Transform::FromRows(m)
               : Transform{{m[0], m[3], m[6]}, {m[1], m[4], m[7]}, {m[2], m[5], m[8]}, {}};
}

} // namespace

Xml
ReadMitsubaFile(const std::string& path)
{
    Loader loader;
    Xml root = loader.Load(path, 0);
    if (root.tag != "scene")
    {
        Fail(root.GetPlace(),
             ": starts with " + Quote(root.tag) + ", not Sionna's 'scene'",
             root.tag == "amf" ? "; AMF is not read: convert it to OBJ or STL" : "");
    }
    loader.Respell(root);
    return root;
}

const Xml*
FindProperty(const Xml& element, const std::string& name)
{
    const auto found = std::find_if(element.children.begin(),
                                    element.children.end(),
                                    [&name](const Xml& child) { return child["name"] == name; });
    return found != element.children.end() ? &*found : nullptr;
}

void
WarnOfOtherProperties(const Xml& element, const std::vector<std::string>& names)
{
    for (const Xml& child : element.children)
    {
        // The others are colours, lights and media, or are read by their tag.
        const bool isProperty = child.tag == "float" || child.tag == "integer" ||
                                child.tag == "boolean" || child.tag == "string" ||
                                child.tag == "point" || child.tag == "vector" ||
                                child.tag == "transform";
        if (isProperty && std::count(names.begin(), names.end(), child["name"]) == 0)
        {
            WarnOnce(
                *child.file + " " + child["name"],
                Text(child.GetPlace(), ": the property ", Quote(child["name"]), " is not used"));
        }
    }
}

double
GetNumber(const Xml& element, const std::string& attribute)
{
    const auto numbers = element.ReadNumbers(element[attribute]);
    if (numbers.size() != 1)
    {
        Fail(element.GetPlace(), ": '", attribute, "' needs one number, with a decimal point");
    }
    return numbers[0];
}

Vec3
GetVector(const Xml& element, double fallback)
{
    const auto v = element.ReadNumbers(element["value"]);
    if (v.size() == 2 || v.size() > 3)
    {
        Fail(element.GetPlace(), ": 'value' needs one number or three");
    }
    if (!v.empty())
    {
        return {v.front(), v[v.size() / 2], v.back()};
    }
    const auto get = [&](const char* axis) {
        return element.attributes.count(axis) ? GetNumber(element, axis) : fallback;
    };
    return {get("x"), get("y"), get("z")};
}

Transform
GetToWorld(const Xml& shape)
{
    Transform transform;
    if (const Xml* toWorld = FindProperty(shape, "to_world"))
    {
        for (const Xml& step : toWorld->children)
        {
            transform = GetStep(step).After(transform);
        }
    }
    return transform;
}

} // namespace ns3::thz
