cmake_minimum_required(VERSION 3.21)
project(Interpolate LANGUAGES C CXX)

set(BOUNDED_SURFACES_URL "" CACHE STRING "A git URL to fetch from; empty uses the installed copy")
set(BOUNDED_SURFACES_TAG main CACHE STRING "The tag, branch or commit to fetch")

if(BOUNDED_SURFACES_URL)
  include(FetchContent)
  FetchContent_Declare(BoundedSurfaces
    GIT_REPOSITORY "${BOUNDED_SURFACES_URL}"
    GIT_TAG "${BOUNDED_SURFACES_TAG}")
  FetchContent_MakeAvailable(BoundedSurfaces)
else()
  find_package(BoundedSurfaces 1.0 REQUIRED)
endif()

# For the writer. It must be the VTK that the filters were built with.
if(ParaView_DIR)
  find_package(ParaView REQUIRED COMPONENTS RemotingServerManager)
else()
  find_package(VTK REQUIRED COMPONENTS IOXML)
endif()

add_executable(interpolate Interpolate.cxx)
target_link_libraries(interpolate PRIVATE BoundedSurfaces::Filters VTK::IOXML)
