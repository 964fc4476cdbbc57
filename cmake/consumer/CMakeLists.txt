# A project that uses muller by each route of CMake's. check-packages.sh builds a copy of it.
cmake_minimum_required(VERSION 3.19)
project(consumer C CXX)

if(MULLER_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(muller GIT_REPOSITORY "${MULLER_REPOSITORY}" GIT_TAG "${MULLER_COMMIT}")
  FetchContent_MakeAvailable(muller)
elseif(MULLER_SOURCE)
  add_subdirectory("${MULLER_SOURCE}" muller)
else()
  find_package(muller REQUIRED COMPONENTS ${MULLER_COMPONENTS})
endif()

add_executable(consumer consumer.c)
target_link_libraries(consumer PRIVATE muller::muller)

add_executable(consumer_cpp consumer.cpp)
target_link_libraries(consumer_cpp PRIVATE muller::cpp)
