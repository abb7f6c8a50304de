# Runs the tests of this folder in pvbatch on 1 to 4 ranks, and against a pvserver.
find_program(MPIEXEC_EXECUTABLE NAMES mpiexec mpirun)
if(NOT PARAVIEW_USE_MPI OR NOT MPIEXEC_EXECUTABLE)
  skip_tests(Parallel "This ParaView has no MPI, or there is no mpiexec")
  return()
endif()

set(run_pytest --disable-registry -- "${PROJECT_SOURCE_DIR}/Testing/Support/run_pytest.py")
set(tests Parallel.server)
add_test(NAME Parallel.server COMMAND $<TARGET_FILE:ParaView::pvpython> ${run_pytest}
  "${CMAKE_CURRENT_SOURCE_DIR}/test_server.py")
foreach(ranks RANGE 1 4)
  list(APPEND tests Parallel.ranks${ranks})
  add_test(NAME Parallel.ranks${ranks} COMMAND "${MPIEXEC_EXECUTABLE}" -n ${ranks}
    $<TARGET_FILE:ParaView::pvbatch> --symmetric ${run_pytest}
    "${CMAKE_CURRENT_SOURCE_DIR}" "--ignore=${CMAKE_CURRENT_SOURCE_DIR}/test_server.py")
endforeach()

file(STRINGS open-mpi.env open_mpi REGEX "^[A-Z]")
set_tests_properties(${tests} PROPERTIES
  LABELS Parallel
  PROCESSORS 2
  TIMEOUT 600
  ENVIRONMENT "${python_environment};${open_mpi};MPIEXEC=${MPIEXEC_EXECUTABLE};\
PVSERVER=$<TARGET_FILE:ParaView::pvserver>")
