# What the VTK classes and the C interface share: requests, reports and memory estimates.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_library(BoundedSurfacesDriver STATIC ${sources})
bounded_surfaces_unity_build(BoundedSurfacesDriver)
target_compile_options(BoundedSurfacesDriver PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(BoundedSurfacesDriver PUBLIC BoundedSurfacesCore)
set_target_properties(BoundedSurfacesDriver PROPERTIES
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
