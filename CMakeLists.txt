cmake_minimum_required(VERSION 3.21)
project(BoundedSurfaces VERSION 1.3.0 LANGUAGES C CXX)

option(BOUNDED_SURFACES_TESTING "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BOUNDED_SURFACES_PLUGIN "Build the VTK classes and the plugin, not only the core" ON)
option(BOUNDED_SURFACES_PARAVIEW "Build on ParaView, if it is there, and not on plain VTK" ON)
option(BOUNDED_SURFACES_PYTHON "Build the Python package, with the classes if VTK has Python" ON)
option(BOUNDED_SURFACES_GIS "Use GDAL and PROJ, if they are found" ON)
set(BOUNDED_SURFACES_PYTHON_DIR lib/python3/dist-packages CACHE STRING
  "Where the Python package goes, below the build tree and the installation prefix")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# The build tree has the layout of the installed one.
set(CMAKE_INSTALL_LIBDIR lib)
include(GNUInstallDirs)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  set(BOUNDED_SURFACES_WARNINGS -Wall -Wextra -Wshadow -Werror=switch -Wno-psabi)
endif()

include(CMake/Unity.cmake)
add_subdirectory(Filters/Core)
add_subdirectory(Filters/Driver)
if(BOUNDED_SURFACES_PLUGIN OR BOUNDED_SURFACES_TESTING)
  add_subdirectory(Filters/IO)
endif()

if(BOUNDED_SURFACES_PLUGIN)
  include(CMake/Toolkit.cmake)
  set(BUILD_SHARED_LIBS ON)
  include(CMake/Module.cmake)

  # A project that fetches this one wants only the classes.
  if(PROJECT_IS_TOP_LEVEL)
    if(ParaView_FOUND)
      paraview_plugin_scan(
        PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
        PROVIDES_PLUGINS plugins
        ENABLE_BY_DEFAULT ON
        HIDE_PLUGINS_FROM_CACHE ON)
      paraview_plugin_build(
        RUNTIME_DESTINATION bin
        LIBRARY_DESTINATION lib
        INSTALL_HEADERS OFF
        ADD_INSTALL_RPATHS OFF
        PLUGINS ${plugins})
    endif()
    include(CMake/Installation.cmake)
    if(ParaView_FOUND)
      include(CMake/Packaging.cmake)
    endif()
  endif()
endif()

if(BOUNDED_SURFACES_PYTHON AND PROJECT_IS_TOP_LEVEL)
  add_subdirectory(Filters/CInterface)
  add_subdirectory(Python)
endif()

if(BOUNDED_SURFACES_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif()

# These compute little in the tests, so under the sanitizers optimising costs more than it saves.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
  foreach(target BoundedSurfacesDriver BoundedSurfacesIO BoundedSurfacesCInterface
      IOTests CInterfaceTests)
    if(TARGET ${target})
      target_compile_options(${target} PRIVATE -Og)
    endif()
  endforeach()
endif()
