# SPDX-License-Identifier: GPL-2.0-only
#
# What "cmake --install" and CPack deliver, beside the tools (examples/CMakeLists.txt).

install(TARGETS terahertz EXPORT terahertzTargets)
install(FILES ${thz_public_headers} ${include_dir}/ns3/terahertz-module.h
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3
)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY doc DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)

# For find_package(terahertz).
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/terahertz)
install(EXPORT terahertzTargets NAMESPACE ns3:: DESTINATION ${package_dir})
configure_file(cmake/terahertzConfig.cmake.in terahertzConfig.cmake @ONLY)
write_basic_package_version_file(terahertzConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_BINARY_DIR}/terahertzConfig.cmake
              ${CMAKE_BINARY_DIR}/terahertzConfigVersion.cmake DESTINATION ${package_dir}
)

# For pkg-config. It names ns-3's libraries itself, since Debian's ns3-*.pc hold a broken flag.
foreach(target ${thz_ns3_targets})
  get_target_property(library ${target} LOCATION)
  get_filename_component(ns3_library_dir ${library} DIRECTORY)
  string(REGEX REPLACE "^.*/lib([^/]*)\\.(so|dylib)[.0-9]*$" " -l\\1" flag ${library})
  string(APPEND ns3_library_flags ${flag})
endforeach()
list(GET thz_ns3_targets 0 core)
get_target_property(ns3_include_dirs ${core} INTERFACE_INCLUDE_DIRECTORIES)
list(GET ns3_include_dirs 0 ns3_include_dir)
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
configure_file(cmake/ns3-terahertz.pc.in ns3-terahertz.pc @ONLY)
install(FILES ${CMAKE_BINARY_DIR}/ns3-terahertz.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME ns3-terahertz)
set(CPACK_PACKAGE_CONTACT "The terahertz developers")
set(CPACK_PACKAGE_DESCRIPTION "The library, headers and tools of the ns-3 module terahertz.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libns3-dev, ns3, libgsl-dev, libxml2-dev, libsqlite3-dev, libpython3-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox, fonts-dejavu-core")
# Makes ldconfig run, so that the loader finds the library.
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
