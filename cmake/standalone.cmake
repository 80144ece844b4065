# SPDX-License-Identifier: GPL-2.0-only
#
# The build against an installed ns-3: the library, the programs and the tests.

option(THZ_WERROR "Treat compiler warnings as errors" OFF)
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

find_package(ns3 REQUIRED)
if(ns3_VERSION VERSION_GREATER_EQUAL 3.46)
  set(CMAKE_CXX_STANDARD 23)
elseif(ns3_VERSION VERSION_GREATER_EQUAL 3.41)
  set(CMAKE_CXX_STANDARD 20)
else()
  set(CMAKE_CXX_STANDARD 17)
endif()
foreach(module core network mobility propagation antenna spectrum buildings stats internet
               applications flow-monitor)
  if(TARGET ns3::lib${module})
    list(APPEND thz_ns3_targets ns3::lib${module})
  else()
    list(APPEND thz_ns3_targets ns3::${module})
  endif()
endforeach()

add_compile_options(-Wall -Wextra -Wno-unused-parameter $<$<BOOL:${THZ_WERROR}>:-Werror>)
if(THZ_SANITIZE)
  add_compile_options(-fsanitize=${THZ_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${THZ_SANITIZE})
endif()

# As in an ns-3 tree, every header is included as "ns3/NAME.h".
set(include_dir ${CMAKE_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${include_dir}/ns3)
foreach(header ${thz_public_headers} ${thz_private_headers})
  get_filename_component(name ${header} NAME)
  file(CREATE_LINK ${CMAKE_SOURCE_DIR}/${header} ${include_dir}/ns3/${name} SYMBOLIC)
  if(header IN_LIST thz_public_headers)
    string(APPEND module_header "#include <ns3/${name}>\n")
  endif()
endforeach()
file(CONFIGURE OUTPUT ${include_dir}/ns3/terahertz-module.h CONTENT "${module_header}")

add_library(terahertz SHARED ${thz_sources} ${thz_data_source})
set_target_properties(
  terahertz PROPERTIES OUTPUT_NAME ns3-terahertz VERSION ${PROJECT_VERSION}
                       SOVERSION ${PROJECT_VERSION_MAJOR}
)
target_compile_options(terahertz PRIVATE -fno-semantic-interposition)
target_include_directories(
  terahertz PUBLIC $<BUILD_INTERFACE:${include_dir}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
)
target_link_libraries(terahertz PUBLIC ${thz_ns3_targets} PRIVATE ${thz_libraries})
# A program that names our types only in strings must still load the library.
target_link_options(terahertz INTERFACE LINKER:--no-as-needed)

add_subdirectory(examples)

add_executable(test-runner test/runner/test-runner.cc ${thz_tests})
target_link_libraries(test-runner PRIVATE terahertz ${thz_libraries})
enable_testing()
foreach(source ${thz_tests})
  if(source MATCHES "test/(thz-.*)-test\\.cc$")
    add_test(NAME ${CMAKE_MATCH_1} COMMAND test-runner --suite=${CMAKE_MATCH_1} --verbose)
  endif()
endforeach()
file(GLOB scripts CONFIGURE_DEPENDS test/programs/*-test.sh)
foreach(script ${scripts})
  string(REGEX REPLACE ".*/(.*)-test\\.sh$" "program-\\1" name ${script})
  add_test(NAME ${name} COMMAND bash ${script} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endforeach()
