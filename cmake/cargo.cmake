# The target muller_libraries: runs cargo, and leaves the libraries in MULLER_BUILD_DIR under their
# final names.
find_program(MULLER_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT MULLER_CARGO)
  message(FATAL_ERROR "Building muller needs Rust's cargo. Put it on PATH or set MULLER_CARGO, "
                      "or use a built archive with find_package(muller).")
endif()

string(REPLACE ";" "," features "${MULLER_FEATURES}")
set(cargo_targets --lib)
if(MULLER_COMMAND)
  string(APPEND features ",cli")
  list(APPEND cargo_targets --bin muller)
endif()
set(cargo_arguments build ${cargo_targets} --locked --profile ${MULLER_CARGO_PROFILE}
    --no-default-features "--features=${features}" --target-dir "${MULLER_CARGO_TARGET_DIR}")
set(cargo_output "${MULLER_CARGO_TARGET_DIR}")
if(MULLER_CARGO_TARGET)
  list(APPEND cargo_arguments --target ${MULLER_CARGO_TARGET})
  string(APPEND cargo_output "/${MULLER_CARGO_TARGET}")
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "To cross-compile muller, set MULLER_CARGO_TARGET to the Rust target triple.")
endif()
if(MULLER_CARGO_PROFILE STREQUAL "dev")
  string(APPEND cargo_output "/debug")
else()
  string(APPEND cargo_output "/${MULLER_CARGO_PROFILE}")
endif()

set(MULLER_BUILD_DIR "${PROJECT_BINARY_DIR}/lib")
file(MAKE_DIRECTORY "${MULLER_BUILD_DIR}")
set(libraries ${MULLER_SHARED_FILE} ${MULLER_STATIC_FILE} ${MULLER_IMPORT_FILE})
list(TRANSFORM libraries PREPEND "${MULLER_BUILD_DIR}/")

set(MULLER_COMMAND_FILE "")
if(MULLER_COMMAND)
  set(MULLER_COMMAND_FILE muller${CMAKE_EXECUTABLE_SUFFIX})
endif()
set(other_copies "")
foreach(file ${MULLER_IMPORT_FILE} ${MULLER_COMMAND_FILE})
  list(APPEND other_copies COMMAND "${CMAKE_COMMAND}" -E copy_if_different
       "${cargo_output}/${file}" "${MULLER_BUILD_DIR}")
endforeach()

# Runs on every build: cargo knows best what is out of date.
add_custom_target(muller_libraries ALL
  COMMAND "${MULLER_CARGO}" ${cargo_arguments}
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different
          "${cargo_output}/${MULLER_CARGO_SHARED}" "${MULLER_BUILD_DIR}/${MULLER_SHARED_FILE}"
  ${other_copies}
  COMMAND "${CMAKE_COMMAND}"
          "-DINPUT=${cargo_output}/${MULLER_STATIC_FILE}" "-DOUTPUT=${MULLER_BUILD_DIR}/${MULLER_STATIC_FILE}"
          "-DHEADER=${PROJECT_SOURCE_DIR}/include/muller.h" "-DFORMAT=${CMAKE_EXECUTABLE_FORMAT}"
          "-DLINKER=${CMAKE_LINKER}" "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DAR=${CMAKE_AR}"
          -P "${PROJECT_SOURCE_DIR}/cmake/seal-archive.cmake"
  BYPRODUCTS ${libraries}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building muller with cargo"
  USES_TERMINAL VERBATIM)
