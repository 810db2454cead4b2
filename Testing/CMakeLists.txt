# Seconds to list a program's tests. The default of 5 is too short at the low priority that
# .ci/run gives the sanitizers.
set(listing_timeout 600)

# The tests spend their time in the libraries, and compile a third quicker than at -O3.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options($<$<CONFIG:Release>:-O1>)
endif()

add_subdirectory(Core)
add_subdirectory(IO)
add_subdirectory(Fuzz)
if(TARGET BoundedSurfacesCInterface)
  add_subdirectory(CInterface)
endif()
if(NOT BOUNDED_SURFACES_PLUGIN)
  return()
endif()

# The one that VTK's modules were built for, which need not be the first on the PATH.
find_program(VTK_PYTHON python3 HINTS "${VTK_PREFIX_PATH}/bin" /usr/bin REQUIRED)

if(NOT ParaView_FOUND)
  set(python "${VTK_PYTHON}")
  add_subdirectory(Packaging)
  return()
endif()

find_program(PVPYTHON pvpython REQUIRED)
set(python "${PVPYTHON}" --dr)

set(python_environment
  "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:BoundedSurfaces>"
  "PYTHONPATH=${PROJECT_SOURCE_DIR}/Testing/Python/Support:${PROJECT_BINARY_DIR}/${BOUNDED_SURFACES_PYTHON_DIR}"
  PYTHONDONTWRITEBYTECODE=1)

function(add_python_test name label)
  add_test(NAME "${name}" COMMAND ${ARGN})
  set_tests_properties("${name}" PROPERTIES
    LABELS ${label} TIMEOUT 600 ENVIRONMENT "${python_environment}")
endfunction()

# Makes a CTest test of each test_*.py in and below this folder, a unittest module. The further
# arguments are the command that runs it.
function(add_python_tests prefix label)
  file(GLOB_RECURSE modules CONFIGURE_DEPENDS test_*.py)
  foreach(module IN LISTS modules)
    get_filename_component(name "${module}" NAME_WE)
    string(REGEX REPLACE "^test_" "${prefix}." name "${name}")
    add_python_test("${name}" ${label} ${ARGN} "${module}")
  endforeach()
endfunction()

add_subdirectory(Python)
add_subdirectory(GUI)
add_subdirectory(Distributed)
add_subdirectory(Packaging)
