# The C tests as a project that uses an installed package, for platforms where `cargo test` does not run them.
cmake_minimum_required(VERSION 3.19)
project(muller_c_tests C)
find_package(muller REQUIRED)
enable_testing()

file(GLOB sources *.c)
if(NOT WIN32)
  list(FILTER sources EXCLUDE REGEX "/windows\\.c$")
endif()
if(MSVC)
  # It has no pthreads.
  list(FILTER sources EXCLUDE REGEX "/threads\\.c$")
  add_compile_options(/W3 /utf-8 /D_CRT_SECURE_NO_WARNINGS)
else()
  add_compile_options(-Wall -Wextra -Werror)
  link_libraries(-pthread)
endif()
add_compile_definitions("EXAMPLES=\"${PROJECT_SOURCE_DIR}/../examples\"")

foreach(source ${sources})
  get_filename_component(name "${source}" NAME_WE)
  add_library(${name} OBJECT "${source}")
  target_include_directories(${name} PRIVATE $<TARGET_PROPERTY:muller::shared,INTERFACE_INCLUDE_DIRECTORIES>)
  foreach(linkage shared static)
    set(test ${name}-${linkage})
    add_executable(${test})
    target_link_libraries(${test} PRIVATE ${name} muller::${linkage})
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/work/${test}")
    add_test(NAME ${test} COMMAND ${test} WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/work/${test}")
  endforeach()
endforeach()

# Windows looks for a DLL beside the program.
if(WIN32)
  add_custom_command(TARGET ${test} POST_BUILD COMMAND "${CMAKE_COMMAND}" -E copy_if_different
                     $<TARGET_FILE:muller::shared> $<TARGET_FILE_DIR:${test}>)
endif()
