find_package(GTest REQUIRED)
include(GoogleTest)

add_executable(LibraryTests TestInterface.cxx)
target_compile_options(LibraryTests PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(LibraryTests PRIVATE BoundedSurfacesLibrary GTest::gtest_main)
gtest_discover_tests(LibraryTests TEST_PREFIX Library. DISCOVERY_MODE PRE_TEST
  DISCOVERY_TIMEOUT ${listing_timeout} PROPERTIES LABELS core)
