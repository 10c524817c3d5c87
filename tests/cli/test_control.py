"""Tests absorbers, actuators and the poles against the Navier series, SciPy and the laws of passive systems."""

import closed_loop
import numpy as np
import pytest
from closed_loop import Absorber, Actuator, Series
from exact import Section
from plates import (BODIES, HISTORY_COLUMNS, cli, describe, mark_release, probes, read_table, relative_error,
                    scaled_error, settings, static, table)
from scipy import linalg

STEEL = Section(0.01, 2.1e11, 0.3, 7850)
SIZES = (0.6, 0.37)
MASS = STEEL.rho * STEEL.h * SIZES[0] * SIZES[1]
FORCE = "[load f]\ntype = point\nx = 0.15\ny = 0.25\nradius = 0.02\nvalue = 1\n" + probes(p=(0.4, 0.27))
LQR = "[actuator a]\nx = 0.2\ny = 0.1\nlaw = lqr\n"

LOOPS = {
    "weak": [Actuator(0.27, 0.16, 0.02, "velocity", 1)],
    "matched": [Actuator(0.21, 0.1, 0.005, "velocity", 2e4)],
    "locked": [Actuator(0.27, 0.16, 0.02, "velocity", 1e7)],
    "by a corner": [Actuator(0.02, 0.02, 0.01, "velocity", 1e5)],
    "wide": [Actuator(0.21, 0.15, 0.1, "velocity", 2e4)],
    "softened": [Actuator(0.21, 0.1, 0.01, "position", -1e6), Actuator(0.43, 0.2, 0.01, "velocity", 100)],
    "apart": [Actuator(0.21, 0.1, 0.01, "velocity", 300, (0.43, 0.2))],
    "mixed": [Absorber(0.27, 0.16, 0.02, 0.4, 230, 0.15), Actuator(0.45, 0.22, 0.01, "position", 3e6),
              Actuator(0.4, 0.1, 0.01, "velocity", 900)],
}


@pytest.fixture
def supported(write):
    """Writes the supported rectangle with some devices, or the text of some."""

    def make(devices, more=""):
        text = devices if isinstance(devices, str) else closed_loop.describe(devices)
        return write(describe("rectangle", SIZES, STEEL, "SSSS") + more + text)

    return make


def poles(*arguments):
    rows = table("poles", *arguments)
    assert list(rows) == ["mode", "frequency_hz", "damping_ratio"]
    ratios = rows["damping_ratio"]
    return 2 * np.pi * rows["frequency_hz"] * (-ratios + 1j * np.sqrt(1 - np.minimum(ratios**2, 1)))


def swinging(values, count):
    return np.array(sorted(values[values.imag > 1e-6 * np.abs(values).max()], key=abs)[:count])


@pytest.mark.parametrize("loop", mark_release(LOOPS, "by a corner", "wide", "softened", "mixed", "matched"))
def test_the_poles_are_those_of_the_navier_series(supported, measured, loop):
    found, exact = poles(supported(LOOPS[loop])), Series(STEEL, SIZES, LOOPS[loop]).poles(12)
    measured("pole frequencies", relative_error(abs(found), abs(exact)), 1e-4)
    measured("pole decay rates", relative_error(found.real, exact.real), 2e-3)


@pytest.mark.parametrize("loop", mark_release(LOOPS, *(LOOPS.keys() - {"mixed"})))
def test_the_response_and_the_statics_take_the_closed_loop(supported, measured, loop):
    path, series = supported(LOOPS[loop], FORCE + "[damping]\nratio = 1%\n"), Series(STEEL, SIZES, LOOPS[loop])
    rows = table("response", path, "--from", 50, "--to", 900, "--points", 9, "--set", "damping.ratio=0")
    force, probe = series.read(0.15, 0.25, 0.02), series.read(0.4, 0.27)
    exact = [series.respond(2j * np.pi * frequency, force, probe) for frequency in rows["frequency_hz"]]
    measured("closed-loop response",
             relative_error(rows["p_amplitude_m"] * np.exp(1j * np.radians(rows["p_phase_deg"])), exact), 2e-3)
    results = static(path)
    assert results["p_w"] == pytest.approx(series.respond(1e-12, force, probe), rel=1e-5)
    assert abs(sum(value for name, value in results.items() if name.endswith(("_reaction", "_force", "_load")))) < 1e-8


