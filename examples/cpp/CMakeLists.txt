cmake_minimum_required(VERSION 3.19...3.31)
project(refinement LANGUAGES CXX)

find_package(muller REQUIRED)
add_executable(refinement refinement.cpp)
target_link_libraries(refinement PRIVATE muller::cpp)
add_executable(mu_calculus mu_calculus/main.cpp)
target_link_libraries(mu_calculus PRIVATE muller::cpp)
