# SPDX-License-Identifier: GPL-2.0-only
#
# One source list, two builds: as contrib/terahertz in an ns-3 tree, or alone against an
# installed ns-3 (cmake/standalone.cmake).

if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.20)
  project(terahertz VERSION 1.0.0 DESCRIPTION "Terahertz channels for ns-3" LANGUAGES C CXX)
endif()

include(cmake/sources.cmake)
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
    LIBRARIES_TO_LINK
      ${libcore} ${libnetwork} ${libmobility} ${libpropagation} ${libantenna} ${libspectrum}
      ${libbuildings} ${libstats} ${libinternet} ${libapplications} ${libflow-monitor}
      ${libbridge} ${libenergy} ${thz_libraries}
    TEST_SOURCES ${thz_tests}
  )
else()
  include(cmake/standalone.cmake)
endif()
