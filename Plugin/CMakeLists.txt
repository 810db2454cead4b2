# Base proxies come before the proxies that inherit from them.
set(proxies
  BoundedSurfaceFilter.xml
  ScatteredSurfaceFilter.xml
  EstimatedGradientsFilter.xml
  SmoothingFilter.xml
  NonNegativeCloughTocher.xml
  RangeRestrictedConvexCombination.xml
  BoundedKriging.xml
  BoundedKriging3D.xml
  SitesInSpace.xml
  BoundedMinimumCurvature.xml
  DiagonalMonotoneSibson.xml
  BoundedTricubic.xml
  ScatteredPointsReader.xml
  GriddedValuesReader.xml
  MapFeaturesReader.xml
  RasterMapWriter.xml
  FilledContourMapWriter.xml
  ContourMapWriter.xml
  Representations.xml)
foreach(kind Geometry UniformGrid StructuredGrid UnstructuredGrid)
  configure_file(ShadedMap.xml.in "ShadedMap${kind}.xml" @ONLY)
  list(APPEND proxies "${CMAKE_CURRENT_BINARY_DIR}/ShadedMap${kind}.xml")
endforeach()
set(help_pages "${CMAKE_CURRENT_BINARY_DIR}/paraview_help/BoundedSurfaces_doc.xslt")

include(Qt/Qt.cmake)
paraview_add_plugin(BoundedSurfaces
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES BoundedSurfaces::Filters
  SERVER_MANAGER_XML ${proxies}
  SOURCES MappedArrayDomain.cxx
  DOCUMENTATION_DEPENDENCIES "${help_pages}"
  ${qt_arguments})
target_link_libraries(BoundedSurfaces PRIVATE ParaView::RemotingServerManager)
if(qt_arguments)
  bounded_surfaces_link_qt(BoundedSurfaces)
endif()

if(TARGET vtkBoundedSurfacesFiltersCS)
  bounded_surfaces_unity_build(vtkBoundedSurfacesFiltersCS)
endif()

# ParaView's help leaves out inherited properties, and is not rebuilt when the XML changes.
if(TARGET BoundedSurfaces_doc)
  add_custom_command(OUTPUT "${help_pages}" APPEND
    COMMAND "${CMAKE_COMMAND}" -P "${CMAKE_CURRENT_SOURCE_DIR}/InheritHelp.cmake"
    DEPENDS ${proxies} InheritHelp.cmake)
endif()
