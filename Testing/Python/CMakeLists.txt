add_python_tests(Python python "${PVPYTHON}" --dr)

# Two at once could pick the same number for their virtual displays.
set_tests_properties(Python.examples Python.next_filter Python.released PROPERTIES
  RESOURCE_LOCK display)
