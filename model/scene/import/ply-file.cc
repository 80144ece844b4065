// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "io/json.h"
#include "io/text-file.h"
#include "scene/import/mesh-file.h"

namespace ns3::thz
{

namespace
{

/** A property of a PLY element. */
struct Property
{
    size_t countSize; //!< in bytes; 0 unless it is a list
    size_t size;      //!< of one value, in bytes
    bool isKept;      //!< whether it is a coordinate or a face's vertices
};

/** A kind of record in a PLY file. */
struct Element
{
    std::string name;
    size_t count;
    std::vector<Property> properties;
};

/** See PreparePly(). It walks the records, and keeps the coordinates and the faces' vertices. */
class PlyFilter
{
  public:
    PlyFilter(MeshFile& file, std::string_view bytes)
        : m_file(file),
          m_rest(bytes)
    {
    }

    void Run();

  private:
    template <typename... Parts>
    [[noreturn]] void Refuse(const Parts&... parts) const
    {
        Fail(m_file.path, m_line > 0 ? Text(":", m_line) : "", ": ", parts...);
    }

    void ReadHeader();
    void AddElement(std::string_view line);
    void AddProperty(std::string_view line);
    size_t GetSize(std::string_view type) const;
    void CheckCorners(size_t count) const;
    void CopyTextRecord(const Element& element, size_t index);
    void CopyBinaryRecord(const Element& element, size_t index);

