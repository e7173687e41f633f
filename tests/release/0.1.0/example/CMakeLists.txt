cmake_minimum_required(VERSION 3.24)
project(Lookout LANGUAGES CXX)

find_package(Eyepoint 0.1 REQUIRED)

add_executable(lookout lookout.cpp)
target_link_libraries(lookout PRIVATE Eyepoint::Eyepoint)
