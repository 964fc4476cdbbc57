# Installs the headers, both libraries and the package files. No installed file names the prefix, so
# the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(DIRECTORY include/ bindings/cpp/include/ TYPE INCLUDE)
install(FILES LICENSE-APACHE LICENSE-MIT DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/muller")
install(FILES "${MULLER_BUILD_DIR}/${MULLER_STATIC_FILE}" TYPE LIB)
if(MULLER_COMMAND)
  install(PROGRAMS "${MULLER_BUILD_DIR}/${MULLER_COMMAND_FILE}" TYPE BIN)
endif()
if(MULLER_IMPORT_FILE)
  install(PROGRAMS "${MULLER_BUILD_DIR}/${MULLER_SHARED_FILE}" TYPE BIN)
  install(FILES "${MULLER_BUILD_DIR}/${MULLER_IMPORT_FILE}" TYPE LIB)
else()
  # The name without a version is the one that -lmuller looks for.
  file(CREATE_LINK ${MULLER_SHARED_FILE} "${MULLER_BUILD_DIR}/${MULLER_CARGO_SHARED}" SYMBOLIC)
  install(FILES "${MULLER_BUILD_DIR}/${MULLER_SHARED_FILE}" "${MULLER_BUILD_DIR}/${MULLER_CARGO_SHARED}" TYPE LIB)
endif()

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/muller")
set(generated "${PROJECT_BINARY_DIR}/package")
configure_package_config_file(cmake/muller-config.cmake.in "${generated}/muller-config.cmake"
  INSTALL_DESTINATION "${package_dir}"
  PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR
  NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file("${generated}/muller-config-version.cmake" COMPATIBILITY SameMajorVersion)
install(FILES "${generated}/muller-config.cmake" "${generated}/muller-config-version.cmake" cmake/targets.cmake
        DESTINATION "${package_dir}")

file(RELATIVE_PATH pc_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" pc_prefix "${pc_prefix}")
file(RELATIVE_PATH pc_libdir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(TRANSFORM MULLER_SYSTEM_LIBS PREPEND -l OUTPUT_VARIABLE pc_system_libs)
list(JOIN pc_system_libs " " pc_system_libs)
set(pc_import_suffix "")
if(MSVC)
  set(pc_import_suffix .dll)
endif()
configure_file(cmake/muller.pc.in "${generated}/muller.pc" @ONLY)
install(FILES "${generated}/muller.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
