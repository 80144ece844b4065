// SPDX-License-Identifier: GPL-2.0-only

#include "geometry/shapes.h"
#include "io/json.h"
#include "io/text-file.h"
#include "scene/import/mesh-file.h"

#include <algorithm>
#include <array>

namespace ns3::thz
{

namespace
{

/** One of PLY's kinds of number. */
struct Type
{
    std::string_view name;            //!< the older one
    std::string_view sizedName;       //!< the newer one
    size_t size;                      //!< in bytes
    double (*load)(std::string_view); //!< from its bytes, least first
};

template <typename Number>
constexpr Type
MakeType(std::string_view name, std::string_view sizedName)
{
    return {name, sizedName, sizeof(Number), [](std::string_view bytes) -> double {
                return LoadLittle<Number>(bytes);
            }};
}

constexpr std::array TYPES{MakeType<int8_t>("char", "int8"),
                           MakeType<uint8_t>("uchar", "uint8"),
                           MakeType<int16_t>("short", "int16"),
                           MakeType<uint16_t>("ushort", "uint16"),
                           MakeType<int32_t>("int", "int32"),
                           MakeType<uint32_t>("uint", "uint32"),
                           MakeType<float>("float", "float32"),
                           MakeType<double>("double", "float64")};

/** What a property is to a scene. */
enum Use
{
    X,
    Y,
    Z,
    NX,
    NY,
    NZ,
    CORNERS,
    UNUSED,
};

/** A column of an element's records. */
struct Property
{
    const Type* countType; //!< null unless it is a list
    const Type* type;
    Use use;
};

/** A kind of record. */
struct Element
{
    std::string name;
    size_t count;
    std::vector<Property> properties;
    Use use{UNUSED}; //!< the least of its properties': X for vertices, CORNERS for faces
};

/** Reads the header, and then each record. */
struct PlyReader
{
    void ReadHeader();
    void AddElement(std::string_view line);
    void AddProperty(std::string_view line);
    const Type* GetType(std::string_view name) const;
    void ReadRecord(const Element& element, size_t index);
    double TakeValue(const Type& type, Use use, const Element& element, size_t index);

