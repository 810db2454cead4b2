# The quick checks of the ways in, on the build tree. Utilities/release-check tries the packages.

set(table "${PROJECT_SOURCE_DIR}/Data/colorado_precipitation.csv")
set(main_job ${python} "${CMAKE_CURRENT_SOURCE_DIR}/main_job.py")

add_executable(InterpolateExample "${PROJECT_SOURCE_DIR}/Examples/Cpp/Interpolate.cxx")
target_link_libraries(InterpolateExample PRIVATE BoundedSurfaces::Filters VTK::IOXML)
add_test(NAME Packaging.cpp_writes COMMAND InterpolateExample "${table}" surface.vtp)
add_test(NAME Packaging.cpp_result COMMAND ${main_job} file surface.vtp)
set_tests_properties(Packaging.cpp_writes PROPERTIES FIXTURES_SETUP surface)
set_tests_properties(Packaging.cpp_result PROPERTIES FIXTURES_REQUIRED surface)

if(TARGET vtkBoundedSurfacesFiltersPython)
  set(environment
    "PYTHONPATH=${PROJECT_BINARY_DIR}/${BOUNDED_SURFACES_PYTHON_DIR}:${PROJECT_SOURCE_DIR}/Testing/Python/Support"
    PYTHONDONTWRITEBYTECODE=1)
  add_test(NAME Packaging.griddata COMMAND ${python} "${CMAKE_CURRENT_SOURCE_DIR}/test_griddata.py")
  add_test(NAME Packaging.options COMMAND ${python} "${CMAKE_CURRENT_SOURCE_DIR}/test_options.py")
  add_test(NAME Packaging.main_job COMMAND ${main_job} classes griddata "${table}")
  add_test(NAME Packaging.interpolator
    COMMAND "${VTK_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_interpolator.py")
  add_test(NAME Packaging.grid_interpolator
    COMMAND "${VTK_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_grid_interpolator.py")
  add_test(NAME Packaging.space COMMAND "${VTK_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_space.py")
  add_test(NAME Packaging.process COMMAND "${VTK_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_process.py")
  if(ParaView_FOUND)
    set(wheels "${CMAKE_CURRENT_BINARY_DIR}/wheels")
    list(APPEND environment "PLUGIN_FILE=$<TARGET_FILE:BoundedSurfaces>" "WHEELS=${wheels}")
    add_test(NAME Packaging.wheel_builds COMMAND sh -c [[rm -rf "$1" && "$0" "$1"]]
      "${PROJECT_SOURCE_DIR}/Utilities/wheel" "${wheels}")
    add_test(NAME Packaging.wheel COMMAND "${VTK_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/test_wheel.py")
    add_test(NAME Packaging.portable COMMAND ${python} "${CMAKE_CURRENT_SOURCE_DIR}/test_portable.py")
    set_tests_properties(Packaging.wheel_builds PROPERTIES FIXTURES_SETUP wheel ENVIRONMENT
      "BOUNDED_SURFACES_LIBRARY=$<TARGET_FILE:BoundedSurfacesCInterface>;BOUNDED_SURFACES_WHEEL_WORK=${wheels}-work")
    set_tests_properties(Packaging.wheel Packaging.portable PROPERTIES
      FIXTURES_REQUIRED wheel ENVIRONMENT "${environment}")
    add_test(NAME Packaging.python COMMAND ${python} "${CMAKE_CURRENT_SOURCE_DIR}/test_package.py")
  else()
    add_test(NAME Packaging.python COMMAND "${PROJECT_SOURCE_DIR}/Utilities/headless" ${python}
      "${CMAKE_CURRENT_SOURCE_DIR}/test_pyvista.py")
  endif()
  set_tests_properties(Packaging.griddata Packaging.interpolator Packaging.python
    Packaging.grid_interpolator Packaging.options Packaging.space Packaging.process Packaging.main_job
    PROPERTIES ENVIRONMENT "${environment}")
endif()

if(CMAKE_EXPORT_COMPILE_COMMANDS AND ParaView_FOUND)
  add_test(NAME Packaging.without_mpi
    COMMAND "${PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/without_mpi.py" "${PROJECT_BINARY_DIR}")
endif()

get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES LABELS packaging TIMEOUT 300)
