find_package(GTest REQUIRED)
find_package(Threads REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_executable(CoreTests ${sources})
bounded_surfaces_unity_build(CoreTests)
target_include_directories(CoreTests PRIVATE .)
target_compile_options(CoreTests PRIVATE ${BOUNDED_SURFACES_WARNINGS})
target_link_libraries(CoreTests PRIVATE BoundedSurfacesCore GTest::gtest_main Threads::Threads)
target_compile_definitions(CoreTests PRIVATE BOUNDED_SURFACES_DATA="${PROJECT_SOURCE_DIR}/Data")
gtest_discover_tests(CoreTests TEST_PREFIX Core. DISCOVERY_MODE PRE_TEST
  DISCOVERY_TIMEOUT ${listing_timeout} PROPERTIES LABELS core)
