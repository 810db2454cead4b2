"""All of this folder's tests in one job, since each rank takes seconds to start."""

import pathlib

import support


def load_tests(loader, _tests, _pattern):
    return loader.discover(str(pathlib.Path(__file__).parent))


if __name__ == "__main__":
    support.main()
