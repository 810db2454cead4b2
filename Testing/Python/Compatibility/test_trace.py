"""Tools > Start Trace, with today's proxies."""

from paraview import simple, smtrace

import support

DATA = support.ROOT / "Data"


class Trace(support.TestCase):
    def test_each_filter_can_be_traced(self):
        """A property without a label, for one, would end the trace with an exception."""
        smtrace.start_trace()
        table = simple.ScatteredPointsReader(FileName=str(DATA / "franke33.csv"))
        grid = simple.GriddedValuesReader(FileName=str(DATA / "colorado_elevation.asc"))
        for name in support.FILTER_NAMES:
            getattr(simple, name)(Input=grid if "Sibson" in name or "Tricubic" in name else table)
        trace = smtrace.stop_trace()
        for name in support.FILTER_NAMES:
            self.assertIn(f" = {name}(", trace)


if __name__ == "__main__":
    support.main()