    MeshFile& m_file;
    std::string_view m_rest;
    uint32_t m_line{0}; //!< 0 in binary records
    std::string m_format;
    std::vector<Element> m_elements;
    std::string m_kept; //!< the names of the kept properties
};

size_t
PlyFilter::GetSize(std::string_view type) const
{
    constexpr std::string_view TYPES[] = {" char uchar int8 uint8 ",
                                          " short ushort int16 uint16 ",
                                          " int uint int32 uint32 float float32 ",
                                          " double float64 "};
    for (size_t i = 0; i < std::size(TYPES); ++i)
    {
        if (TYPES[i].find(" " + std::string(type) + " ") != std::string_view::npos)
        {
            return size_t(1) << i;
        }
    }
    Refuse("unknown type ", Quote(type), "; allowed: PLY's, such as uchar, int and float");
}

void
PlyFilter::AddElement(std::string_view line)
{
    const std::string name(TakeWord(line));
    const double count = ParseNumber(line).value_or(-1);
    const size_t limit = name == "face" ? MAX_POLYGONS : 3 * MAX_POLYGONS;
    if (count < 0 || count > limit)
    {
        Refuse(count < 0 ? "no count of " : "too many of ", Quote(name), "; the limit is ", limit);
    }
    m_elements.push_back({name, size_t(count), {}});
    if (name == "vertex" || name == "face")
    {
        m_file.bytes += Text("element ", name, " ", size_t(count), "\n");
        m_kept += name + ":";
    }
    if (name == "vertex" && m_format != "ascii")
    {
        // Assimp takes a first byte of 10 for part of the header, so padding goes first.
        m_file.bytes += "property uchar red\n";
    }
}

void
PlyFilter::AddProperty(std::string_view line)
{
    std::string type(TakeWord(line));
    Property property{0, 0, false};
    if (type == "list")
    {
        const std::string_view countType = TakeWord(line);
        const std::string_view valueType = TakeWord(line);
        property = {GetSize(countType), GetSize(valueType), false};
        type = Text("list ", countType, " ", valueType);
    }
    else
    {
        property.size = GetSize(type);
    }
    const std::string_view name = TakeWord(line);
    Element& element = m_elements.back();
    property.isKept =
        property.countSize == 0
            ? element.name == "vertex" && (name == "x" || name == "y" || name == "z")
            : element.name == "face" && (name == "vertex_indices" || name == "vertex_index");
    element.properties.push_back(property);
    if (property.isKept)
    {
        m_file.bytes += Text("property ", type, " ", name, "\n");
        m_kept += name.front();
    }
}

void
PlyFilter::ReadHeader()
{
    m_file.bytes = "ply\n";
    for (std::string keyword; keyword != "end_header";)
    {
        if (m_rest.empty())
        {
            Refuse("cut off, or not a PLY file: it has no 'end_header'");
        }
        const std::string text = Lower(TakeLine(m_rest));
        std::string_view line = text;
        keyword = TakeWord(line);
        ++m_line;
        if (keyword == "format" && m_format.empty() && m_elements.empty())
        {
            m_format = TakeWord(line);
            m_file.bytes += "format " + m_format + " 1.0\n";
        }
        else if (keyword == "element")
        {
            AddElement(line);
        }
        else if (keyword == "property" && !m_elements.empty())
        {
            AddProperty(line);
        }
    }
    if (m_format != "ascii" && m_format != "binary_little_endian" &&
        m_format != "binary_big_endian")
    {
        Refuse("the format must be ascii, binary_little_endian or binary_big_endian");
    }
    const std::string axes = m_kept.size() > 10 ? m_kept.substr(7, 3) : "???";
    if (m_kept != "vertex:" + axes + "face:v" ||
        !std::is_permutation(axes.begin(), axes.end(), "xyz"))
    {
        Refuse("holds no faces: it needs vertices with x, y and z, and then their faces");
    }
    m_file.bytes += "end_header\n";
}

void
PlyFilter::CheckCorners(size_t count) const
{
    if (count < 3 || count > MAX_POLYGON_VERTICES)
    {
        Refuse("a face has ", count, " vertices; allowed: 3 to ", MAX_POLYGON_VERTICES);
    }
}

void
PlyFilter::CopyTextRecord(const Element& element, size_t index)
{
    std::string_view line;
    for (; (line.empty() || line[0] == '#') && !m_rest.empty(); ++m_line)
    {
        line = Trim(TakeLine(m_rest));
    }
    bool isKept = false;
    const auto take = [&](bool keep) {
        const std::string_view word = TakeWord(line);
        const auto number = keep ? ParseNumber(word) : 0.0;
        const bool isIndex = keep && element.name == "face";
        if (word.empty() || !number || (isIndex && *number != std::floor(*number)))
        {
            Refuse(Text(Quote(element.name), " ", index, " of ", element.count),
                   word.empty() ? " is cut off"
                                : " has " + Quote(word) + "; allowed: " +
                                      (isIndex ? "whole" : "finite") + " numbers, and no NaN");
        }
        m_file.bytes += keep ? SpellPlainly(*number) + " " : "";
        isKept = isKept || keep;
        return word;
    };
    for (const Property& property : element.properties)
    {
        size_t count = 1;
        if (property.countSize > 0)
        {
            count = std::clamp(ParseNumber(take(property.isKept)).value_or(0), 0.0, 1e9);
        }
        if (property.countSize > 0 && property.isKept)
        {
            CheckCorners(count);
            m_file.faceLines.push_back(m_line);
        }
        while (count-- > 0)
        {
            take(property.isKept);
        }
    }
    m_file.bytes += isKept ? "\n" : "";
}

void
PlyFilter::CopyBinaryRecord(const Element& element, size_t index)
{
    const auto take = [&](size_t size, bool keep) {
        if (size > m_rest.size())
        {
            Refuse("cut off in ", Quote(element.name), " ", index, " of ", element.count);
        }
        const std::string_view bytes = m_rest.substr(0, size);
        m_rest.remove_prefix(size);
        m_file.bytes.append(keep ? bytes : "");
        return bytes;
    };
    m_file.bytes += element.name == "vertex" ? "P" : "";
    for (const Property& property : element.properties)
    {
        const std::string_view bytes = take(property.countSize, property.isKept);
        uint32_t count = bytes.empty() ? 1 : 0;
        for (size_t i = 0; i < bytes.size(); ++i)
        {
            const size_t next = m_format == "binary_big_endian" ? i : bytes.size() - 1 - i;
            count = count << 8 | static_cast<unsigned char>(bytes[next]);
        }
        if (property.countSize > 0 && property.isKept)
        {
            CheckCorners(count);
        }
        take(count * property.size, property.isKept);
    }
}

void
PlyFilter::Run()
{
    ReadHeader();
    const bool isText = m_format == "ascii";
    m_line = isText ? m_line : 0;
    for (const Element& element : m_elements)
    {
        for (size_t i = 0; i < element.count && !element.properties.empty(); ++i)
        {
            isText ? CopyTextRecord(element, i) : CopyBinaryRecord(element, i);
        }
    }
}

} // namespace

void
PreparePly(MeshFile& file)
{
    std::string bytes = std::move(file.bytes);
    if (std::string_view(bytes).substr(0, bytes.find("end_header")).find("format binary") ==
        std::string_view::npos)
    {
        bytes = DecodeText(bytes, file.path);
    }
    PlyFilter(file, bytes).Run();
}

} // namespace ns3::thz
