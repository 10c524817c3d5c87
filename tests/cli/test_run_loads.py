"""With default settings a run follows its loads within 2% of its peak, or says that it cannot."""

import exact
import navier_run
import numpy as np
import pytest
from exact import Section
from plates import HISTORY_COLUMNS, REFERENCE, cli, mark_release, probes, read_table, scaled_error, settings, table

TRACES = ["chained-pulse", "damping-ratio", "travelling", "hammer", "burst"]
SIZES = [1.0, 0.8]
AT_FORCE, FAR = (0.37, 0.29), (0.8, 0.6)


def quiet_table(*arguments):
    result = cli("run", *arguments)
    assert (result.returncode, result.stderr) == (0, "")
    return read_table(result.stdout)


def check_estimate(run, exact_trace, measured):
    """The true error is at most three times the estimate, or below 1e-3; and the estimate is of some use."""
    error, estimate = scaled_error(run["c_w_m"], exact_trace), run["c_w_error_m"][-1] / np.abs(exact_trace).max()

    measured("trace", error, 0.02)
    measured("estimate", estimate, 0.03)
    assert error <= max(3 * estimate, 1e-3)
    assert (np.diff(run["c_w_error_m"]) >= 0).all()


@pytest.mark.parametrize("name", mark_release(TRACES, "burst"))
def test_a_reference_trace_holds_and_its_error_is_estimated(name, measured):
    run = quiet_table(REFERENCE / f"loads/{name}.plate", "--estimate")

    assert list(run) == [*HISTORY_COLUMNS, "c_w_m", "c_w_error_m"]
    check_estimate(run, read_table((REFERENCE / f"loads/{name}.csv").read_text())["c_w_m"], measured)


def force(h, radius=None):
    return ("point", 1, *AT_FORCE, radius or h / 2)


# The thickness, the load, its signal, the probe, the end and the damping ratio. Times are in first periods.
CASES = {
    "step on a thick plate": (0.1, force(0.1), ("box", 9), AT_FORCE, 5, 0),
    "step on a thin plate": (0.001, force(0.001), ("box", 9), AT_FORCE, 5, 0),
    "strike": (0.001, force(0.001), ("pulse", 1 / 6), FAR, 5, 0),
    "blow": (0.01, force(0.01), ("pulse", 1 / 40), AT_FORCE, 0.5, 0),
    "damped blow": (0.001, force(0.001), ("pulse", 1 / 40), FAR, 5, 0.02),
    "tiny spot": (0.1, force(0.1, 0.004), ("pulse", 0.6), AT_FORCE, 2, 0),
    "blast": (0.01, ("patch", 1, 0, 1, 0, 0.8), ("box", 1e-3), AT_FORCE, 0.3, 0),
    "sharp blow": (0.01, force(0.01), ("pulse", 1 / 300), AT_FORCE, 0.1, 0),
    "blow shorter than the thickness": (0.1, force(0.1), ("pulse", 1 / 300), AT_FORCE, 0.1, 0),
    "sweep": (0.003, force(0.003), ("sweep", 1 / 20), AT_FORCE, 20, 0),
    "fast sine": (0.001, force(0.001), ("sine", 1 / 30), FAR, 1, 0),
    "small patch": (0.001, ("patch", 1, 0.3, 0.32, 0.2, 0.23), ("box", 1 / 20), (0.31, 0.21), 2, 0),
    "strip": (0.01, ("patch", 1, 0.3, 0.305, 0.2, 0.6), ("pulse", 1 / 100), (0.3, 0.4), 1, 0),
    "beside an edge": (0.01, ("point", 1, 0.01, 0.4, 0.005), ("pulse", 1 / 8), (0.05, 0.4), 1, 0),
}


