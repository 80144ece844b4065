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
    target_link_libraries(${name} PRIVATE terahertz ${thz_libraries})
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
