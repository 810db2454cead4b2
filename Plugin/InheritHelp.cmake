# Run in the folder of the generated help: adds the base proxies' rows to each filter's table.

function(inherit filter)
  file(READ "filters.${filter}.html" page)
  foreach(base IN LISTS ARGN)
    file(GLOB base_file "internal_*.${base}.html")
    file(READ "${base_file}" rest)
    string(FIND "${rest}" "<tr>" start)
    while(start GREATER -1)
      string(SUBSTRING "${rest}" ${start} -1 rest)
      string(FIND "${rest}" "</tr>" length)
      string(SUBSTRING "${rest}" 0 ${length} row)
      string(SUBSTRING "${rest}" ${length} -1 rest)
      string(REGEX MATCH "<th>[^<]*</th>" label "${row}")
      string(FIND "${page}" "${label}" overridden)
      if(overridden EQUAL -1)
        string(REPLACE "</table>" "${row}</tr>\n</table>" page "${page}")
      endif()
      string(FIND "${rest}" "<tr>" start)
    endwhile()
  endforeach()
  file(WRITE "filters.${filter}.html" "${page}")
endfunction()

inherit(NonNegativeCloughTocher BoundedSurfaceFilterBase ScatteredSurfaceFilterBase
  EstimatedGradientsFilterBase)
inherit(RangeRestrictedConvexCombination BoundedSurfaceFilterBase ScatteredSurfaceFilterBase
  EstimatedGradientsFilterBase)
inherit(BoundedKriging SmoothingFilterBase BoundedSurfaceFilterBase ScatteredSurfaceFilterBase)
inherit(BoundedMinimumCurvature SmoothingFilterBase BoundedSurfaceFilterBase
  ScatteredSurfaceFilterBase)
inherit(DiagonalMonotoneSibson BoundedSurfaceFilterBase)

file(GLOB base_files "internal_*.html")
file(REMOVE ${base_files})
