# The shared library that the Python package loads with ctypes. It needs neither VTK nor Python.

find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cxx)
add_library(BoundedSurfacesCInterface SHARED ${sources} ../IO/Table/Columns/Vocabulary.cxx)
bounded_surfaces_unity_build(BoundedSurfacesCInterface)
target_compile_options(BoundedSurfacesCInterface PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(BoundedSurfacesCInterface PRIVATE BoundedSurfacesDriver Threads::Threads)
target_include_directories(BoundedSurfacesCInterface INTERFACE "${PROJECT_SOURCE_DIR}/Filters")
set_target_properties(BoundedSurfacesCInterface PROPERTIES
  OUTPUT_NAME boundedsurfaces
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${BOUNDED_SURFACES_PYTHON_DIR}/boundedsurfaces"
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# The plugin may be in the same process, with its own copy of the core. So only Interface.h's
# functions are exported, and not even the standard library's templates.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: bs_*; local: *; };\n")
  target_link_options(BoundedSurfacesCInterface PRIVATE
    "LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map")
endif()