@pytest.mark.parametrize("case", mark_release(
    ["apart verlet auto", "mixed verlet auto", "mixed verlet full", "mixed rk4 auto", "mixed midpoint auto"],
    "apart verlet auto", "mixed verlet full", "mixed midpoint auto"))
def test_a_run_follows_the_navier_series(supported, measured, case):
    loop, integrator, basis = case.split()
    path = supported(LOOPS[loop], probes(p=(0.4, 0.27))
                     + "[initial]\ndisplacement = 1e-4*sin(pi*x/0.6)*sin(pi*y/0.37)\n"
                     f"[time]\nend = 0.02\nsamples = 100\nintegrator = {integrator}\nbasis = {basis}\n")
    series = Series(STEEL, SIZES, LOOPS[loop], terms=30)
    start = np.eye(1, len(series.omegas))[0] * 1e-4 / series.scales[0]
    exact = series.ring(start, series.read(0.4, 0.27), 0.02, 100)
    measured("closed-loop run", scaled_error(table("run", path)["p_w_m"], exact), 0.01)


def test_a_stable_loop_that_is_not_passive_dies_away(supported):
    """With few modes, the static vectors of two near spots would make a loop of their own, which grows."""
    loop = [Actuator(0.23, 0.16, 0.02, "velocity", 700, (0.307, 0.14))]
    path = supported(loop, "[damping]\nratio = 0.5%\n[initial]\nmode = 1\namplitude = 1e-4\n[time]\nend = 0.2\n")
    series = Series(STEEL, SIZES, loop, ratio=0.005, terms=30)
    start = np.eye(1, len(series.omegas))[0] * 1e-4 / series.scales[0]
    result = cli("run", path)
    deflection = read_table(result.stdout)["d0 eye_w_m"]
    assert result.stderr == ""
    assert scaled_error(deflection, series.ring(start, series.read(0.307, 0.14), 0.2, len(deflection) - 1)) < 0.01


def test_the_open_loop_has_the_damping_of_the_file(supported):
    path = supported(LOOPS["mixed"], "[damping]\nratio = 1%\nviscous = 20\nrayleigh-beta = 1e-6\n")
    omegas = Series(STEEL, SIZES, LOOPS["weak"], terms=8).omegas[:5]
    found = poles(path, "--open-loop", "--count", 5)
    assert relative_error(abs(found), omegas) < 1e-6
    assert relative_error(-found.real, 0.01 * omegas + 10 + 0.5e-6 * omegas**2) < 1e-6


def test_a_damper_that_holds_its_edge_is_right_or_warned_of(write):
    """It yields to the reaction of a support, so it takes power as 1 / gain."""
    path = write(describe("beam", (1.0, 0.1), STEEL, "CF") + "[damper d]\nedge = right\ngain = 1e6\n")
    first, second, locked = (cli("poles", path, *settings(f"damper d.gain={gain}")) for gain in (1e6, 1e8, 1e14))
    ratios = [read_table(result.stdout)["damping_ratio"][0] for result in (first, second)]
    assert ratios[1] == pytest.approx(ratios[0] / 100, rel=1e-3)
    assert (first.stderr, second.stderr) == ("", "") and "a damper holds its edge still" in locked.stderr


