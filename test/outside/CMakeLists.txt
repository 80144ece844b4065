# SPDX-License-Identifier: GPL-2.0-only
#
# A project that uses an installed copy of the module. Copy this folder to start one.

cmake_minimum_required(VERSION 3.18)
project(outside CXX)

find_package(terahertz 1.0 REQUIRED)
add_executable(outside outside.cc)
target_link_libraries(outside PRIVATE ns3::terahertz)
