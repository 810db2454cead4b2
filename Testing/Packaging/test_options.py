"""transform, cross_validate and options, beside the filters whose properties they are."""

import unittest
import warnings
from xml.etree import ElementTree

import boundedsurfaces
import numpy as np
from boundedsurfaces import Interpolator, _options, griddata

import support

RANDOM = np.random.default_rng(17)
SITES = np.vstack([[[0, 0], [1, 0], [0, 1], [1, 1]], RANDOM.random((40, 2))])
X, Y = SITES.T
ZINC = np.exp(np.sin(4 * X) * np.cos(3 * Y) + RANDOM.normal(0, 0.05, len(X)))
AT = RANDOM.random((60, 2))
FILTERS = {"cubic": "NonNegativeCloughTocher", "convex": "RangeRestrictedConvexCombination",
           "kriging": "BoundedKriging", "curvature": "BoundedMinimumCurvature"}
PROXIES = {proxy.get("name"): proxy for file in (support.ROOT / "Plugin").glob("*.xml")
           for proxy in ElementTree.parse(file).iterfind("ProxyGroup/*")}


def setUpModule():
    warnings.simplefilter("ignore")


def panels_of(name):
    base = PROXIES[name].get("base_proxyname")
    return {**(panels_of(base) if base else {}),
            **{each.get("name"): each for each in PROXIES[name] if each.get("command")}}


def choices_of(panel):
    return {entry.get("text"): int(entry.get("value")) for entry in panel.iter("Entry")}


def filtered(name, settings, sites=SITES, values=ZINC, at=AT):
    """What the VTK filter gives at the points, without bounds unless the settings have some."""
    made, panels = getattr(boundedsurfaces, f"vtk{name}")(), panels_of(name)
    made.SetInputData(support.cloud(sites, v=values))
    made.SetScalars("v")
    made.SetProbeData(support.cloud(at))
    plain = {"OutputType": "Probe", "LowerBoundMode": "None", "UpperBoundMode": "None",
             **({"Domain": "Convex Hull"} if "Domain" in panels else {})}
    for key, value in {**plain, **settings}.items():
        getattr(made, f"Set{key}")(choices_of(panels[key])[value] if choices_of(panels[key])
                                   else value)
    with support.messages():
        made.Update()
    return made.GetOutputDataObject(0)


