# What is installed with the plugin, and the packages that CPack makes of it all.

# ParaView loads the plugins in the folder "plugins" beside its programs. The other way in,
# bin/paraview.conf, is one file for all plugins and not ours to write.
if(UNIX)
  set(link "${PROJECT_BINARY_DIR}/CMakeFiles/BoundedSurfaces.so")
  file(CREATE_LINK ../../lib/BoundedSurfaces/BoundedSurfaces.so "${link}" SYMBOLIC)
  install(FILES "${link}" DESTINATION bin/plugins)
endif()

install(PROGRAMS Python/Command/bounded-surfaces DESTINATION bin)
install(DIRECTORY Python/Command DESTINATION lib/BoundedSurfaces
  FILES_MATCHING PATTERN "*.py" PATTERN __pycache__ EXCLUDE PATTERN messages.py EXCLUDE)
# In the source tree that one is a link.
install(FILES Python/boundedsurfaces/_messages.py DESTINATION lib/BoundedSurfaces/Command
  RENAME messages.py)

set(manual share/doc/paraview-bounded-surfaces)
install(DIRECTORY Data Documentation Examples DESTINATION "${manual}" OPTIONAL
  PATTERN __pycache__ EXCLUDE)
install(FILES LICENSE README.md DESTINATION "${manual}" OPTIONAL)
install(FILES CMake/copyright DESTINATION "${manual}")

set(CPACK_GENERATOR TGZ)
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(DPKG_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_NAME paraview-bounded-surfaces)
set(CPACK_PACKAGE_CONTACT "The BoundedSurfaces developers" CACHE STRING "The packages' maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "ParaView plugin for smooth interpolation within bounds")
set(CPACK_PACKAGE_DESCRIPTION "\
Builds C1 surfaces through scattered or gridded data, and proves that they
keep their bounds or their monotonicity. Holds the plugin, the command
bounded-surfaces, the Python package boundedsurfaces, and the VTK classes for C++.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
string(JOIN - CPACK_PACKAGE_FILE_NAME "${PROJECT_NAME}" "${PROJECT_VERSION}"
  "ParaView${toolkit_series}" "${CMAKE_SYSTEM_NAME}" "${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

# A plugin works only with the series of ParaView that it was built for.
math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
set(depends
  "paraview (>= ${toolkit_series})" "paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor}~)"
  python3-paraview python3-numpy python3-matplotlib)
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas0-serial | libopenblas0")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "paraview-dev, libgmp-dev, libmpfr-dev, libgdal-dev, libproj-dev, zlib1g-dev, libminizip-dev, libexpat1-dev, libgeos-dev, libsuitesparse-dev")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_SOURCE_DIR}/CMake/prerm")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
