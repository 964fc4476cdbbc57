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
if(NOT MULLER_CARGO_TARGET)
  set(MULLER_CARGO_TARGET "$ENV{CARGO_BUILD_TARGET}")
endif()
if(MULLER_CARGO_TARGET)
  include("${CMAKE_CURRENT_LIST_DIR}/linker.cmake")
  muller_linker_arguments(linker_arguments)
  list(APPEND cargo_arguments --target ${MULLER_CARGO_TARGET} ${linker_arguments})
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "To cross-compile muller, set MULLER_CARGO_TARGET to the Rust target triple.")
endif()

set(MULLER_BUILD_DIR "${PROJECT_BINARY_DIR}/lib")
file(MAKE_DIRECTORY "${MULLER_BUILD_DIR}")
set(libraries ${MULLER_SHARED_FILE} ${MULLER_STATIC_FILE} ${MULLER_IMPORT_FILE})
list(TRANSFORM libraries PREPEND "${MULLER_BUILD_DIR}/")

set(MULLER_COMMAND_FILE "")
if(MULLER_COMMAND)
  set(MULLER_COMMAND_FILE muller${CMAKE_EXECUTABLE_SUFFIX})
endif()

file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/cargo-settings.cmake" @ONLY CONTENT [=[
set(CARGO_COMMAND [==[@MULLER_CARGO@;@cargo_arguments@]==])
set(BUILD_DIR [[@MULLER_BUILD_DIR@]])
set(CARGO_SHARED [[@MULLER_CARGO_SHARED@]])
set(SHARED_FILE [[@MULLER_SHARED_FILE@]])
set(STATIC_FILE [[@MULLER_STATIC_FILE@]])
set(OTHER_FILES @MULLER_IMPORT_FILE@ @MULLER_COMMAND_FILE@)
set(HEADER [[@PROJECT_SOURCE_DIR@/include/muller.h]])
set(FORMAT [[@CMAKE_EXECUTABLE_FORMAT@]])
set(LINKER [[@CMAKE_LINKER@]])
set(OBJCOPY [[@CMAKE_OBJCOPY@]])
set(AR [[@CMAKE_AR@]])
]=])

# Runs on every build: cargo knows best what is out of date.
add_custom_target(muller_libraries ALL
  COMMAND "${CMAKE_COMMAND}" "-DSETTINGS=${PROJECT_BINARY_DIR}/cargo-settings.cmake"
          -P "${CMAKE_CURRENT_LIST_DIR}/run-cargo.cmake"
  BYPRODUCTS ${libraries}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building muller with cargo"
  USES_TERMINAL VERBATIM)