def test_poles_that_do_not_swing_are_listed_on_request(supported):
    path = supported("", "[damping]\nviscous = 4000\n")
    omega = Series(STEEL, SIZES, LOOPS["weak"], terms=8).omegas[0]
    assert abs(poles(path, "--real")[0]) == pytest.approx(2000 - np.sqrt(2000**2 - omega**2), rel=1e-6)
    assert abs(poles(path)[0]) > 2000
    assert "only 0 of the lowest poles swing" in cli("poles", path, "--set", "damping.ratio=2").stderr


@pytest.mark.parametrize("mass", mark_release([0.01, 0.05, 0.2], 0.01, 0.2))
def test_a_light_absorber_leaves_the_two_peaks_of_den_hartog(supported, measured, mass):
    path = supported(f"[absorber a]\nmass = {mass}\nx = 0.3\ny = 0.185\nradius = 0.02\n",
                     "[load f]\ntype = pressure\nvalue = 1\nprofile = sin(pi*x/0.6)*sin(pi*y/0.37)\n"
                     + probes(p=(0.3, 0.185)))
    rows = table("response", path, "--from", 180, "--to", 310, "--points", 500)
    heights = rows["p_amplitude_m"] / static(path)["p_w"]
    peaks = heights[1:-1][(heights[1:-1] > heights[:-2]) & (heights[1:-1] > heights[2:])]
    assert len(peaks) == 2
    measured("Den Hartog's peaks", relative_error(peaks, np.sqrt(1 + 2 / (4 * mass / MASS))), 0.1)


@pytest.mark.parametrize("choice", [pytest.param("mode = 2\n", marks=pytest.mark.release),
                                    "[initial]\nmode = 2\nwatch = this-mode\n"])
def test_an_absorber_is_tuned_to_its_mode_or_the_watched_one(supported, choice):
    bare = Series(STEEL, SIZES, LOOPS["weak"], terms=8)
    mu = 0.1 * bare.read(0.15, 0.2, 0.02)[1] ** 2
    tuned = Absorber(0.15, 0.2, 0.02, 0.1, bare.omegas[1] / (1 + mu) / (2 * np.pi), np.sqrt(3 * mu / (8 * (1 + mu))))
    path = supported("[absorber a]\nmass = 0.1\nx = 0.15\ny = 0.2\nradius = 0.02\n" + choice)
    assert relative_error(poles(path, "--count", 4), Series(STEEL, SIZES, [tuned]).poles(4)) < 1e-5
    tuned.ratio = 0
    modes = table("modes", path, "--count", 4, "--estimate")
    assert relative_error(modes["omega_rad_s"], abs(Series(STEEL, SIZES, [tuned]).poles(4))) < 1e-5
    assert modes["relative_error"].max() < 1e-5


def test_absorbers_on_a_repeated_frequency_share_only_the_mode_that_both_move_with(write):
    """Each is on the nodal line of one of a square's modes (1, 2) and (2, 1), and so alone on the other."""
    sizes, spots = (0.6, 0.6), [(0.15, 0.3), (0.3, 0.15)]
    bare = Series(STEEL, sizes, LOOPS["weak"], terms=8)
    mu = 0.2 * (bare.read(*spots[0], 0.02)[1:3] ** 2).sum()
    tuned = [Absorber(*spot, 0.02, 0.2, bare.omegas[1] / (1 + mu) / (2 * np.pi), np.sqrt(3 * mu / (8 * (1 + mu))))
             for spot in spots]
    path = write(describe("rectangle", sizes, STEEL, "SSSS") + "".join(
        f"[absorber a{k}]\nmass = 0.2\nx = {x}\ny = {y}\nradius = 0.02\nmode = 2\n" for k, (x, y) in enumerate(spots)))
    assert relative_error(poles(path, "--count", 5), Series(STEEL, sizes, tuned).poles(5)) < 1e-5