def write_case(name, plate_file, case=None):
    """The file, and the Navier series of its probe and its energy."""
    h, load, (kind, time), probe, end, ratio = case or CASES[name]
    period = 1 / exact.navier(Section(h), *SIZES, 1)[0]
    signal, end = (kind, float(f"{time * period:.3g}")), float(f"{end * period:.3g}")
    if load[0] == "point":
        place = "type = point\nvalue = {}\nx = {}\ny = {}\nradius = {}".format(*load[1:])
    else:
        place = "type = pressure\nvalue = {}\nprofile = ({} <= x <= {}) * ({} <= y <= {})".format(*load[1:])
    text = f"[load l]\n{place}\nsignal = {navier_run.formula(signal, end)}\n[damping]\nratio = {ratio}\n"
    text += f"[time]\nend = {end}\nsamples = 100\n" + probes(c=probe)
    terms = 400 if name == "tiny spot" else 200 if name in ("sharp blow", "blow shorter than the thickness") else 80
    series = navier_run.trace(Section(h), SIZES, load, signal, probe, end, 100, ratio, terms)
    return plate_file("rectangle", SIZES, Section(h), "SSSS", text), *series


@pytest.mark.parametrize("name", mark_release(list(CASES), *list(CASES)[5:]))
def test_a_load_follows_naviers_series(name, plate_file, measured):
    path, deflection, energy = write_case(name, plate_file)
    run = quiet_table(path)

    measured("trace", scaled_error(run["c_w_m"], deflection), 0.02)
    measured("energy", scaled_error(run["hamiltonian_j"], energy), 0.02)
    measured("balance", np.abs(run["balance_j"]).max() / energy.max(), 2e-3)


@pytest.mark.release
def test_the_harmonics_of_a_square_wave_are_followed_or_warned_of(plate_file, measured):
    path, deflection, energy = write_case("square", plate_file, (0.003, force(0.003), ("square", 1 / 3.03), FAR, 8, 0))
    result = cli("run", path)
    run = read_table(result.stdout)

    measured("trace", scaled_error(run["c_w_m"], deflection), 0.02)
    assert scaled_error(run["hamiltonian_j"], energy) < 0.02 or "energies may be off" in result.stderr


@pytest.mark.release
def test_a_narrow_wheel_on_a_circle_follows_naviers_series(plate_file, measured):
    """It goes round once in the run. The series is of the disc's force, held still over each of 2000 steps."""
    section, end, radius = Section(0.003), 0.08, 0.02
    text = f"[load w]\ntype = pressure\nvalue = {1 / (np.pi * radius**2)}\n[time]\nend = {end}\nsamples = 100\n"
    centre = f"x - 0.5 - 0.3 cos(2 pi t / {end}), y - 0.4 - 0.3 sin(2 pi t / {end})"
    path = plate_file("rectangle", SIZES, section, "SSSS", text + probes(c=(0.5, 0.7)))
    run = quiet_table(path, *settings(f"load.w.profile=hypot({centre}) < {radius}"))
    angles = 2 * np.pi * (np.arange(2000) + 0.5) / 2000
    loads = [("point", 1, 0.5 + 0.3 * np.cos(angle), 0.4 + 0.3 * np.sin(angle), radius) for angle in angles]

    series = navier_run.trace_moving(section, SIZES, loads, (0.5, 0.7), end)
    measured("trace", scaled_error(run["c_w_m"], series[::20]), 0.02)


@pytest.mark.parametrize("more", [[], ["mesh.divisions=3"], ["time.integrator=midpoint", "time.step=2 ms"]])
def test_the_estimate_sees_the_error_of_any_setting(more, plate_file):
    path, deflection, _ = write_case("strike", plate_file)
    run = table("run", path, "--estimate", *settings("time.basis=modal", *more))
    error = np.abs(run["c_w_m"] - deflection).max()

    assert error / 3 < run["c_w_error_m"][-1] < 5 * error


@pytest.mark.parametrize("name, more, missed, remedy", [
    ("hammer", ["mesh.divisions=5"], "faster than this run can follow", "finer mesh"),
    ("hammer", ["time.step=0.5 us"], "faster than this run can follow", "finer mesh"),
    ("burst", ["mesh.divisions=16"], "faster than this run can follow", "finer mesh"),
    ("chained-pulse", ["time.basis=full", "damping.ratio=2%", "initial.velocity=0.1", "load.p.value=0"],
     "damping ratio", "modal basis"),
    ("chained-pulse", ["load.p.signal=t < 1e-7", "plate.thickness=0.1 mm", "time.end=4 s", "load.p.value=1e-3"],
     "energies may be off", "slower or wider"),
])
def test_what_cannot_be_resolved_gets_a_warning(name, more, missed, remedy):
    result = cli("run", REFERENCE / f"loads/{name}.plate", *settings(*more))
    assert result.returncode == 0 and missed in result.stderr and remedy in result.stderr


