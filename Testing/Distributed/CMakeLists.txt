find_program(PVBATCH pvbatch)
find_program(MPIRUN mpirun)
if(NOT PARAVIEW_USE_MPI OR NOT PVBATCH OR NOT MPIRUN)
  message(STATUS "No MPI: the distributed tests are left out")
  return()
endif()

add_subdirectory(Server)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_library(SleepOnYield MODULE SleepOnYield.cxx)
  set_target_properties(SleepOnYield PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  # The loader would split a full path at its spaces. The tests start in this folder.
  list(APPEND python_environment "LD_PRELOAD=./$<TARGET_FILE_NAME:SleepOnYield>")
endif()

foreach(ranks RANGE 1 4)
  add_python_test(Ranks${ranks} distributed "${PROJECT_SOURCE_DIR}/Utilities/mpirun-local" ${ranks}
    "${PVBATCH}" --symmetric --dr "${CMAKE_CURRENT_SOURCE_DIR}/every_module.py")
  # The longest start first.
  set_tests_properties(Ranks${ranks} PROPERTIES COST ${ranks}000)
endforeach()
