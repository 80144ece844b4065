# SPDX-License-Identifier: GPL-2.0-only
#
# A program is one file, NAME.cc, or one folder, NAME/, here or under tools/.

# Adds a program in either build.
function(thz_program name)
  if(COMMAND build_lib_example)
    build_lib_example(
      NAME ${name} SOURCE_FILES ${ARGN} LIBRARIES_TO_LINK ${libterahertz} ${thz_libraries}
    )
  else()
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} terahertz ${thz_libraries})
    thz_use_precompiled_headers(${name})
    if(ARGV1 MATCHES "^tools/")
      install(TARGETS ${name})
    endif()
  endif()
endfunction()

file(GLOB programs RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS thz-* tools/thz-*)
foreach(program ${programs})
  get_filename_component(name ${program} NAME_WE)
  if(IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${program})
    file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${program}/*.cc)
    thz_program(${name} ${sources})
  elseif(program MATCHES "\\.cc$")
    thz_program(${name} ${program})
  endif()
endforeach()

# 5G-LENA, as a module of the same tree or as an installed library
if(COMMAND build_lib_example)
  if(nr IN_LIST contrib_libs_to_build OR nr IN_LIST libs_to_build)
    build_lib_example(NAME thz-nr SOURCE_FILES nr/thz-nr.cc LIBRARIES_TO_LINK ${libterahertz} ${libnr})
  endif()
else()
  find_library(THZ_NR_LIBRARY ns3-nr)
  find_path(THZ_NR_INCLUDE_DIR ns3/nr-module.h)
  if(THZ_NR_LIBRARY AND THZ_NR_INCLUDE_DIR)
    thz_program(thz-nr nr/thz-nr.cc)
    target_include_directories(thz-nr SYSTEM PRIVATE ${THZ_NR_INCLUDE_DIR})
    target_link_libraries(thz-nr ${THZ_NR_LIBRARY} $<TARGET_NAME_IF_EXISTS:ns3::liblte>)
  endif()
endif()

if(THZ_MPI AND TARGET thz-coverage)
  set(MPI_CXX_SKIP_MPICXX ON CACHE BOOL "Leave out the C++ bindings of MPI")
  find_package(MPI QUIET COMPONENTS CXX)
  if(MPI_CXX_FOUND)
    target_compile_definitions(thz-coverage PRIVATE THZ_HAVE_MPI)
    target_include_directories(thz-coverage SYSTEM PRIVATE ${MPI_CXX_INCLUDE_DIRS})
    target_compile_definitions(thz-coverage PRIVATE ${MPI_CXX_COMPILE_DEFINITIONS})
    target_link_libraries(thz-coverage ${MPI_CXX_LIBRARIES})
  else()
    message(STATUS "terahertz: building without MPI, so thz-coverage uses threads only")
  endif()
endif()
