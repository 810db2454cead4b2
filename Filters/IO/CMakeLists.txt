# Files, without VTK and without mathematics.

file(GLOB sources CONFIGURE_DEPENDS */*.cxx Table/*/*.cxx)
add_library(BoundedSurfacesIO STATIC ${sources})
bounded_surfaces_unity_build(BoundedSurfacesIO)
target_compile_options(BoundedSurfacesIO PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(BoundedSurfacesIO PUBLIC BoundedSurfacesCore)
set_target_properties(BoundedSurfacesIO PROPERTIES
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# For the table parser. Two are only headers, and iconv is part of the C library on Linux.
find_package(Iconv REQUIRED)
find_package(ZLIB REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
target_include_directories(BoundedSurfacesIO SYSTEM PRIVATE
  "${FAST_FLOAT_INCLUDE_DIR}" "${UTFCPP_INCLUDE_DIR}")
target_link_libraries(BoundedSurfacesIO PRIVATE Iconv::Iconv ZLIB::ZLIB)

# For workbooks. Not every system's minizip has a CMake package.
find_package(EXPAT REQUIRED)
find_path(MINIZIP_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_library(MINIZIP_LIBRARY minizip REQUIRED)
target_include_directories(BoundedSurfacesIO SYSTEM PRIVATE "${MINIZIP_INCLUDE_DIR}")
target_link_libraries(BoundedSurfacesIO PRIVATE EXPAT::EXPAT "${MINIZIP_LIBRARY}")

# Each library's code is in a folder of its name. Without the library, one file that says so takes
# that folder's place.
set(BOUNDED_SURFACES_GIS_PACKAGES "")
if(BOUNDED_SURFACES_GIS)
  find_package(PROJ CONFIG QUIET)
  if(PROJ_FOUND)
    find_package(GDAL CONFIG QUIET) # 3.5 or later, which have a CMake package
  endif()
endif()
set(PROJ_target PROJ::proj)
set(GDAL_target GDAL::GDAL)
foreach(package IN ITEMS PROJ GDAL)
  if(${package}_FOUND)
    file(GLOB sources CONFIGURE_DEPENDS GIS/${package}/*.cxx)
    target_sources(BoundedSurfacesIO PRIVATE ${sources})
    target_link_libraries(BoundedSurfacesIO PRIVATE ${${package}_target})
    list(APPEND BOUNDED_SURFACES_GIS_PACKAGES ${package})
  else()
    message(STATUS "Building without ${package}: what needs it will say so")
    target_sources(BoundedSurfacesIO PRIVATE GIS/Absent/${package}.cxx)
    set_source_files_properties(GIS/Absent/${package}.cxx PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endif()
endforeach()
set(BOUNDED_SURFACES_GIS_PACKAGES "${BOUNDED_SURFACES_GIS_PACKAGES}" PARENT_SCOPE)
