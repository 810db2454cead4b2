# What the VTK classes and the C interface share: requests, reports and memory estimates.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_library(BoundedSurfacesFrontend STATIC ${sources})
bounded_surfaces_unity_build(BoundedSurfacesFrontend)
target_compile_options(BoundedSurfacesFrontend PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(BoundedSurfacesFrontend PUBLIC BoundedSurfacesCore)
set_target_properties(BoundedSurfacesFrontend PROPERTIES
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
