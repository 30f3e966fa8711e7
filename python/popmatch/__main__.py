"""The popmatch program."""

import os
import signal
import sys

from . import _core


def main() -> None:
    # The program deals with Ctrl-C itself; Python's handler would only run once it has ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_core.run([os.fsencode(argument) for argument in sys.argv[1:]]))


if __name__ == "__main__":
    main()
