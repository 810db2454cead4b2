# Finds what the classes are built on: ParaView with its own VTK, or else a plain VTK. Sets `toolkit`
# to that package's name, and `toolkit_series` and `toolkit_components` to what to ask of it.

if(BOUNDED_SURFACES_PARAVIEW)
  include("${CMAKE_CURRENT_LIST_DIR}/DebianParaView.cmake")
  # Without components, Debian's package asks for every library that ParaView can use.
  set(toolkit_components RemotingCore RemotingServerManager)
  find_package(ParaView 5.11 CONFIG COMPONENTS ${toolkit_components} QUIET)
endif()

# A ParaView that is there but incomplete is an error, and no reason to take another VTK.
if(BOUNDED_SURFACES_PARAVIEW AND ParaView_CONSIDERED_CONFIGS)
  set(toolkit ParaView)
  if(NOT ParaView_FOUND)
    find_package(ParaView 5.11 CONFIG REQUIRED COMPONENTS ${toolkit_components})
  endif()
else()
  message(STATUS "Building on plain VTK: the classes and the Python package, but no plugin")
  set(toolkit VTK)
  file(STRINGS "${PROJECT_SOURCE_DIR}/Filters/vtk.module" toolkit_components REGEX "VTK::")
  list(TRANSFORM toolkit_components REPLACE " *VTK::" "")
  list(APPEND toolkit_components IOXML)
  find_package(VTK 9.1 REQUIRED COMPONENTS ${toolkit_components}
    OPTIONAL_COMPONENTS Python WrappingPythonCore)
endif()
set(toolkit_series "${${toolkit}_VERSION_MAJOR}.${${toolkit}_VERSION_MINOR}")
set(toolkit_folder "${${toolkit}_DIR}")