def test_thin_plate_theory_keeps_the_absorber_as_it_is_tuned(supported):
    """At a hundredth of the thickness, the Navier series has next to no shear and no rotary inertia."""
    bare = Series(STEEL, SIZES, LOOPS["weak"], terms=8)
    mu = 0.4 * bare.read(0.27, 0.16, 0.02)[0] ** 2
    scaled = Absorber(0.27, 0.16, 0.02, 0.004, bare.omegas[0] / (1 + mu) / (200 * np.pi), 0)
    exact = 100 * abs(Series(Section(1e-4, 2.1e11, 0.3, 7850), SIZES, [scaled]).poles(2)) / (2 * np.pi)
    rows = table("sweep", supported("[absorber a]\nmass = 0.4\nx = 0.27\ny = 0.16\nradius = 0.02\n"),
                 "--from", 0.01, "--to", 0.02, "--points", 2, "--count", 2)
    assert relative_error([rows[f"thin_{k}_hz"][0] for k in (1, 2)], exact) < 1e-4


REGULATORS = {
    "6 modes": "[lqr]\nmodes = 6\ncost = 1e-6\n",
    "two actuators": "[actuator b]\nx = 0.5\ny = 0.3\nlaw = lqr\n[damping]\nratio = 2%\n"
                     "[lqr]\nmodes = 9\ncost = 1e-9\n",
    "other devices": "[absorber b]\nx = 0.5\ny = 0.3\nmass = 1\n[actuator c]\nx = 0.4\ny = 0.1\ngain = 50\n"
                     "[lqr]\nmodes = 4\ncost = 1e-7\n",
    "30 modes": "[lqr]\nmodes = 30\ncost = 1e-3\n",
}


@pytest.mark.parametrize("case", mark_release(REGULATORS, "6 modes", "two actuators", "30 modes"))
def test_the_gains_of_a_regulator_are_scipys(supported, export, measured, case):
    path = supported(LQR.replace("0.2", "0.131") + REGULATORS[case])
    count, cost = (float(line.split("=")[1]) for line in path.read_text().splitlines()[-2:])
    model = export(path, "--modes", int(count))
    rows = [k for k, name in enumerate(model["devices"].ravel())
            if f"[actuator {name[0]}]\nx = 0.4" not in path.read_text()
            and f"[absorber {name[0]}]" not in path.read_text()]
    closed, inputs, gains = (model["J"] - model["R"]).toarray(), model["Bc"][:, rows], model["K"][rows]
    solution = linalg.solve_continuous_are(closed + inputs @ gains, inputs, np.eye(len(closed)),
                                           cost * np.eye(len(rows)))
    measured("LQR gains", scaled_error(gains, inputs.T @ solution / cost), 1e-8)
    if "absorber" not in REGULATORS[case]:
        assert relative_error(poles(path, "--count", 4), swinging(linalg.eigvals(closed), 4)) < 1e-4


def test_a_regulator_leaves_the_other_modes_alone(supported):
    found = poles(supported(LQR + "[lqr]\nmodes = 2\n"), "--count", 5)
    assert (found[:2].real < -10).all() and not found[2:].real.any()
    assert relative_error(abs(found[2:]), Series(STEEL, SIZES, LOOPS["weak"], terms=8).omegas[2:5]) < 1e-6


@pytest.mark.parametrize("text, message", [
    ("[actuator a]\nx = 0.3\ny = 0.1\nlaw = lqr\n[lqr]\nmodes = 3\n",
     "cannot control mode 2, since its actuators are on a nodal"),
    ("[actuator a]\nx = 0.3\ny = 0.1\ngain = 9\n[initial]\nmode = 2\nwatch = this-mode\n",
     "a] is on a nodal line of mode 2"),
    ("[absorber a]\nx = 0.3\ny = 0.1\nmass = 0.1\nmode = 2\n", "a] is on a nodal line of mode 2"),
    ("[actuator a]\nx = 0.2\ny = 0.1\ngain = 9\nsensor = eye\n[initial]\nmode = 2\nwatch = this-mode\n"
     + probes(eye=(0.3, 0.1)), "the sensor of [actuator a] is on a nodal line of mode 2"),
    (LQR + "[lqr]\nmodes = 2\n", "a repeated frequency needs an actuator for each"),
], ids=["lqr", "velocity", "absorber", "sensor", "repeated"])
def test_a_device_on_a_nodal_line_gets_a_message(supported, text, message):
    square = settings("plate.height=0.6") if "repeated" in message else []
    result = cli("poles", supported(text), *square)
    assert result.returncode == 0 and message in result.stderr
    ratios = read_table(result.stdout)["damping_ratio"]
    assert abs(ratios).min() == 0 and (ratios[0] > 0 or "absorber" in text)