class Options(unittest.TestCase):
    def test_each_property_is_an_option_or_has_another_way(self):
        for name, kinds in _options.PROPERTIES.items():
            panels = {key: each for key, each in panels_of(name).items()
                      if not each.get("information_only") and not key.startswith("Place")
                      and each.get("panel_visibility") != "never"}
            self.assertEqual(set(panels) - set(kinds) - set(_options.ELSEWHERE), set(), name)
            self.assertLessEqual(set(kinds) - set(panels), {"Coordinates"}, name)
            for key in set(kinds) & set(panels):
                choices = kinds[key] if isinstance(kinds[key], tuple) else ()
                self.assertEqual(set(choices), set(choices_of(panels[key])) - {"Input Triangles"})

    def test_options_do_what_the_filters_properties_do(self):
        plain = {method: griddata(SITES, ZINC, AT, method) for method in FILTERS}
        for method, options in [
                ("cubic", {"SplitPoint": "Centroid"}), ("cubic", {"GradientMethod": "Cubic Fit"}),
                ("cubic", {"MaxEdgeLength": 0.3}), ("cubic", {"MergeTolerance": 0.08}),
                ("cubic", {"UpperBoundMode": "Expression", "UpperExpression": "1 + x",
                           "OutOfRange": "Clamp Data"}),
                ("convex", {"BlendWeights": "Squared Product"}),
                ("convex", {"InnerOrdinates": "Cubic Precision", "ShapeParameters": (0, 1, 2)}),
                ("kriging", {"InnerOrdinates": "Cubic Precision"}),
                ("kriging", {"Smoothness": "1.5", "Trend": "Plane", "Transform": "Log"}),
                ("kriging", {"Range": 0.3, "Sill": 1, "RegionalSill": 0.5, "RegionalRange": 2,
                             "Anisotropy": "Constant", "AnisotropyRatio": 2,
                             "AnisotropyAngle": 30}),
                ("curvature", {"Tension": "Constant", "TensionLength": 0.1, "MeshSize": 0.2})]:
            with self.subTest(options):
                found = griddata(SITES, ZINC, AT, method, options=options)
                np.testing.assert_allclose(
                    found, support.array(filtered(FILTERS[method], options), "v"), rtol=1e-9)
                self.assertFalse(np.allclose(found, plain[method], rtol=1e-6, equal_nan=True))

    def test_logarithms_errors_and_validation_are_the_filters(self):
        surface = Interpolator(SITES, ZINC, "kriging", transform="log", cross_validate=True)
        theirs = filtered("BoundedKriging", dict(
            Transform="Log", CrossValidate=True, ComputeStandardError=True,
            ComputeReadingError=True, ComputeExceedance=True, Threshold=1.2))
        for name, ours in {"v": surface(AT), "v_LogStandardError": surface.standard_error(AT),
                           "v_LogReadingError": surface.reading_error(AT),
                           "v_Exceedance": surface.exceedance(AT, threshold=1.2)}.items():
            np.testing.assert_allclose(ours, support.array(theirs, name), rtol=1e-9, err_msg=name)
        self.assertAlmostEqual(surface.report["CrossValidationRMSE"],
                               theirs.GetFieldData().GetArray("CrossValidationRMSE").GetValue(0))

    def test_a_setting_turns_on_the_choice_that_it_needs(self):
        np.testing.assert_array_equal(
            griddata(SITES, ZINC, AT, "kriging", options={"AnisotropyRatio": 3, "Smoothness": 1.5}),
            griddata(SITES, ZINC, AT, "kriging", options={
                "AnisotropyRatio": 3, "Anisotropy": "Constant", "Smoothness": "1.5"}))

    def test_options_that_are_arrays(self):
        slopes = np.c_[3 * X ** 2, 2 * Y]
        given = Interpolator(SITES, X ** 3 + Y ** 2, options={"Gradients": slopes})
        np.testing.assert_allclose(given.gradient(SITES), slopes, atol=1e-9)
        outer, hole = [[-1, -1], [2, -1], [2, 2], [-1, 2]], [[0.4, 0.4], [0.6, 0.4], [0.5, 0.6]]
        for rings, missing in ((outer, [0, 0, 1]), ([outer, hole], [1, 0, 1])):
            found = griddata(SITES, X, [[0.5, 0.5], [-0.5, 1], [3, 0]], options={"Boundary": rings})
            self.assertEqual(np.isnan(found).tolist(), missing)

    def test_stacked_columns_do_not_cross(self):
        layers = np.c_[ZINC, ZINC - (X > 0.5)]
        gaps = [-np.diff(griddata(SITES, layers, AT, options={"Stacking": stacking})).max()
                for stacking in (False, True)]
        self.assertTrue(gaps[0] < -1e-3 and gaps[1] >= 0, gaps)
        stacked = Interpolator(SITES, np.c_[layers, ZINC - 2], options={"Stacking": True})
        np.testing.assert_allclose(stacked(SITES), np.c_[layers, ZINC - 2], atol=1e-12)
        np.testing.assert_allclose(stacked.gradient(AT)[..., 0],
                                   (stacked(AT + [1e-8, 0]) - stacked(AT)) / 1e-8, atol=1e-3)

    def test_a_column_without_values_takes_any_setting(self):
        found = griddata(SITES, np.c_[ZINC + 2, X * np.nan], AT, "kriging", transform="log",
                         options={"LowerBound": 2})
        self.assertEqual(np.isnan(found).all(axis=0).tolist(), [False, True])

    def test_bad_options_are_named(self):
        for phrase, method, arguments in [
                ("no option 'Smothness'. Did you mean 'Smoothness'", "kriging", {"Smothness": 1}),
                ("no option 'Colour'. It has .*SplitPoint", "cubic", {"Colour": 1}),
                ("is for method='kriging' in the plane or", "cubic", {"Range": 1}),
                ("in space or on the globe, not", "kriging", {"MaxDistance": 1}),
                ("call Interpolator.gradient", "cubic", {"ComputeGradient": 1}),
                ("one of 'Automatic', '0.5'.*not 2", "kriging", {"Smoothness": 2}),
                ("a number, not 'far'", "kriging", {"Range": "far"}),
                ("a number, not None", "kriging", {"Range": None}),
                ("3 numbers", "convex", {"ShapeParameters": 1}),
                ("True or False", "cubic", {"Stacking": "no"}),
                (r"^options\['Range'\] is -1", "kriging", {"Range": -1}),
                (r"^options\['ShapeParameters'\] must", "convex", {"ShapeParameters": (1, 1, -1)}),
                (r"raise options\['MemoryLimit'\]", "kriging", {"MemoryLimit": 1e-9}),
                ("needs 'Tension' to be", "curvature", {"Tension": "None", "TensionLength": 1}),
                ("needs 'UpperBound' too", "cubic", {"UpperBoundMode": "Constant"}),
                ("polygon's corners", "cubic", {"Boundary": [0, 1]}),
                ("must be a dict", "cubic", "Smoothness=1.5")]:
            with self.subTest(phrase), self.assertRaisesRegex(ValueError, f"(?i){phrase}"):
                griddata(SITES, ZINC, AT, method, options=arguments)
        for phrase, method, arguments in [
                ("None or 'log'", "kriging", dict(transform="sqrt")),
                ("only method='kriging'", "cubic", dict(transform="log")),
                ("both set Noise", "kriging", dict(noise=0, options={"NoiseLevel": 1})),
                ("both set Domain", "cubic", dict(extrapolate=True, options={"Margin": 1})),
                ("give an extent", "cubic", dict(options={"Domain": "Whole Output"}))]:
            with self.subTest(phrase), self.assertRaisesRegex(ValueError, phrase):
                Interpolator(SITES, ZINC, method, **arguments)

    def test_remedies_name_the_arguments(self):
        with self.assertWarnsRegex(UserWarning, "pass transform='log'"):
            griddata(SITES, ZINC ** 8, AT, "kriging", bounds=(0, None))
        with self.assertRaisesRegex(ValueError, "no logarithm. Leave out transform, or"):
            griddata(SITES, X - 0.5, AT, "kriging", transform="log")
        with self.assertRaisesRegex(ValueError, "options={'Duplicates': 'Average'}"):
            griddata(np.vstack([SITES, SITES]), np.r_[X, Y], AT, options={"Duplicates": "Error"})


if __name__ == "__main__":
    support.main()
