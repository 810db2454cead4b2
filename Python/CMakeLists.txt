set(package "${BOUNDED_SURFACES_PYTHON_DIR}/boundedsurfaces")
file(GLOB files CONFIGURE_DEPENDS boundedsurfaces/*.py boundedsurfaces/py.typed)
foreach(file IN LISTS files)
  get_filename_component(name "${file}" NAME)
  configure_file("${file}" "${PROJECT_BINARY_DIR}/${package}/${name}" COPYONLY)
endforeach()
install(FILES ${files} DESTINATION "${package}")
install(TARGETS BoundedSurfacesCInterface LIBRARY DESTINATION "${package}")

if(NOT TARGET VTK::WrappingPythonCore)
  return()
endif()

vtk_module_wrap_python(
  MODULES BoundedSurfaces::Filters
  PYTHON_PACKAGE boundedsurfaces
  MODULE_DESTINATION "${BOUNDED_SURFACES_PYTHON_DIR}"
  BUILD_STATIC OFF
  INSTALL_HEADERS OFF
  INTERPRETER DISABLE)

bounded_surfaces_unity_build(vtkBoundedSurfacesFiltersPython)
target_sources(vtkBoundedSurfacesFiltersPython PRIVATE AddClass.cxx)
set_source_files_properties(AddClass.cxx PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(vtkBoundedSurfacesFiltersPython PRIVATE
  PyVTKClass_Add=AddBoundedSurfacesClass)

# The plugin has its own copy of the classes, and ParaView loads it for all to see. With its symbols
# hidden, the module never calls into that copy, whichever is loaded first.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(vtkBoundedSurfacesFiltersPython PRIVATE "LINKER:--exclude-libs,ALL")
endif()
