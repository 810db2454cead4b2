find_package(GTest REQUIRED)
include(GoogleTest)

add_executable(CInterfaceTests TestInterface.cxx)
target_compile_options(CInterfaceTests PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(CInterfaceTests PRIVATE BoundedSurfacesCInterface GTest::gtest_main)
gtest_discover_tests(CInterfaceTests TEST_PREFIX CInterface. DISCOVERY_MODE PRE_TEST
  DISCOVERY_TIMEOUT ${listing_timeout} PROPERTIES LABELS core)
