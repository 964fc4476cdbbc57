# Builds the library with cargo and offers it to CMake: through add_subdirectory or FetchContent, or
# installed, through find_package(muller) and pkg-config.
#
#   muller::muller   shared or static, by BUILD_SHARED_LIBS
#   muller::shared   muller::static
#   muller::cpp      the header-only C++17 layer over muller::muller
cmake_minimum_required(VERSION 3.19...3.31)

file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/Cargo.toml" version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(muller VERSION ${version} DESCRIPTION "Solves two-player games on graphs" LANGUAGES C)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(MULLER_INSTALL "Install the library, its headers and its package files" ${top_level})
option(MULLER_COMMAND "Also build and install the command `muller`" OFF)
set(MULLER_FEATURES "gzip;bzip2;synthesis" CACHE STRING "Cargo features of the library")
set(MULLER_CARGO_PROFILE release CACHE STRING "Cargo profile, whatever CMAKE_BUILD_TYPE is")
set(MULLER_CARGO_TARGET "" CACHE STRING "Rust target triple, when cross-compiling; by default CARGO_BUILD_TARGET")
set(MULLER_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")

set(MULLER_ABI_VERSION ${PROJECT_VERSION_MAJOR})
include(cmake/platform.cmake)
include(cmake/cargo.cmake)
include(cmake/targets.cmake)

muller_add_targets("${MULLER_BUILD_DIR}" "${MULLER_BUILD_DIR}" "${PROJECT_SOURCE_DIR}/include"
                   "${PROJECT_SOURCE_DIR}/bindings/cpp/include" "${BUILD_SHARED_LIBS}" GLOBAL)
add_dependencies(muller::shared muller_libraries)
add_dependencies(muller::static muller_libraries)

if(MULLER_INSTALL)
  include(cmake/install.cmake)
endif()
if(MULLER_INSTALL AND top_level)
  include(cmake/package.cmake)
endif()
