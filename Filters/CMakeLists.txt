# The public classes.
set(classes
  vtkBoundedSurfaceFilter
  vtkScatteredSurfaceFilter
  vtkSmoothingSurfaceFilter
  vtkNonNegativeCloughTocher
  vtkRangeRestrictedConvexCombination
  vtkBoundedKriging
  vtkBoundedKriging3D
  vtkBoundedMinimumCurvature
  vtkDiagonalMonotoneSibson
  vtkBoundedTricubic
  vtkSitesInSpace

  vtkScatteredPointsReader
  vtkGriddedValuesReader
  vtkMapFeaturesReader
  vtkMapWriter
  vtkRasterMapWriter
  vtkContourMapWriter
  vtkFilledContourMapWriter
)

vtk_module_add_module(BoundedSurfaces::Filters FORCE_STATIC CLASSES ${classes})

# The private code that meets VTK's data model.
file(GLOB_RECURSE helpers CONFIGURE_DEPENDS Pipeline/*.cxx)
vtk_module_sources(BoundedSurfaces::Filters PRIVATE ${helpers})
bounded_surfaces_unity_build(Filters)
# Nothing else needs DIY's long headers.
set_source_files_properties(Pipeline/Execution/ControllerTeam.cxx PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
vtk_module_link(BoundedSurfaces::Filters PRIVATE BoundedSurfacesDriver BoundedSurfacesIO)
vtk_module_compile_options(BoundedSurfaces::Filters PRIVATE ${BOUNDED_SURFACES_WARNINGS})
