# Script: runs cargo, and copies what it built. cargo.cmake writes the file SETTINGS.
cmake_minimum_required(VERSION 3.19)
include("${SETTINGS}")

execute_process(COMMAND ${CARGO_COMMAND} --message-format=json-render-diagnostics
                OUTPUT_VARIABLE messages COMMAND_ERROR_IS_FATAL ANY)

# Cargo is asked for the folder, since its environment and its configuration files can change it.
string(REPLACE "." "[.]" pattern "${STATIC_FILE}")
if(NOT messages MATCHES "[[,](\"[^\"]*[/\\\\]${pattern}\")")
  message(FATAL_ERROR "cargo built no ${STATIC_FILE}: its target does not suit the C compiler. Set MULLER_CARGO_TARGET.")
endif()
string(JSON INPUT GET "[${CMAKE_MATCH_1}]" 0)
get_filename_component(built "${INPUT}" DIRECTORY)

function(copy from to)
  execute_process(COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built}/${from}" "${BUILD_DIR}/${to}"
                  COMMAND_ERROR_IS_FATAL ANY)
endfunction()

copy(${CARGO_SHARED} ${SHARED_FILE})
foreach(file ${OTHER_FILES})
  copy(${file} ${file})
endforeach()
set(OUTPUT "${BUILD_DIR}/${STATIC_FILE}")
include("${CMAKE_CURRENT_LIST_DIR}/seal-archive.cmake")
