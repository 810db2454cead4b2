# What is installed besides the targets, for C++ projects.

include(CMakePackageConfigHelpers)
set(config "${PROJECT_BINARY_DIR}/CMakeFiles/BoundedSurfacesConfig")
configure_file(CMake/BoundedSurfacesConfig.cmake.in "${config}.cmake" @ONLY)
write_basic_package_version_file("${config}Version.cmake" COMPATIBILITY SameMajorVersion)
install(FILES "${config}.cmake" "${config}Version.cmake" CMake/DebianParaView.cmake
  DESTINATION lib/cmake/BoundedSurfaces)
