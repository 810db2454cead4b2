find_program(PVBATCH pvbatch)
find_program(MPIRUN mpirun)
if(NOT PARAVIEW_USE_MPI OR NOT PVBATCH OR NOT MPIRUN)
  message(STATUS "No MPI: the distributed tests are left out")
  return()
endif()

foreach(ranks RANGE 1 4)
  add_python_test(Ranks${ranks} distributed "${PROJECT_SOURCE_DIR}/Utilities/mpirun-local" ${ranks}
    "${PVBATCH}" --symmetric --dr "${CMAKE_CURRENT_SOURCE_DIR}/every_module.py")
endforeach()

add_subdirectory(Server)