@pytest.mark.release
def test_the_mesh_of_a_ring_is_refined_around_it_too(plate_file):
    """The modal basis, whose mesh is sized in another way, is the reference."""
    text = "[load s]\ntype = point\nvalue = 1e4\nx = 0.22\ny = -0.17\n"
    text += "signal = (t < period/6) * sin(6*pi*t/period)^2\n[time]\nend = 1 ms\nsamples = 50\n" + probes(c=(-0.3, 0.1))
    path = plate_file("annulus", [0.5, 0.15], Section(0.1), "CC", text)
    full, modal = (quiet_table(path, *settings(f"time.basis={basis}"))["c_w_m"] for basis in ("full", "modal"))
    assert scaled_error(full, modal) < 0.02


def test_a_blow_shorter_than_any_step_delivers_its_impulse_whenever_it_comes(plate_file):
    """A free plate of 40 kg takes 1 N·s between two steps, at a time that no number of the formula gives."""
    text = "[load p]\ntype = pressure\nvalue = 2e9\nsignal = abs(t - sqrt(2e-4)) < 5e-10\n[time]\nend = 30 ms\n"
    run = table("run", plate_file("rectangle", [1.0, 0.5], Section(0.01), "FFFF", text))

    assert run["hamiltonian_j"][-1] == pytest.approx(1 / 80, rel=1e-3)
    assert run["probe_w_m"][-1] == pytest.approx((0.03 - np.sqrt(2e-4)) / 40, rel=1e-3)


@pytest.mark.parametrize("basis", ["modal", "full"])
def test_a_force_that_crosses_a_beam_follows_its_modal_series(basis, plate_file, measured):
    """The series is of a slender beam. It is crossed in one and a half periods."""
    section, width, half = Section(0.01 if basis == "modal" else 0.02), 0.05, 0.01
    mass = section.rho * section.h * width
    k = np.pi * np.arange(1, 60)[:, None]
    omega = k**2 * np.sqrt(section.young * section.h**2 / (12 * section.rho))
    speed = omega[0, 0] / (3 * np.pi)
    text = f"[load wheel]\ntype = line\nvalue = {1 / (2 * half)}\nprofile = abs(x - {speed} * t) < {half}\n"
    text += f"[time]\nend = {0.95 / speed}\nsamples = 50\nbasis = {basis}\n[probe c]\nx = 0.5\n"
    run = quiet_table(plate_file("beam", [1.0, width], section, "SS", text))
    t, forcing = run["time_s"], k * speed
    terms = (np.sin(forcing * t) - forcing / omega * np.sin(omega * t)) / (omega**2 - forcing**2)
    series = (2 / mass * np.sinc(k * half / np.pi) * np.sin(k / 2) * terms).sum(0)

    measured("trace", scaled_error(run["c_w_m"], series), 0.005)


def test_a_profile_that_flashes_is_a_signal(plate_file):
    """The flash lasts 1 / 500 of the run, and falls between the first times at which the profile is tried."""
    text = "[load p]\ntype = pressure\nvalue = 1e3\n[time]\nend = 0.1\n"
    path = plate_file("beam", [1.0, 0.1], Section(0.02), "SS", text)
    flash = "(0.03131 < t < 0.03151)"
    signal = table("run", path, *settings(f"load.p.signal={flash}", "load.p.profile=x"))
    profile = table("run", path, *settings(f"load.p.profile=x * {flash}"))

    assert scaled_error(profile["probe_w_m"], signal["probe_w_m"]) < 1e-3


def test_a_deflection_far_beyond_the_theory_is_seen_away_from_the_probes(plate_file):
    text = "[load p]\ntype = pressure\nvalue = 1e5\n" + probes(c=(0, 0))
    result = cli("run", plate_file("rectangle", SIZES, Section(0.002), "SSSS", text))
    assert result.returncode == 0 and "exceeds the thickness" in result.stderr
