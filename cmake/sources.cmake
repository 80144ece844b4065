# SPDX-License-Identifier: GPL-2.0-only
#
# The files of the library and of its tests, for both builds. A header named thz-*.h is public.
# The others are private, and are included by their path below model/ or the project's root.

function(thz_find result)
  file(GLOB_RECURSE files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${files} PARENT_SCOPE)
endfunction()

thz_find(thz_sources model/*.cc helper/*.cc)
thz_find(thz_public_headers model/thz-*.h helper/thz-*.h)
thz_find(thz_tests test/thz-*-test.cc)
list(APPEND thz_tests test/test-case.cc test/fuzz/readers.cc)

# ns-3.37 exports a module's include folders, and CMake lets it only if they are marked like this.
include_directories(
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/model> $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
)
