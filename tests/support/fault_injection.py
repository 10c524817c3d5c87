"""Injects faults into a program's writes: a signal, a full disk or a denied permission."""

import os

from plates import BUILD

# Without this capability, root too is refused a read-only folder.
UNPRIVILEGED = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.geteuid() == 0 else []


def inject_write_fault(folder, signal=None):
    """The environment in which a write to `folder` meets that signal, or else a full disk."""
    env = {"LD_PRELOAD": str(BUILD / "tests/libfault-injection.so"), "FAULT_FOLDER": str(folder)}
    return env if signal is None else {**env, "FAULT_SIGNAL": str(int(signal))}
