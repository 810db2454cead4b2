find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR "${PROJECT_SOURCE_DIR}/Data")
find_package(CGAL REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
file(GLOB cgal_sources CONFIGURE_DEPENDS Scattered/Triangulation/CGAL/*.cxx)
list(REMOVE_ITEM sources ${cgal_sources})
add_library(BoundedSurfacesCore STATIC ${sources})
target_include_directories(BoundedSurfacesCore PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/Filters>")
target_compile_options(BoundedSurfacesCore PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(BoundedSurfacesCore PRIVATE "$<BUILD_INTERFACE:Eigen3::Eigen>" Threads::Threads)
set_target_properties(BoundedSurfacesCore PROPERTIES
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Lets square roots and selections vectorise; neither flag changes a result.
  target_compile_options(BoundedSurfacesCore PRIVATE -fno-math-errno -fno-trapping-math)
endif()

bounded_surfaces_unity_build(BoundedSurfacesCore)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
  # Common/Simd.h makes no vectorised kernels here, so no file needs to be apart.
  target_compile_options(BoundedSurfacesCore PRIVATE -ffp-contract=off)
elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # A vector loop and its scalar remainder may fuse a * b + c * d differently. A grid's last bits
  # would then depend on where the ranks divide it. The raster's sums can be fused in one way only,
  # and the certificate makes no part of the surface.
  file(GLOB_RECURSE grid_sources CONFIGURE_DEPENDS Grid/*.cxx Tricubic/*.cxx)
  list(FILTER grid_sources EXCLUDE REGEX "/Grid/(Sampling/Raster\\.cxx$|Certificate/)")
  set_source_files_properties(${grid_sources} PROPERTIES COMPILE_OPTIONS -ffp-contract=off)

  # A vectorised kernel takes in every function that it can see, so its file compiles alone.
  foreach(source IN LISTS sources)
    file(STRINGS "${source}" kernels REGEX "Vectorized|WithLanes")
    if(kernels)
      set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endif()

# Expressions are expanded in GMP's rational numbers; CGAL has found it.
target_include_directories(BoundedSurfacesCore SYSTEM PRIVATE "${GMP_INCLUDE_DIR}")

# CGAL needs strict rounding flags, which would slow everything else: its files compile apart.
add_library(BoundedSurfacesCGAL OBJECT ${cgal_sources})
target_include_directories(BoundedSurfacesCGAL PRIVATE "${PROJECT_SOURCE_DIR}/Filters")
target_compile_options(BoundedSurfacesCGAL PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(BoundedSurfacesCGAL PRIVATE CGAL::CGAL)
set_target_properties(BoundedSurfacesCGAL PROPERTIES
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_sources(BoundedSurfacesCore PRIVATE $<TARGET_OBJECTS:BoundedSurfacesCGAL>)
target_link_libraries(BoundedSurfacesCore PRIVATE ${GMP_LIBRARIES} ${MPFR_LIBRARIES})

# Polygons need GEOS, and minimum curvature solves with CHOLMOD. Debian 12's SuiteSparse has no CMake
# package. Linked by their paths, neither has to be found again by a project that uses ours.
find_path(GEOS_INCLUDE_DIR geos_c.h REQUIRED)
find_library(GEOS_C_LIBRARY geos_c REQUIRED)
file(STRINGS "${GEOS_INCLUDE_DIR}/geos_c.h" geos_version REGEX "^#define GEOS_VERSION +\"")
string(REGEX MATCH "[0-9]+\\.[0-9]+" geos_version "${geos_version}")
if(NOT geos_version VERSION_GREATER_EQUAL 3.9)
  message(FATAL_ERROR
    "Snap rounding needs GEOS 3.9 or later, but ${GEOS_INCLUDE_DIR} has version '${geos_version}'.")
endif()
find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
target_include_directories(BoundedSurfacesCore SYSTEM PRIVATE
  "${GEOS_INCLUDE_DIR}" "${CHOLMOD_INCLUDE_DIR}")
target_link_libraries(BoundedSurfacesCore PRIVATE "${GEOS_C_LIBRARY}" "${CHOLMOD_LIBRARY}")
