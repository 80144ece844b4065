// SPDX-License-Identifier: GPL-2.0-only

#include "thz-tensor-medium.h"

#include "core/math.h"
#include "core/message.h"

#include "ns3/string.h"

#include <algorithm>
#include <gsl/gsl_eigen.h>
#include <memory>

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzTensorMedium);

namespace
{

using Tensor = std::array<Complex, 9>;  //!< by rows
using Matrix = std::array<Complex, 36>; //!< by rows

constexpr double MAX_ENTRY = 1e6;   //!< in size
constexpr double MIN_ENERGY = 1e-6; //!< the least eigenvalue of the medium's matrix

/** @return a number written as 2, 0.1j or 1-0.5j, or nothing */
std::optional<Complex>
ReadComplex(std::string text)
{
    text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
    const bool hasImaginary = !text.empty() && (text.back() == 'j' || text.back() == 'i');
    std::istringstream stream(text.substr(0, text.size() - (hasImaginary ? 1 : 0)));
    stream.imbue(std::locale::classic());
    double first = 0;
    double second = 0;
    if (!(stream >> first))
    {
        return std::nullopt;
    }
    if (stream.eof())
    {
        return hasImaginary ? Complex(0, first) : Complex(first, 0);
    }
    const bool isSigned = stream.peek() == '+' || stream.peek() == '-';
    if (hasImaginary && isSigned && stream >> second && stream.eof())
    {
        return Complex(first, second);
    }
    return std::nullopt;
}

/** @return the tensor in an attribute's text */
Tensor
ReadTensor(const char* name, const std::string& text)
{
    std::vector<Complex> entries;
    std::istringstream stream(text + ",");
    for (std::string word; std::getline(stream, word, ',');)
    {
        const auto entry = ReadComplex(word);
        if (!entry || std::abs(*entry) > MAX_ENTRY)
        {
            Fail(name,
                 " has the entry '",
                 word,
                 "'; allowed: a number such as 2, 0.1j or 1-0.5j, up to ",
                 MAX_ENTRY);
        }
        entries.push_back(*entry);
    }
    Tensor tensor{};
    if (entries.size() == tensor.size())
    {
        std::copy(entries.begin(), entries.end(), tensor.begin());
        return tensor;
    }
    if (entries.size() != 1 && entries.size() != 3)
    {
        Fail(name, " has ", entries.size(), " entries; allowed: 1, 3 or 9, with commas between");
    }
    for (size_t i = 0; i < 3; ++i)
    {
        tensor[4 * i] = entries[i % entries.size()];
    }
    return tensor;
}

/** @return ReadTensor(), which must be Hermitian */
Tensor
ReadLossless(const char* name, const std::string& text)
{
    const Tensor tensor = ReadTensor(name, text);
    for (size_t i = 0; i < tensor.size(); ++i)
    {
        if (std::abs(tensor[i] - std::conj(tensor[3 * (i % 3) + i / 3])) > 1e-9)
        {
            Fail(name,
                 " would absorb or amplify: its entry in row ",
                 i / 3 + 1,
                 ", column ",
                 i % 3 + 1,
                 " is not the conjugate of its mirror image; allowed: a Hermitian tensor");
        }
    }
    return tensor;
}

/** @return GSL's view of a matrix */
gsl_matrix_complex_view
View(Matrix& matrix)
{
    return gsl_matrix_complex_view_array(reinterpret_cast<double*>(matrix.data()), 6, 6);
}

/** @return the least eigenvalue of a Hermitian matrix */
double
GetLeastEigenvalue(Matrix matrix)
{
    const std::unique_ptr<gsl_eigen_herm_workspace, void (*)(gsl_eigen_herm_workspace*)> space(
        gsl_eigen_herm_alloc(6),
        gsl_eigen_herm_free);
    std::array<double, 6> values{};
    auto matrixView = View(matrix);
    auto valuesView = gsl_vector_view_array(values.data(), values.size());
    gsl_eigen_herm(&matrixView.matrix, &valuesView.vector, space.get());
    return *std::min_element(values.begin(), values.end());
}

/** @return the wave whose fields (E, H) are a column of the matrix */
ThzPlaneWave
ToWave(double index, const Matrix& fields, size_t column)
{
    const auto part = [&](size_t row) {
        const Complex x = fields[6 * row + column];
        const Complex y = fields[6 * (row + 1) + column];
        const Complex z = fields[6 * (row + 2) + column];
        return Field{{x.real(), y.real(), z.real()}, {x.imag(), y.imag(), z.imag()}};
    };
    const Field e = part(0);
    const Field h = part(3);
    const double size = std::hypot(Length(e.re), Length(e.im));
    return {index,
            {fields[column] / size, fields[6 + column] / size, fields[12 + column] / size},
            ToVector(Unit(Cross(e.re, h.re) + Cross(e.im, h.im)))};
}

} // namespace

