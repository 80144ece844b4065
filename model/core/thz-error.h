// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ERROR_H
#define THZ_ERROR_H

#include <stdexcept>

namespace ns3
{

/**
 * @ingroup terahertz-core
 * Thrown on bad input, in every build profile. The message names the attribute, flag or file
 * and what is allowed. Left uncaught, it stops the program as NS_FATAL_ERROR does.
 */
class ThzError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3

#endif // THZ_ERROR_H
