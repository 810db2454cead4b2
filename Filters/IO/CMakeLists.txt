# Files, without VTK and without mathematics.

file(GLOB sources CONFIGURE_DEPENDS */*.cxx)
add_library(BoundedSurfacesIO STATIC ${sources})
target_compile_options(BoundedSurfacesIO PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(BoundedSurfacesIO PUBLIC BoundedSurfacesCore)
set_target_properties(BoundedSurfacesIO PROPERTIES
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# For the table parser. Two are only headers, and iconv is part of the C library on Linux.
find_package(Iconv REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
target_include_directories(BoundedSurfacesIO SYSTEM PRIVATE
  "${FAST_FLOAT_INCLUDE_DIR}" "${UTFCPP_INCLUDE_DIR}")
target_link_libraries(BoundedSurfacesIO PRIVATE Iconv::Iconv)
