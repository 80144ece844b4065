# SPDX-License-Identifier: GPL-2.0-only
#
# Compiles every table and scene under data/ into the library. Sets thz_data_source.

set(data_dir ${CMAKE_CURRENT_SOURCE_DIR}/data)
file(GLOB_RECURSE data_files RELATIVE ${data_dir} CONFIGURE_DEPENDS ${data_dir}/*.csv ${data_dir}/*.json)
set(thz_data_entries "")
foreach(name ${data_files})
  file(READ ${data_dir}/${name} text)
  string(APPEND thz_data_entries "        {\"${name}\", R\"thz(${text})thz\"},\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${data_dir}/${name})
endforeach()
set(thz_data_source ${CMAKE_CURRENT_BINARY_DIR}/thz-built-in-data.cc)
configure_file(${CMAKE_CURRENT_LIST_DIR}/thz-built-in-data.cc.in ${thz_data_source} @ONLY)
