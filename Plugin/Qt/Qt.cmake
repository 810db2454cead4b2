# The plugin's part in ParaView's GUI. Sets `qt_arguments` for paraview_add_plugin; to nothing if
# ParaView or this machine has no Qt, since the filters work without it.

option(BOUNDED_SURFACES_QT "Build the result box and the rest of the GUI part, if Qt is there" ON)

set(qt_arguments)
if(NOT PARAVIEW_QT_MAJOR_VERSION)
  set(PARAVIEW_QT_MAJOR_VERSION 5)
endif()
set(qt "Qt${PARAVIEW_QT_MAJOR_VERSION}")
if(BOUNDED_SURFACES_QT AND TARGET ParaView::pqComponents)
  find_package(${qt} QUIET COMPONENTS Core Widgets)
endif()
if(NOT ${qt}_FOUND)
  message(STATUS "Building the plugin without Qt: no result box, starting values or icons")
  return()
endif()

paraview_plugin_add_auto_start(CLASS_NAME pqBoundedAutoStart
  INTERFACES start_interfaces SOURCES start_sources)
paraview_plugin_add_property_widget(KIND GROUP_WIDGET TYPE bounded_result
  CLASS_NAME pqBoundedResultBox INTERFACES result_interfaces SOURCES result_sources)
paraview_plugin_add_property_widget(KIND WIDGET TYPE bounded_choice
  CLASS_NAME pqBoundedChoiceWidget INTERFACES choice_interfaces SOURCES choice_sources)
paraview_plugin_add_property_widget(KIND WIDGET TYPE bounded_column
  CLASS_NAME pqBoundedColumnWidget INTERFACES column_interfaces SOURCES column_sources)
file(GLOB qt_sources CONFIGURE_DEPENDS Qt/*.h Qt/*.cxx)
set(qt_arguments
  UI_INTERFACES ${start_interfaces} ${result_interfaces} ${choice_interfaces} ${column_interfaces}
  UI_RESOURCES Qt/Icons/Icons.qrc
  SOURCES ${start_sources} ${result_sources} ${choice_sources} ${column_sources} ${qt_sources})

# Call it after paraview_add_plugin.
function(bounded_surfaces_link_qt plugin)
  # Debian's targets for ParaView's GUI name many packages that its CMake files do not look for, from
  # NetCDF to FFmpeg. We call none of those, so the libraries are linked by their files.
  get_target_property(libraries ${plugin} LINK_LIBRARIES)
  list(REMOVE_ITEM libraries ParaView::pqCore ParaView::pqComponents)
  foreach(module pqComponents pqCore qttesting RemotingSettings RemotingViews)
    list(APPEND libraries "$<TARGET_LINKER_FILE:ParaView::${module}>")
    get_target_property(folders ParaView::${module} INTERFACE_INCLUDE_DIRECTORIES)
    if(folders)
      target_include_directories(${plugin} SYSTEM PRIVATE ${folders})
    endif()
  endforeach()
  list(APPEND libraries ${qt}::Widgets BoundedSurfacesCore)
  set_target_properties(${plugin} PROPERTIES LINK_LIBRARIES "${libraries}")

  target_include_directories(${plugin} PRIVATE Qt)
  target_compile_options(${plugin} PRIVATE ${BOUNDED_SURFACES_WARNINGS})
  bounded_surfaces_unity_build(${plugin})
  # Of the generated files, the group's widget redefines macros, and the plugin's header has no guard.
  set_source_files_properties(${result_sources} "${CMAKE_CURRENT_BINARY_DIR}/${plugin}Plugin.cxx"
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
