"""What the launcher gives to pvpython."""

import signal
import sys

if __name__ == "__main__":
    # Python would notice Ctrl-C only after a filter has finished, and then print a traceback. This
    # comes before the imports, which take seconds.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    import main
    if status := main.run([word.removeprefix(":") for word in sys.argv[1:]]):
        sys.exit(status)
