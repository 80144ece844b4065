# SPDX-License-Identifier: GPL-2.0-only
#
# One source list, two builds: as contrib/terahertz in an ns-3 tree, or alone against an
# installed ns-3 (cmake/standalone.cmake).

if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.18)
  project(terahertz VERSION 1.0.0 DESCRIPTION "Terahertz channels for ns-3" LANGUAGES C CXX)
endif()

file(GLOB_RECURSE thz_sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS model/*.cc helper/*.cc)
file(GLOB_RECURSE thz_headers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS model/*.h helper/*.h)
file(GLOB thz_tests RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS test/*.cc)
list(APPEND thz_tests test/fuzz/thz-readers.cc)
foreach(header ${thz_headers})
  file(STRINGS ${header} internal REGEX "^namespace ns3::thz")
  if(internal)
    list(APPEND thz_private_headers ${header})
  else()
    list(APPEND thz_public_headers ${header})
  endif()
endforeach()

include(cmake/dependencies.cmake)
if(thz_missing)
  if(COMMAND build_lib)
    message(STATUS "Skipping contrib/terahertz: it needs ${thz_missing}")
    return()
  endif()
  message(FATAL_ERROR "terahertz needs ${thz_missing}; ./thz build installs it on Debian")
endif()
include(cmake/built-in-data.cmake)

if(COMMAND build_lib)
  build_lib(
    LIBNAME terahertz
    SOURCE_FILES ${thz_sources} ${thz_data_source}
    HEADER_FILES ${thz_public_headers}
    PRIVATE_HEADER_FILES ${thz_private_headers}
    LIBRARIES_TO_LINK
      ${libcore} ${libnetwork} ${libmobility} ${libpropagation} ${libantenna} ${libspectrum}
      ${libbuildings} ${libstats} ${libinternet} ${libapplications} ${libflow-monitor}
      ${thz_libraries}
    TEST_SOURCES ${thz_tests}
  )
else()
  include(cmake/standalone.cmake)
endif()
