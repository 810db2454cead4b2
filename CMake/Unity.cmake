# Most of a short file's compile time goes into its headers, so a unity build compiles several as
# one. Names in unnamed namespaces must therefore differ within a target; Utilities/lint sees to it.

option(BOUNDED_SURFACES_UNITY "Compile files in batches: quicker from scratch, slower after an edit" ON)

function(bounded_surfaces_unity_build target)
  # Larger batches save little more, and leave cores idle.
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD "${BOUNDED_SURFACES_UNITY}" UNITY_BUILD_BATCH_SIZE 16)
  # GCC takes a file in a batch for a header.
  if(BOUNDED_SURFACES_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
endfunction()
