cmake_minimum_required(VERSION 3.19...3.31)
project(refinement LANGUAGES CXX)

find_package(muller REQUIRED)
add_executable(refinement refinement.cpp)
target_link_libraries(refinement PRIVATE muller::cpp)
add_executable(mu_calculus mu_calculus/main.cpp)
target_link_libraries(mu_calculus PRIVATE muller::cpp)

find_library(BUDDY bdd)
if(BUDDY)
  add_executable(streett_with_buddy streett_with_buddy.cpp)
  target_link_libraries(streett_with_buddy PRIVATE muller::cpp ${BUDDY})
endif()