    std::string_view rest; //!< of the file
    MeshFile& file;
    std::string_view record{}; //!< the rest of the line, in a text file
    std::string format{};
    std::vector<Element> elements{};
    std::array<int, UNUSED + 1> useCounts{}; //!< how many properties have each
};

const Type*
PlyReader::GetType(std::string_view name) const
{
    for (const Type& type : TYPES)
    {
        if (name == type.name || name == type.sizedName)
        {
            return &type;
        }
    }
    file.Refuse("unknown type ", Quote(name), "; allowed: PLY's, such as uchar, int and float");
}

void
PlyReader::AddElement(std::string_view line)
{
    const std::string name(TakeWord(line));
    const double count = ParseNumber(line).value_or(-1);
    const size_t limit = name == "face" ? MAX_POLYGONS : 3 * MAX_POLYGONS;
    if (count < 0 || count > limit)
    {
        file.Refuse(count < 0 ? "no count of " : "too many of ",
                    Text(Quote(name), "; the limit is ", limit));
    }
    if (name == "tristrips" && count > 0)
    {
        WarnOnce("strips of " + file.path,
                 file.path + ": its triangle strips are not read; export them as faces");
    }
    elements.push_back({name, size_t(count), {}});
}

void
PlyReader::AddProperty(std::string_view line)
{
    static const std::map<std::string, Use> uses{{"vertex x", X},
                                                 {"vertex y", Y},
                                                 {"vertex z", Z},
                                                 {"vertex nx", NX},
                                                 {"vertex ny", NY},
                                                 {"vertex nz", NZ},
                                                 {"face list vertex_indices", CORNERS},
                                                 {"face list vertex_index", CORNERS}};
    Element& element = elements.back();
    const std::string_view word = TakeWord(line);
    const Type* countType = word == "list" ? GetType(TakeWord(line)) : nullptr;
    const Type* type = GetType(countType ? TakeWord(line) : word);
    const auto use = uses.find(Text(element.name, countType ? " list " : " ", TakeWord(line)));
    element.properties.push_back({countType, type, use != uses.end() ? use->second : UNUSED});
    ++useCounts[element.properties.back().use];
    element.use = std::min(element.use, element.properties.back().use);
}

void
PlyReader::ReadHeader()
{
    for (std::string keyword; keyword != "end_header";)
    {
        if (rest.empty())
        {
            file.Refuse("cut off, or not a PLY file: it has no 'end_header'");
        }
        const std::string text = Lower(TakeLine(rest));
        std::string_view line = text;
        keyword = TakeWord(line);
        ++file.line;
        if (keyword == "format" && format.empty())
        {
            format = TakeWord(line);
        }
        else if (keyword == "element")
        {
            AddElement(line);
        }
        else if (keyword == "property" && !elements.empty())
        {
            AddProperty(line);
        }
    }
    if (format != "ascii" && format != "binary_little_endian" && format != "binary_big_endian")
    {
        file.Refuse("the format must be ascii, binary_little_endian or binary_big_endian");
    }
    if (useCounts[X] != 1 || useCounts[Y] != 1 || useCounts[Z] != 1 || useCounts[CORNERS] != 1)
    {
        file.Refuse("holds no faces: it needs vertices with x, y and z, and their faces");
    }
}

double
PlyReader::TakeValue(const Type& type, Use use, const Element& element, size_t index)
{
    const auto place = [&] { return Text(Quote(element.name), " ", index, " of ", element.count); };
    if (format != "ascii")
    {
        if (rest.size() < type.size)
        {
            file.Refuse("cut off in ", place());
        }
        const std::string_view bytes = rest.substr(0, type.size);
        rest.remove_prefix(type.size);
        return format == "binary_big_endian" ? type.load(std::string(bytes.rbegin(), bytes.rend()))
                                             : type.load(bytes);
    }
    const std::string_view word = TakeWord(record);
    const double value = ParseNumber(word).value_or(NAN);
    if (word.empty())
    {
        file.Refuse(place(), " is cut off");
    }
    if ((use <= Z && std::isnan(value)) || (use == CORNERS && value != std::floor(value)))
    {
        file.Refuse(Text(place(), " has ", Quote(word), "; allowed: "),
                    use == CORNERS ? "whole numbers" : "finite numbers, and no NaN");
    }
    return value;
}

void
PlyReader::ReadRecord(const Element& element, size_t index)
{
    record = {};
    while (format == "ascii" && (record.empty() || record[0] == '#') && !rest.empty())
    {
        record = Trim(TakeLine(rest));
        ++file.line;
    }
    const auto toIndex = [](double x) {
        return x >= 0 && x < UINT32_MAX ? uint32_t(x) : UINT32_MAX;
    };
    std::array<double, UNUSED + 1> values{};
    for (const auto& [countType, type, use] : element.properties)
    {
        const uint32_t count = countType ? toIndex(TakeValue(*countType, use, element, index)) : 1;
        for (uint32_t i = 0; i < count; ++i)
        {
            values[use] = TakeValue(*type, use, element, index);
            if (use == CORNERS && i <= MAX_POLYGON_VERTICES)
            {
                file.corners.push_back({toIndex(values[use]), toIndex(values[use])});
            }
        }
    }
    if (element.use == X)
    {
        file.vertices.push_back(Widen({values[X], values[Y], values[Z]}));
        file.normals.push_back({values[NX], values[NY], values[NZ]});
    }
    else if (element.use == CORNERS)
    {
        file.EndFace();
    }
}

} // namespace

void
ReadPly(const std::string& bytes, MeshFile& file)
{
    const std::string header = Lower(std::string_view(bytes).substr(0, bytes.find("end_header")));
    const bool isBinary = header.find("format binary") != std::string::npos;
    const std::string text = isBinary ? "" : DecodeText(bytes, file.path);
    PlyReader reader{isBinary ? bytes : text, file};
    reader.ReadHeader();
    file.line = reader.format == "ascii" ? file.line : 0;
    for (const Element& element : reader.elements)
    {
        for (size_t i = 0; i < element.count && !element.properties.empty(); ++i)
        {
            reader.ReadRecord(element, i);
        }
    }
}

} // namespace ns3::thz