TypeId
ThzTensorMedium::GetTypeId()
{
    using Self = ThzTensorMedium;
    static TypeId tid =
        TypeId("ns3::ThzTensorMedium")
            .SetParent<ThzMedium>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("Permittivity",
                          "The relative permittivity: 1, 3 or 9 numbers with commas between, for "
                          "a scalar, a diagonal or three rows. Hermitian.",
                          StringValue("1"),
                          ThzWatch(MakeStringAccessor(&Self::m_permittivity)),
                          MakeStringChecker())
            .AddAttribute("Permeability",
                          "The relative permeability, likewise.",
                          StringValue("1"),
                          ThzWatch(MakeStringAccessor(&Self::m_permeability)),
                          MakeStringChecker())
            .AddAttribute("Coupling",
                          "The tensor that takes H to D. A chirality of 0.01 is -0.01j.",
                          StringValue("0"),
                          ThzWatch(MakeStringAccessor(&Self::m_coupling)),
                          MakeStringChecker());
    return tid;
}

void
ThzTensorMedium::Prepare() const
{
    if (m_prepared == GetRevision())
    {
        return;
    }
    const Tensor permittivity = ReadLossless("Permittivity", m_permittivity);
    const Tensor permeability = ReadLossless("Permeability", m_permeability);
    const Tensor coupling = ReadTensor("Coupling", m_coupling);
    for (size_t i = 0; i < 3; ++i)
    {
        for (size_t j = 0; j < 3; ++j)
        {
            m_matrix[6 * i + j] = permittivity[3 * i + j];
            m_matrix[6 * i + j + 3] = coupling[3 * i + j];
            m_matrix[6 * (i + 3) + j] = std::conj(coupling[3 * j + i]);
            m_matrix[6 * (i + 3) + j + 3] = permeability[3 * i + j];
        }
    }
    if (const double least = GetLeastEigenvalue(m_matrix); least < MIN_ENERGY)
    {
        Fail("the tensor medium is not positive definite: its least eigenvalue is ",
             least,
             "; allowed: ",
             MIN_ENERGY,
             " or more (raise Permittivity or Permeability, or lower Coupling)");
    }
    m_meanIndex = 0;
    for (const Vector& axis : {Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)})
    {
        const auto waves = Solve(axis);
        m_meanIndex += (waves[0].index + waves[1].index) / 6;
    }
    m_prepared = GetRevision();
}

std::array<ThzPlaneWave, 2>
ThzTensorMedium::Solve(const Vector& direction) const
{
    // Maxwell's equations for a plane wave along u: (-u x H, u x E) = (1 / n) (D, B).
    const Vector& u = direction;
    const double cross[3][3] = {{0, -u.z, u.y}, {u.z, 0, -u.x}, {-u.y, u.x, 0}};
    Matrix curl{};
    for (size_t i = 0; i < 3; ++i)
    {
        for (size_t j = 0; j < 3; ++j)
        {
            curl[6 * i + j + 3] = -cross[i][j];
            curl[6 * (i + 3) + j] = cross[i][j];
        }
    }
    Matrix medium = m_matrix;
    Matrix fields{};
    std::array<double, 6> speeds{};
    auto curlView = View(curl);
    auto mediumView = View(medium);
    auto fieldsView = View(fields);
    auto speedsView = gsl_vector_view_array(speeds.data(), speeds.size());
    const std::unique_ptr<gsl_eigen_genhermv_workspace, void (*)(gsl_eigen_genhermv_workspace*)>
        space(gsl_eigen_genhermv_alloc(6), gsl_eigen_genhermv_free);
    gsl_eigen_genhermv(&curlView.matrix,
                       &mediumView.matrix,
                       &speedsView.vector,
                       &fieldsView.matrix,
                       space.get());

    // Two waves run forward, two back, and two fields are static.
    gsl_eigen_genhermv_sort(&speedsView.vector, &fieldsView.matrix, GSL_EIGEN_SORT_VAL_DESC);
    return {ToWave(1 / speeds[0], fields, 0), ToWave(1 / speeds[1], fields, 1)};
}

std::optional<std::array<ThzPlaneWave, 2>>
ThzTensorMedium::GetPlaneWaves(const Vector& direction) const
{
    const double length = direction.GetLength();
    if (!(length > 0 && std::isfinite(length)))
    {
        Fail("a wave normal is ", direction, "; allowed: a finite vector that is not zero");
    }
    Prepare();
    return Solve(ToVector((1 / length) * ToVec3(direction)));
}

double
ThzTensorMedium::GetRefractiveIndex(double) const
{
    Prepare();
    return m_meanIndex;
}

std::vector<double>
ThzTensorMedium::DoGetAbsorption(const std::vector<double>& frequencies) const
{
    Prepare();
    return std::vector<double>(frequencies.size());
}

} // namespace ns3