def test_the_statics_do_not_take_position_feedback_for_a_support(write):
    springs = [Actuator(x, y, 0.01, "position", 1e5) for x, y in [(0.1, 0.05), (0.5, 0.05), (0.3, 0.3)]]
    result = cli("static", write(describe("rectangle", SIZES, STEEL, "FFFF") + FORCE + closed_loop.describe(springs)))
    assert result.returncode == 2 and "held without its position feedback" in result.stderr


@pytest.mark.parametrize("command", mark_release(["poles", "run", "response --from 10 --to 500", "static"], "static"))
def test_an_unstable_loop_is_named(supported, command):
    result = cli(*command.split()[:1], supported(LOOPS["apart"], FORCE), *command.split()[1:])
    assert result.returncode == 0 and "the feedback loop is unstable: a vibration at" in result.stderr


def test_the_picture_of_the_poles_comes_with_their_warning(supported, tmp_path):
    result = cli("render", supported(LOOPS["apart"], "[view]\npanel = poles\n"), "--output", tmp_path / "poles.svg")
    assert result.returncode == 0 and result.stderr.count("the feedback loop is unstable") == 1


def test_a_loop_that_runs_away_keeps_its_history(supported):
    result = cli("run", supported([Actuator(0.21, 0.1, 0.01, "position", -1e8)], FORCE))
    warning, *_, failure = result.stderr.splitlines()
    assert "runs away without swinging" in warning and "since its feedback loop is unstable" in failure
    assert result.returncode == 1 and np.isfinite(read_table(result.stdout)["hamiltonian_j"]).all()


def test_a_loop_that_damping_keeps_stable_gets_no_warning(supported):
    assert cli("poles", supported(LOOPS["apart"], "[damping]\nratio = 3%\n")).stderr == ""
    spring = Actuator(0.21, 0.1, 0.01, "position", 3e6, (0.43, 0.2))
    assert "may be unstable in a mode above" in cli("poles", supported([spring])).stderr


EVERY_LAW = (
    "[actuator v]\nx = {0}\ny = {1}\ngain = 300\n[actuator k]\nx = {0}\ny = {1}\nlaw = position\ngain = 1e5\n"
    "[actuator far]\nx = {0}\ny = {1}\ngain = 5\nsensor = eye\n[actuator r]\nx = {0}\ny = {1}\nlaw = lqr\n"
    "[lqr]\nmodes = 4\n[probe eye]\nx = 0.25\ny = 0.08\n[load w]\ntype = gravity\nvalue = 10\n"
    "[damping]\nratio = 1%\n[initial]\nmode = 4\n[time]\nintegrator = midpoint\nsamples = 20\n"
)


@pytest.mark.parametrize("body", mark_release([*BODIES, "free", "shaken", "shaken full"], *(
    name for name in BODIES if name not in ("rectangle-spectral", "beam-lagrange")), "shaken full"))
