add_subdirectory(Core)
add_subdirectory(IO)
add_subdirectory(Fuzz)
if(NOT BOUNDED_SURFACES_PLUGIN)
  return()
endif()

find_program(PVPYTHON pvpython REQUIRED)

# Makes a CTest test of each test_*.py in this folder, a unittest module. The further arguments are
# the command that runs it.
function(add_python_tests prefix label)
  file(GLOB modules CONFIGURE_DEPENDS test_*.py)
  set(environment
    "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:BoundedSurfaces>"
    "PYTHONPATH=${PROJECT_SOURCE_DIR}/Testing/Python:${PROJECT_BINARY_DIR}/${BOUNDED_SURFACES_PYTHON_DIR}"
    PYTHONDONTWRITEBYTECODE=1)
  foreach(module IN LISTS modules)
    get_filename_component(name "${module}" NAME_WE)
    string(REGEX REPLACE "^test_" "${prefix}." name "${name}")
    add_test(NAME "${name}" COMMAND ${ARGN} "${module}")
    set_tests_properties("${name}" PROPERTIES LABELS ${label} TIMEOUT 600 ENVIRONMENT "${environment}")
  endforeach()
endfunction()

add_subdirectory(Python)
add_subdirectory(GUI)
add_subdirectory(Distributed)
add_subdirectory(Packaging)
