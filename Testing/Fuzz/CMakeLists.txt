# Every build compiles the harness, so that it keeps up with the parser.
add_library(FuzzTableHarness OBJECT FuzzTable.cxx)
target_link_libraries(FuzzTableHarness PRIVATE BoundedSurfacesIO)

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  # The parser is compiled again, with libFuzzer's coverage counters.
  file(GLOB_RECURSE parser CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/Filters/IO/Table/*.cxx")
  add_executable(FuzzTable EXCLUDE_FROM_ALL FuzzTable.cxx ${parser}
    "${PROJECT_SOURCE_DIR}/Filters/Core/Common/Buffer.cxx"
    "${PROJECT_SOURCE_DIR}/Filters/Core/Common/Message.cxx")
  target_include_directories(FuzzTable PRIVATE
    "$<TARGET_PROPERTY:BoundedSurfacesIO,INCLUDE_DIRECTORIES>")
  set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  target_compile_options(FuzzTable PRIVATE ${sanitizers} -D_GLIBCXX_ASSERTIONS)
  target_link_options(FuzzTable PRIVATE ${sanitizers})
endif()
