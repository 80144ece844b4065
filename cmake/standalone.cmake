# SPDX-License-Identifier: GPL-2.0-only
#
# The build against an installed ns-3: the library, the programs, the tests and the packages.

option(THZ_WERROR "Treat compiler warnings as errors" OFF)
option(THZ_UNITY "Compile each layer as one unit; OFF is quicker after a small edit" ON)
set(THZ_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/lib)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
include(GNUInstallDirs)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set(CMAKE_INSTALL_RPATH $ORIGIN/${bin_to_lib})
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

find_package(ns3 REQUIRED)
if(ns3_VERSION VERSION_GREATER_EQUAL 3.46)
  set(CMAKE_CXX_STANDARD 23)
elseif(ns3_VERSION VERSION_GREATER_EQUAL 3.41)
  set(CMAKE_CXX_STANDARD 20)
else()
  set(CMAKE_CXX_STANDARD 17)
endif()
foreach(module core network mobility propagation antenna spectrum buildings stats internet
               applications flow-monitor bridge energy)
  if(TARGET ns3::lib${module})
    list(APPEND thz_ns3_targets ns3::lib${module})
  else()
    list(APPEND thz_ns3_targets ns3::${module})
  endif()
endforeach()

add_compile_options(-Wall -Wextra -Wno-unused-parameter $<$<BOOL:${THZ_WERROR}>:-Werror>)
# NS_LOG works in every build. A component that is off costs one test.
add_compile_definitions(NS3_LOG_ENABLE)
if(THZ_SANITIZE)
  add_compile_options(-fsanitize=${THZ_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${THZ_SANITIZE})
endif()

# Most of a file's compile time goes into these headers. A compiler cache does better without.
if(NOT CMAKE_CXX_COMPILER_LAUNCHER AND NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
  set(thz_precompile ON)
  add_compile_options(-fPIC -fno-semantic-interposition)
  file(CONFIGURE OUTPUT precompiled.cc CONTENT "")
  add_library(precompiled OBJECT ${CMAKE_BINARY_DIR}/precompiled.cc)
  target_link_libraries(precompiled PRIVATE ${thz_ns3_targets})
  target_precompile_headers(
    precompiled PRIVATE <algorithm> <complex> <filesystem> <fstream> <functional> <mutex> <optional>
    <unordered_map> <ns3/double.h> <ns3/enum.h> <ns3/nstime.h> <ns3/object.h> <ns3/simulator.h>
    <ns3/string.h> <ns3/vector.h>
  )
endif()

function(thz_use_precompiled_headers target)
  if(thz_precompile)
    target_precompile_headers(${target} REUSE_FROM precompiled)
  endif()
endfunction()

# As in an ns-3 tree, every public header is included as "ns3/NAME.h".
set(include_dir ${CMAKE_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${include_dir}/ns3)
foreach(header ${thz_public_headers})
  get_filename_component(name ${header} NAME)
  file(CREATE_LINK ${CMAKE_SOURCE_DIR}/${header} ${include_dir}/ns3/${name} SYMBOLIC)
  string(APPEND module_header "#include <ns3/${name}>\n")
endforeach()
file(CONFIGURE OUTPUT ${include_dir}/ns3/terahertz-module.h CONTENT "${module_header}")

add_library(terahertz SHARED ${thz_sources} ${thz_data_source})
set_target_properties(
  terahertz PROPERTIES OUTPUT_NAME ns3-terahertz VERSION ${PROJECT_VERSION}
                       SOVERSION ${PROJECT_VERSION_MAJOR}
)
target_compile_options(terahertz PRIVATE -fno-semantic-interposition)

# Each layer is compiled as one unit, which halves the time of a first build. So two files of one
# layer may not use one name, but for that of the log component, which each gets for itself.
foreach(source ${thz_sources})
  string(REGEX REPLACE "^(model/)?([^/]*)/.*" "\\2" layer ${source})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${layer})
endforeach()
set_target_properties(
  terahertz PROPERTIES UNITY_BUILD ${THZ_UNITY} UNITY_BUILD_MODE GROUP UNITY_BUILD_UNIQUE_ID THZ_FILE_ID
                       UNITY_BUILD_CODE_BEFORE_INCLUDE "#define g_log THZ_FILE_ID"
)
# GCC takes the files of such a unit for headers.
target_compile_options(terahertz PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
thz_use_precompiled_headers(terahertz)
if(thz_precompile)
  set_target_properties(terahertz PROPERTIES DEFINE_SYMBOL "")
endif()
target_include_directories(
  terahertz PUBLIC $<BUILD_INTERFACE:${include_dir}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
)
target_link_libraries(terahertz PUBLIC ${thz_ns3_targets} PRIVATE ${thz_libraries})
target_compile_features(terahertz INTERFACE cxx_std_${CMAKE_CXX_STANDARD})
# A program that names our types only in strings must still load the library.
target_link_options(terahertz INTERFACE LINKER:--no-as-needed)

add_subdirectory(examples)
include(cmake/tests.cmake)
include(cmake/install.cmake)
