add_python_tests(GUI gui "${PVPYTHON}" --dr)

# Two at once could pick the same number for their virtual displays.
get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES RESOURCE_LOCK display)

get_target_property(has_qt BoundedSurfaces AUTOMOC)
if(NOT has_qt)
  set_tests_properties(GUI.result_box GUI.starting_values GUI.tables GUI.maps GUI.space
    PROPERTIES DISABLED ON)
endif()
