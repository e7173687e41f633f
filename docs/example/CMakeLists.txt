cmake_minimum_required(VERSION 3.24)
project(Drive LANGUAGES CXX)

find_package(Eyepoint 0.1 REQUIRED)

add_executable(drive drive.cpp)
target_link_libraries(drive PRIVATE Eyepoint::Eyepoint)
