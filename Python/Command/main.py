"""The steps of bounded-surfaces: read, interpolate, draw and write."""

import os

from paraview import simple

import flags
import in_space
import inputs
import interpolation
import levels
import on_grid
import picture
import picture_file
import replacement
import results
import tables
from failure import Failure
from terminal import write_error_stream


def make_map(words: list[str]) -> None:
    arguments = flags.parse(words)
    if not hasattr(simple, "ScatteredPointsReader"):
        simple.LoadPlugin(os.environ["BOUNDED_SURFACES_PLUGIN_FILE"], ns=vars(simple))
    if flags.grid_suffix(arguments):
        on_grid.run(arguments)
        return
    given = inputs.read(arguments)
    if flags.space_flag(arguments):
        in_space.run(arguments, given)
        return
    scheme = interpolation.choose_scheme(arguments, given)
    surface = interpolation.make_filter(scheme, arguments, given)
    image, advice = interpolation.compute_image(surface, scheme, given)

    low, high = image.GetPointData().GetArray(given.name).GetFiniteRange()
    if low > high:
        raise Failure("no pixel lies on the surface. Choose a smaller --cell-size.")
    contours = levels.for_outputs(arguments, low, high)
    drawing = picture.draw(image, given, contours, flags.SCHEMES[scheme][1], arguments)

    pixels = results.frozen(surface)
    figures = tables.compute(surface, given, image, advice, arguments)
    results.compute_triangles(surface, arguments)

    outputs, filled = arguments.outputs, arguments.filled
    wanted, picture_path = picture_file.paths(arguments)
    with replacement.all_or_none([*outputs, *(table.path for table in figures), picture_path]):
        results.write_from_image(pixels, image, given.crs, contours, outputs, filled)
        results.write_from_triangles(surface, given, contours, outputs, filled)
        for table in figures:
            tables.write(table)
        picture_file.save(drawing, picture_path, wanted)


def run(words: list[str]) -> int:
    """Returns the exit status."""
    try:
        make_map(words)
    except (Failure, OSError) as error:
        write_error_stream(f"error: {error}\n")
        return 1
    return 0