def test_the_midpoint_rule_balances_every_device(write, measured, body):
    shape, sizes, edges, _, point, more = BODIES.get(body, BODIES["rectangle-spectral"])
    text = describe(shape, sizes, Section(0.02), "FFFF" if body == "free" else edges) + EVERY_LAW.format(*point)
    if not more:
        text += "[absorber m]\nx = {}\ny = {}\nmass = 2\n".format(*point)
    if "shaken" in body:
        text += "[load s]\ntype = edge-velocity\nedge = left\nvalue = 0.1\nsignal = sin(300*t)\n"
    rows = table("run", write(text), *settings(*more, "time.end=0.01", *["time.basis=full"] * ("full" in body)))
    peak = max(abs(rows[name]).max() for name in ("hamiltonian_j", "supplied_j", "potential_j"))
    measured("balance under devices", abs(rows["balance_j"]).max() / peak, 1e-9)
    assert list(rows)[:len(HISTORY_COLUMNS)] == HISTORY_COLUMNS
    assert sum(rows[name] for name in HISTORY_COLUMNS[2:6]) == pytest.approx(rows["hamiltonian_j"])
    for name in ("v_stored_j", "v_supplied_j", "k_supplied_j", "k_dissipated_j", "r_stored_j"):
        assert not rows[name].any()
    assert (np.diff(rows["v_dissipated_j"]) > 0).all() and rows["k_stored_j"].min() > 0


def test_the_ledger_of_an_absorber_is_that_of_one_mass(write):
    """On a plate too stiff to move, it is a damped oscillator that is let go under its weight.

    The plate falls too, and rings at its Ω with the speed g / Ω. That feeds the dashpot some 10 (ω / Ω)² of its energy,
    which is 2e-3 with aluminium and 2e-5 with a hundred times its modulus.
    """
    rows = table("run", write(describe("rectangle", (0.1, 0.1), Section(0.02, young=7e12), "CCCC")
                              + "[absorber m]\nx = 0.05\ny = 0.05\nmass = 0.02\nfrequency = 200\nratio = 0.2\n"
                              "[load w]\ntype = gravity\nvalue = 10\n[mesh]\naccuracy = draft\n"
                              "[time]\nend = 0.005\nsamples = 50\n"))
    omega, t = 2 * np.pi * 200, rows["time_s"]
    pole = omega * (-0.2 + 1j * np.sqrt(0.96))
    fall = 10 / omega**2 * (1 + (pole.conjugate() * np.exp(pole * t)).imag / pole.imag)
    speed = 10 * np.exp(pole * t).imag / pole.imag
    stored = 0.01 * (speed**2 + omega**2 * fall**2)
    assert scaled_error(rows["m_stored_j"], stored) < 1e-4
    assert scaled_error(rows["m_dissipated_j"], 0.2 * fall - stored) < 1e-4


@pytest.mark.parametrize("basis", mark_release(["modal", "full"], "full"))
def test_a_shaken_plate_settles_to_its_response(write, basis):
    path = write(describe("beam", (1.0, 0.1), Section(0.02), "CF") + probes(tip=(1, 0.05))
                 + "[absorber m]\nx = 0.9\nmass = 1\n"
                 "[actuator k]\nx = 0.05\nradius = 0.05\nlaw = position\ngain = 1e7\n"
                 "[actuator v]\nx = 0.6\ngain = 400\n[actuator r]\nx = 0.4\nlaw = lqr\n[lqr]\nmodes = 3\n"
                 "[load s]\ntype = edge-velocity\nedge = left\nvalue = 0.01\nsignal = sin(2*pi*20*t)\n"
                 f"[time]\nend = 1\nbasis = {basis}\nintegrator = {'midpoint' if basis == 'full' else 'verlet'}\n")
    rows, steady = table("run", path), table("response", path, "--from", 20, "--to", 20, "--points", 1)
    amplitude = 2 * np.mean((rows["tip_w_m"] * np.exp(-40j * np.pi * rows["time_s"]))[-100:])
    exact = -1j * steady["tip_amplitude_m"] * np.exp(1j * np.radians(steady["tip_phase_deg"]))
    assert relative_error(amplitude, exact) < 2e-3


