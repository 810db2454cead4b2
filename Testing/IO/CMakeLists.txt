find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS *.cxx)
add_executable(IOTests ${sources})
target_compile_options(IOTests PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(IOTests PRIVATE BoundedSurfacesIO GTest::gtest_main)
gtest_discover_tests(IOTests TEST_PREFIX IO. DISCOVERY_MODE PRE_TEST PROPERTIES LABELS core)
