# SPDX-License-Identifier: GPL-2.0-only
#
# Finds what the module needs beside ns-3. Sets thz_libraries, and thz_missing if it cannot build.

option(THZ_ASSIMP "Read glTF meshes, if Assimp is installed" ON)
option(THZ_MPI "Let thz-coverage run under mpirun, if MPI is installed" ON)

find_package(Threads REQUIRED)
find_package(GSL QUIET)
find_path(THZ_BOOST_INCLUDE_DIR boost/geometry/index/rtree.hpp)
find_path(THZ_PUGIXML_INCLUDE_DIR pugixml.hpp)
find_library(THZ_PUGIXML_LIBRARY pugixml)
if(NOT GSL_FOUND)
  set(thz_missing "GSL (libgsl-dev)")
  return()
elseif(NOT THZ_BOOST_INCLUDE_DIR)
  set(thz_missing "the Boost headers (libboost-dev)")
  return()
elseif(NOT THZ_PUGIXML_INCLUDE_DIR OR NOT THZ_PUGIXML_LIBRARY)
  set(thz_missing "pugixml (libpugixml-dev)")
  return()
endif()
include_directories(SYSTEM ${GSL_INCLUDE_DIRS} ${THZ_BOOST_INCLUDE_DIR} ${THZ_PUGIXML_INCLUDE_DIR})
add_compile_definitions(BOOST_ALLOW_DEPRECATED_HEADERS BOOST_BIND_GLOBAL_PLACEHOLDERS)
set(thz_libraries ${GSL_LIBRARIES} ${THZ_PUGIXML_LIBRARY} ${CMAKE_THREAD_LIBS_INIT})

if(THZ_ASSIMP)
  find_path(THZ_ASSIMP_INCLUDE_DIR assimp/Importer.hpp)
  find_library(THZ_ASSIMP_LIBRARY assimp)
endif()
if(THZ_ASSIMP AND THZ_ASSIMP_INCLUDE_DIR AND THZ_ASSIMP_LIBRARY)
  include_directories(SYSTEM ${THZ_ASSIMP_INCLUDE_DIR})
  add_compile_definitions(THZ_HAVE_ASSIMP)
  list(APPEND thz_libraries ${THZ_ASSIMP_LIBRARY})
else()
  message(STATUS "terahertz: building without Assimp, so glTF files cannot be read")
endif()

# Files named *-kernel.cc hold the loops that the compiler turns into vector instructions.
set(thz_kernels ${thz_sources})
list(FILTER thz_kernels INCLUDE REGEX "-kernel\\.cc$")
set(thz_kernel_options "-O3;-fno-math-errno;-fno-trapping-math;-ffp-contract=fast;-fopenmp-simd")
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC 12 jams an outer loop into a vector loop, and then leaves that scalar. clang-tidy
  # would refuse the plainer -fno-loop-unroll-and-jam.
  list(APPEND thz_kernel_options --param=unroll-jam-max-unroll=0)
else()
  # Clang warns of each marked loop that stays scalar, as many do under a sanitizer.
  list(APPEND thz_kernel_options -Wno-pass-failed)
endif()
set_source_files_properties(
  ${thz_kernels} PROPERTIES COMPILE_OPTIONS "${thz_kernel_options}" SKIP_PRECOMPILE_HEADERS ON
)
set_source_files_properties(
  test/test-case.cc test/fuzz/thz-fuzz-test.cc
  PROPERTIES COMPILE_DEFINITIONS THZ_SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}"
)
