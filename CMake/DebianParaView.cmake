# Include before find_package(ParaView).
#
# Debian 13 renames ParaView's Python modules, as vtkCommonCore.so to vtkCommonCore.cpython-313-*.so,
# but its CMake package still checks for the old names, and stops. Nothing links to these modules.
# So their targets are defined here, from the package's own files less that check. The package then
# finds them defined, and passes over its files.

function(_bounded_surfaces_import_unchecked file)
  get_filename_component(folder "${file}" DIRECTORY)
  file(READ "${file}" code)
  string(FIND "${code}" "# Loop over all imported files" check)
  string(SUBSTRING "${code}" 0 ${check} code)
  string(REPLACE [[${CMAKE_CURRENT_LIST_FILE}]] "${file}" code "${code}")
  string(REPLACE [[${CMAKE_CURRENT_LIST_DIR}]] "${folder}" code "${code}")
  # For a project that fetches this one, and looks for ParaView itself.
  string(REPLACE " IMPORTED)" " IMPORTED GLOBAL)" code "${code}")
  cmake_language(EVAL CODE "${code}\ncmake_policy(POP)")
endfunction()

function(_bounded_surfaces_prepare_debian_paraview)
  file(GLOB package "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/paraview-*")
  file(GLOB renamed /usr/lib/python3/dist-packages/vtkmodules/vtkCommonCore.cpython-*.so)
  if(NOT package OR NOT renamed OR TARGET VTK::vtkCommonCorePython
      OR (ParaView_DIR AND NOT ParaView_DIR STREQUAL package))
    return()
  endif()
  file(GLOB files "${package}/vtk/VTKPython-targets.cmake" "${package}/ParaViewPython*-targets.cmake")
  foreach(file IN LISTS files)
    _bounded_surfaces_import_unchecked("${file}")
  endforeach()
endfunction()

_bounded_surfaces_prepare_debian_paraview()
