"""The child process: `python -m femrepair.solver.worker FOLDER`, with its job on standard input."""

import os
import pickle
import signal
import sys
import threading
from pathlib import Path

from femrepair.errors import InstallError
from femrepair.solver.opensees import load_opensees
from femrepair.solver.recording import Recorder


def _leave_with_parent() -> None:
    # The pipe closes when the parent ends, however it ends.
    os.read(0, 1)
    os._exit(1)


def main() -> None:
    # Ctrl-C is the parent's to handle.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    recorder = Recorder(Path(sys.argv[1]))
    try:
        ops = load_opensees()
    except InstallError as error:
        recorder.end("install-error", str(error))
    else:
        # The job comes straight from the parent's memory, never from a file.
        analyse, description = pickle.load(sys.stdin.buffer)
        threading.Thread(target=_leave_with_parent, daemon=True).start()
        recorder.log(f"OpenSees {ops.version()}")
        recorder.end(*analyse(ops, description, recorder))
    # OpenSees's own clean-up is slow and has nothing to save.
    os._exit(0)


if __name__ == "__main__":
    main()
