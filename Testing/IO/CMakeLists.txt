find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS *.cxx)
add_executable(IOTests ${sources})
bounded_surfaces_unity_build(IOTests)
target_compile_options(IOTests PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(IOTests PRIVATE BoundedSurfacesIO GTest::gtest_main "${MINIZIP_LIBRARY}")
target_include_directories(IOTests SYSTEM PRIVATE "${MINIZIP_INCLUDE_DIR}")
if("PROJ" IN_LIST BOUNDED_SURFACES_GIS_PACKAGES)
  target_compile_definitions(IOTests PRIVATE BOUNDED_SURFACES_HAS_PROJ)
endif()
gtest_discover_tests(IOTests TEST_PREFIX IO. DISCOVERY_MODE PRE_TEST
  DISCOVERY_TIMEOUT ${listing_timeout} PROPERTIES LABELS core)
