# SPDX-License-Identifier: GPL-2.0-only
#
# The tests of the stand-alone build. test-runner holds every suite; the target thz-NAME-test is
# a runner that holds one, which is quicker to build.

enable_testing()

function(thz_test_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PUBLIC terahertz ${thz_libraries})
  thz_use_precompiled_headers(${name})
endfunction()

thz_test_objects(test-objects test/runner/test-runner.cc test/test-case.cc)
add_executable(test-runner)
target_link_libraries(test-runner PRIVATE test-objects)

foreach(source ${thz_tests})
  if(source MATCHES "/(thz-.*)-test\\.cc$")
    set(suite ${CMAKE_MATCH_1})
    thz_test_objects(${suite}-objects ${source})
    target_link_libraries(test-runner PRIVATE ${suite}-objects)
    add_executable(${suite}-test EXCLUDE_FROM_ALL)
    target_link_libraries(${suite}-test PRIVATE test-objects ${suite}-objects)
    add_test(NAME ${suite} COMMAND test-runner --suite=${suite} --verbose)
  endif()
endforeach()

target_sources(thz-fuzz-objects PRIVATE test/fuzz/readers.cc)

# For .ci/fuzz; it needs Clang.
add_executable(thz-fuzz EXCLUDE_FROM_ALL test/fuzz/thz-fuzz.cc test/fuzz/readers.cc)
target_link_libraries(thz-fuzz PRIVATE terahertz -fsanitize=fuzzer)

file(GLOB scripts CONFIGURE_DEPENDS test/programs/*-test.sh)
foreach(script ${scripts})
  string(REGEX REPLACE ".*/(.*)-test\\.sh$" "program-\\1" name ${script})
  add_test(NAME ${name} COMMAND bash ${script} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endforeach()
