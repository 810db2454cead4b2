# Builds BoundedSurfaces::Filters, the static VTK module that the plugin, the Python package and
# users' programs each link.

function(bounded_surfaces_build_module)
  # VTK places a module's files relative to these two, which under FetchContent are another
  # project's.
  set(CMAKE_SOURCE_DIR "${PROJECT_SOURCE_DIR}")
  set(CMAKE_BINARY_DIR "${PROJECT_BINARY_DIR}")

  vtk_module_scan(
    MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    REQUEST_MODULES BoundedSurfaces::Filters
    PROVIDES_MODULES modules
    HIDE_MODULES_FROM_CACHE ON)
  vtk_module_build(
    MODULES ${modules}
    PACKAGE BoundedSurfaces
    INSTALL_EXPORT BoundedSurfaces
    INSTALL_HEADERS "${PROJECT_IS_TOP_LEVEL}"
    HEADERS_DESTINATION include/BoundedSurfaces
    ARCHIVE_DESTINATION lib
    CMAKE_DESTINATION lib/cmake/BoundedSurfaces
    HIERARCHY_DESTINATION lib/cmake/BoundedSurfaces/hierarchy)
endfunction()

bounded_surfaces_build_module()
vtk_module_compile_features(BoundedSurfaces::Filters PUBLIC cxx_std_17)
set_target_properties(BoundedSurfacesCore PROPERTIES EXPORT_NAME Core)
set_target_properties(BoundedSurfacesDriver PROPERTIES EXPORT_NAME Driver)
set_target_properties(BoundedSurfacesIO PROPERTIES EXPORT_NAME IO)
install(TARGETS BoundedSurfacesCore BoundedSurfacesDriver BoundedSurfacesIO
  EXPORT BoundedSurfaces ARCHIVE DESTINATION lib)
