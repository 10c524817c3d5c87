"""Makes a program's writes go wrong."""

import os

from plates import BUILD

# Without this capability, root too is refused a read-only folder.
AS_A_USER = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.geteuid() == 0 else []


def in_mid_write(folder, signal=None):
    """The environment in which a write to `folder` meets that signal, or else a full disk."""
    env = {"LD_PRELOAD": str(BUILD / "tests/libfault-injection.so"), "MISHAP_FOLDER": str(folder)}
    return env if signal is None else {**env, "MISHAP_SIGNAL": str(int(signal))}