def draw_passive_case(seed):
    random = np.random.default_rng(seed)
    shape, sizes, edges, _, point, more = list(BODIES.values())[random.integers(len(BODIES))]
    edges = "".join(random.choice(list("CSF"), len(edges)))
    text = describe(shape, sizes, Section(10 ** random.uniform(-2.5, -1.5)), edges)
    for k in range(random.integers(1, 4)):
        x, y = np.array(point) * random.uniform(0.6, 1.05, 2)
        law = random.choice(["velocity", "position"])
        text += f"[actuator a{k}]\nx = {x}\ny = {y}\nlaw = {law}\ngain = {10 ** random.uniform(-3, 20)}\n"
    return text + "[initial]\nmode = 4\n[time]\nsamples = 50\n", settings(*more)


@pytest.mark.parametrize("seed", mark_release(range(60), 1, *range(4, 60)))
def test_feedback_at_its_own_spot_is_stable_at_any_gain(write, seed):
    """A coarse mesh is stepped at Verlet's own limit, where its H may ripple but cannot grow."""
    text, more = draw_passive_case(seed)
    result = cli("poles", write(text), "--real", *more)
    assert "unstable" not in result.stderr and read_table(result.stdout)["damping_ratio"].min() >= 0
    rows = table("run", write(text), *more, *settings("mesh.divisions=3", "mesh.order=2", "time.end=0.02"))
    assert rows["hamiltonian_j"].max() < 1.5 * rows["hamiltonian_j"][0] and not rows["supplied_j"].any()


def test_the_whole_export_is_the_closed_loop(supported, export):
    path = supported(LOOPS["mixed"][1:] + LOOPS["apart"], "[mesh]\norder = 3\ndivisions = 2\n" + LQR)
    model = {name: matrix.toarray() for name, matrix in export(path).items() if name in "MJRG"}
    assert not (model["J"] + model["J"].T).any() and not (model["R"] - model["R"].T).any()
    free = linalg.null_space(model["G"].T)
    values = linalg.eigvals(free.T @ (model["J"] - model["R"]) @ free, free.T @ model["M"] @ free)
    assert relative_error(poles(path, "--count", 4), swinging(values, 4)) < 1e-5


def test_a_passive_export_stays_port_hamiltonian(supported, export):
    model = export(supported(LOOPS["mixed"]), "--modes", 8)
    j, r = model["J"].toarray(), model["R"].toarray()
    assert len(j) == 17 and not (j + j.T).any() and linalg.eigvalsh(r).min() > -1e-12 * r.max()
    assert relative_error(swinging(linalg.eigvals(j - r), 2), Series(STEEL, SIZES, LOOPS["mixed"]).poles(2)) < 0.01


@pytest.mark.parametrize("text, message", [
    ("[actuator a]\nx = 0.2\ny = 0.1\n", "[actuator a] needs a line “gain = …”"),
    (LQR + "gain = 5\n", "“gain” does not apply to “lqr”"),
    ("[actuator a]\nx = 0.2\ny = 0.1\ngain = 5 N/m\n", "N·s/m"),
    ("[actuator a]\nx = 0.2\ny = 0.1\ngain = 5\nsensor = tp\n" + probes(tip=(0.1, 0.1)), "tip"),
    ("[actuator a]\nx = 0.7\ny = 0.1\ngain = 5\n", "[actuator a] is off the plate"),
    ("[absorber a]\nx = 0.2\ny = 0.1\nmass = 0\n", "above zero"),
    ("[absorber a]\nx = 0.2\ny = 0.1\nmass = 1\nfrequency = 1e9\n", "“frequency” of [absorber a] must be from"),
    ("[absorber a]\nx = 0.2\ny = 0.1\nmass = 1\n" + LQR, "has the name of an absorber"),
    ("[absorber a]\nx = 0.2\ny = 0.1\nmass = 1\n[mesh]\nscheme = lagrange\n", "needs the spectral scheme"),
])
def test_a_wrong_device_is_refused_with_its_cause(supported, text, message):
    result = cli("poles", supported(text))
    assert result.returncode == 2 and message in result.stderr, result.stderr
