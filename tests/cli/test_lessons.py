"""Solves each lesson and checks the claims of its steps, with the figures read from their texts."""

import configparser
import re

import meshio
import numpy as np
import pytest
from plates import LESSONS, cli, read_table, settings, static, table
from scipy import io

EDGES = ("left", "bottom", "right", "top")


class Lesson:
    def __init__(self, number):
        (self.path,) = LESSONS.glob(f"{number:02}-*.plate")
        self.file = configparser.ConfigParser(interpolation=None)
        self.file.read(self.path, "utf-8")
        self.steps = [self.file[name] for name in self.file if re.fullmatch(r"step \d+", name)]
        self.text = " ".join(step[key] for step in self.steps for key in ("text", "question", "answer"))

    def says(self, pattern):
        """The figure that stands for # in the steps, to within half of its last digit."""
        digits = self.figure(pattern)
        return pytest.approx(float(digits), abs=0.5 * 10 ** -len(digits.partition(".")[2]))

    def figure(self, pattern):
        return re.search(re.escape(pattern).replace(r"\#", r"(\d+(?:\.\d+)?)"), self.text)[1]

    def bound(self, pattern):
        return float(self.figure(pattern))

    def modes(self, *changes, more=()):
        return table("modes", self.path, "--count", 6, "--details", *more, *settings(*changes))

    def compare(self, step, *changes):
        return table("compare", self.path, "--step", step, "--count", 6, *settings(*changes))

    def run(self, *changes, more=()):
        return table("run", self.path, *more, *settings(*changes))

    def poles(self, step, *changes):
        return table("poles", self.path, "--step", step, "--count", 4, *settings(*changes))

    def fields(self, folder, *changes):
        assert cli("export", self.path, "--output", folder / "m.vtu", *settings(*changes)).returncode == 0
        grid = meshio.read(folder / "m.vtu")
        return grid.points[:, :2] / grid.points.max(), grid.point_data


def percent_above(value, other):
    return 100 * (value / other - 1)


def test_every_lesson_has_steps_that_ask_one_question_and_a_test():
    numbers = [int(path.name[:2]) for path in sorted(LESSONS.iterdir())]
    assert numbers == [int(name.split("_")[1]) for name in globals() if re.match(r"test_\d", name)]
    for lesson in map(Lesson, numbers):
        assert lesson.file["view"]["page"] and 2 <= len(lesson.steps) <= 4
        assert all(step["question"].count("?") == 1 and "?" not in step["text"] for step in lesson.steps)


def test_1_thick_against_thin():
    lesson = Lesson(1)
    excess = lesson.modes()["thin_excess_percent"]
    assert excess[0] == lesson.says("It is #% too high") and excess[3] == lesson.says("Worse: it is #%")
    assert lesson.file["step 2 view"]["mode"] == "4"
    thinner = lesson.modes(f"plate.thickness={lesson.figure('# mm will do')}mm")["thin_excess_percent"]
    assert thinner[:4].max() < lesson.bound("below #%")


def test_2_the_shear_angle(tmp_path):
    lesson = Lesson(2)
    assert 100 * lesson.modes()["shear_share"][0] == lesson.says("holds #%")
    thinner = lesson.modes(f"plate.thickness={lesson.figure('at # mm')}mm")
    assert 100 * thinner["shear_share"][0] < lesson.bound("under #%")

    thin, half = (lesson.modes(f"plate.thickness={h}mm")["shear_share"][0] for h in (8, 4))
    assert thin / half == pytest.approx(4, rel=0.01), "with the square, in the limit of a thin plate"

    points, fields = lesson.fields(tmp_path)
    line = np.flatnonzero(np.isclose(points[:, 1], 0.5))
    clamp, inside = line[np.argsort(points[line, 0])[:2]]
    assert abs(fields["mode_1_theta_x"][clamp]) < 1e-12 and fields["mode_1_w"][inside] / points[inside, 0] > 0.5


def test_3_shear_locking():
    """The true frequency is the spectral scheme's, which does not lock."""
    lesson = Lesson(3)
    true = lesson.modes("mesh.scheme=spectral", "mesh.order=", "mesh.divisions=")["frequency_hz"][0]
    locked = lesson.modes(more=["--estimate"])
    assert percent_above(locked["frequency_hz"][0], true) == lesson.says("#% too high")
    assert 100 * locked["relative_error"][0] == lesson.says("#% too high")
    assert lesson.compare(1)["change_percent"][0] == lesson.says("#% too high")
    assert lesson.compare(2, "mesh.divisions=12")["change_percent"][0] == lesson.says("still #%")
    assert lesson.compare(2, "mesh.divisions=24")["change_percent"][0] < lesson.bound("within #%")
    assert abs(percent_above(lesson.modes("mesh.order=2")["frequency_hz"][0], true)) < lesson.bound("within #%")


def test_4_hard_and_soft_supports(tmp_path):
    lesson, hard = Lesson(4), [f"edges.{edge}=simply-supported" for edge in EDGES]
    for step, changes, claim in (2, [], "soft one, by #%"), (3, ["plate.thickness=10mm"], "only #%"):
        stiffer, softer = (lesson.modes(*changes, *more)["frequency_hz"][0] for more in (hard, []))
        assert -percent_above(softer, stiffer) == lesson.says(claim)
        assert -lesson.compare(step)["change_percent"][0] == lesson.says(claim)

    points, fields = lesson.fields(tmp_path)
    inset, twist = np.minimum(points, 1 - points), abs(fields["mode_1_mxy"])
    assert twist[inset.min(axis=1) < 1e-9].max() < 0.01 * twist.max() and 0.05 < inset[twist.argmax()].min() < 0.15
    assert inset[abs(lesson.fields(tmp_path, *hard)[1]["mode_1_mxy"]).argmax()].max() < 1e-9


def test_5_chladni_figures(tmp_path):
    lesson = Lesson(5)
    points, fields = lesson.fields(tmp_path)
    x, y = (points - 0.5).T
    radius = np.hypot(x, y)
    assert abs(fields["mode_4_w"][abs(x * y) < 1e-12]).max() < 1e-6, "a cross"
    assert abs(fields["mode_5_w"][abs(abs(x) - abs(y)) < 1e-9]).max() < 1e-6, "the diagonals"
    assert fields["mode_6_w"][radius < 0.33].max() < 0 < fields["mode_6_w"][radius > 0.45].min(), "a ring"

    changes = ["material.name=glass", "plate.thickness=6mm"]
    other = lesson.fields(tmp_path, *changes)[1]
    assert all(np.corrcoef(fields[f"mode_{k}_w"], other[f"mode_{k}_w"])[0, 1] > 0.99 for k in (4, 5, 6))
    assert lesson.modes(*changes)["frequency_hz"][3] > 2 * lesson.modes()["frequency_hz"][3]


def test_6_repeated_modes(tmp_path):
    lesson = Lesson(6)
    assert list(lesson.modes()["multiplicity"][:4]) == [1, 2, 2, 1]
    points, fields = lesson.fields(tmp_path)
    x, y = (points - 0.5).T
    superposition = abs(fields["mode_2_w"] + fields["mode_3_w"])
    assert min(superposition[abs(x - y) < 1e-9].max(), superposition[abs(x + y) < 1e-9].max()) < 1e-6

    split = lesson.modes(more=["--step", 2])["frequency_hz"]
    assert percent_above(split[2], split[1]) == lesson.says("part by #%")


def test_7_why_a_symplectic_integrator():
    lesson = Lesson(7)
    euler, verlet, rk4, midpoint = (
        lesson.run(*changes, more=["--step", *step])["hamiltonian_j"]
        for step, changes in (([2, "--pinned"], []), ([2], []), ([4], []), ([4], ["time.integrator=midpoint"]))
    )
    assert list(lesson.run(more=["--step", 1])["hamiltonian_j"]) == list(euler) and euler[-1] > 2 * euler[0]
    assert 100 * np.ptp(verlet) / verlet[0] < lesson.bound("less than #%")
    assert abs(verlet[:200].max() - verlet[-200:].max()) < 0.02 * np.ptp(verlet)
    assert (np.diff(rk4[::50]) < 0).all() and np.ptp(midpoint) < 1e-12 * midpoint[0]


def test_8_resonance():
    lesson = Lesson(8)

    def drive(hertz, *changes):
        row = table("response", lesson.path, "--from", hertz, "--to", hertz, "--points", 1, *settings(*changes))
        return row["middle_amplitude_m"][0], row["middle_phase_deg"][0]

    resonance = lesson.bound("mode 1, # Hz")
    slow, peak, above = (drive(lesson.file[f"step {step} view"]["frequency"]) for step in (1, 2, 3))
    assert lesson.modes()["frequency_hz"][0] == lesson.says("mode 1, # Hz")
    assert abs(slow[1]) < 1 and abs(peak[1] + lesson.bound("lags by #°")) < 2 and abs(above[1]) > 170
    assert peak[0] > lesson.bound("over # times") * slow[0]
    assert drive(resonance, "damping.viscous=40")[0] == pytest.approx(peak[0] / 2, rel=0.01)


def test_9_damping_from_an_edge():
    """Verlet's ripple is 1e-5 of H."""
    lesson = Lesson(9)
    run = lesson.run()
    energy = run["hamiltonian_j"] / run["hamiltonian_j"][0]
    assert np.diff(energy).max() < 1e-5 and 100 * energy[-1] < lesson.bound("less than #%")
    assert run["dissipated_j"][-1] == pytest.approx(run["hamiltonian_j"][0], rel=0.01)

    overdamped = lesson.run(more=["--step", 2])["hamiltonian_j"]
    assert overdamped[-1] > overdamped[0] / 2


def test_10_beam_against_plate():
    lesson = Lesson(10)
    plate, beam = lesson.modes(), lesson.modes("plate.shape=beam", "plate.length=1", "plate.height=", "plate.width=0.1")
    assert percent_above(plate["frequency_hz"][0], beam["frequency_hz"][0]) == lesson.says("#% higher")
    assert plate["half_waves_y"][1] == 2 and abs(beam["frequency_hz"] / plate["frequency_hz"][1] - 1).min() > 0.5
    assert plate["half_waves_x"][2] == beam["half_waves_x"][1] and plate["half_waves_y"][2] == 1
    assert plate["frequency_hz"][2] == pytest.approx(beam["frequency_hz"][1], rel=0.02)

    paired = lesson.compare(1)["pinned_mode"]
    assert paired[0] == 1 and np.isnan(paired[1]) and paired[2] == 2
    assert abs(lesson.compare(1, "material.poisson=0")["change_percent"][0]) < 1e-3


def test_11_the_papers_gravity():
    lesson = Lesson(11)
    run = lesson.run()
    total = abs(run["hamiltonian_j"] + run["potential_j"]).max()
    assert 100 * total / run["hamiltonian_j"].max() < lesson.bound("within #%")
    assert run["centre_w_m"].min() == pytest.approx(2 * static(lesson.path)["centre_w"], rel=0.05)


def test_12_the_papers_twist():
    lesson = Lesson(12)
    run = lesson.run()
    after = run["hamiltonian_j"][run["time_s"] >= lesson.bound("for # ms") / 1000]
    assert after.min() == lesson.says("holds at # J") and after.max() == lesson.says("holds at # J")
    assert run["hamiltonian_j"] == pytest.approx(run["supplied_j"], abs=0.01)
    assert lesson.modes()["half_waves_y"][1] == 2
    periods = lesson.bound("for # ms") / 1000 * lesson.modes()["frequency_hz"][0]
    assert periods / float(lesson.file["step 1 view"]["speed"]) > 3, "seconds on the screen"


def test_the_twist_goes_into_mode_2(tmp_path):
    """A constant modal force f that acts for T leaves the energy 2 (f sin(ωT/2) / ω)²."""
    lesson = Lesson(12)
    assert cli("export", lesson.path, "--modes", 2, "--output", tmp_path / "m.mat").returncode == 0
    force = io.loadmat(tmp_path / "m.mat")["B"].toarray()[1].sum()
    omega = lesson.modes()["omega_rad_s"][1]
    energy = 2 * (force * np.sin(omega * 0.0025 / 2) / omega) ** 2
    assert lesson.bound("Over #%") < 100 * energy / lesson.bound("holds at # J") < 100


def test_13_the_bolted_plate():
    lesson = Lesson(13)
    bolted, free = (table("modes", lesson.path, "--count", 8, *more)["frequency_hz"]
                    for more in ([], settings("hole.bolt.support=free", "hole.bolt.radius=0.1mm", "mesh.order=3")))
    assert percent_above(bolted[3], free[3]) == lesson.says("By only #%")
    assert bolted[2] == lesson.says("mode 3, at # Hz") and bolted[7] == lesson.says("This one, at # Hz")
    assert bolted[1] == pytest.approx(bolted[0], rel=1e-5)
    moved = table("modes", lesson.path, "--count", 2, *settings(f"hole.bolt.x={120 + lesson.bound('bolt # mm')}mm"))
    assert list(moved["frequency_hz"]) == [lesson.says("part to # Hz"), lesson.says("Hz and # Hz")]


@pytest.mark.release
def test_14_the_slab_on_columns():
    lesson = Lesson(14)
    rigid, soft = (static(lesson.path, "--step", step, *settings("probe.m.x=7", "probe.m.y=7")) for step in (1, 3))
    assert 100 * (6 / 14) ** 2 == lesson.says("nearest to #%")
    assert -100 * rigid["B2_reaction"] / rigid["total_load"] == lesson.says("More: #%")
    assert -rigid["m_mxx"] == pytest.approx(rigid["max_mxx"], rel=1e-3)
    assert rigid["max_mxx"] / 1000 == lesson.says("it is # kN")
    assert rigid["bay_mxx"] / 1000 == lesson.says("against # kN")
    assert -1000 * soft["m_w"] == lesson.says("sinks by # mm") and soft["B1_reaction"] > rigid["B1_reaction"]
    assert -100 * soft["B2_reaction"] / soft["total_load"] == lesson.says("only #%")


@pytest.mark.release
def test_15_hearing_the_shape():
    lesson = Lesson(15)
    other = settings(f"plate.path={lesson.file['step 1 compare plate']['path']}")
    pairs = [[table("modes", lesson.path, "--step", step, *more)["frequency_hz"] for more in ([], other)]
             for step in (1, 2, 3)]
    for (right, left), claim in zip(pairs, ["Both start at # Hz", "both start at # Hz"]):
        assert right == pytest.approx(left, rel=1e-4) and right[0] == lesson.says(claim)
    assert percent_above(pairs[2][1][0], pairs[2][0][0]) == lesson.says("differ by #%")


def test_16_the_soundboards_grain(tmp_path):
    lesson = Lesson(16)
    across, along = (lesson.modes(more=["--step", 1, *more])["frequency_hz"][0] for more in ([], ["--pinned"]))
    assert [across, along] == [lesson.says("at # Hz against"), lesson.says("against # Hz")]

    for name, numbers, claim in ("spruce", [5, 7], "of only #."), ("aluminium", [4, 10], "by a factor of #."):
        modes = table("modes", lesson.path, "--count", 10, "--details", *settings(f"material.name={name}"))
        assert [(modes["half_waves_x"][k - 1], modes["half_waves_y"][k - 1]) for k in numbers] == [(3, 1), (1, 3)]
        assert modes["frequency_hz"][numbers[1] - 1] / modes["frequency_hz"][numbers[0] - 1] == lesson.says(claim)

    assert (10.8 / 0.842) ** 0.25 == lesson.says("It is # times the 180 mm") == lesson.bound("now # mm") / 180
    points, fields = lesson.fields(tmp_path, "plate.width=340mm")
    radius = np.hypot(*(points / points.max(axis=0) - 0.5).T)
    assert (fields["mode_6_w"][radius < 0.3].max() < 0 < fields["mode_6_w"][radius > 0.48].min()), "a ring"
    assert -lesson.compare(4)["change_percent"][3] == lesson.says("falls by #%")


def test_17_the_sandwich():
    lesson = Lesson(17)
    foam, honeycomb = lesson.modes(), lesson.modes(more=["--step", 3])
    solid = lesson.modes("core.name=aluminium")
    assert solid["thin_excess_percent"][0] < lesson.bound("within #%")
    assert foam["thin_excess_percent"][0] == lesson.says("It is #% too high") == foam["thin_excess_percent"].min()
    assert 100 * foam["shear_share"][0] == lesson.says("holds #%")
    for column, claim in ("frequency_hz", "rises by #%"), ("thin_frequency_hz", "only the #%"):
        assert percent_above(honeycomb[column][0], foam[column][0]) == lesson.says(claim)


def test_18_youngs_modulus_by_ear():
    lesson = Lesson(18)

    def fit(step, *changes):
        result = cli("fit", lesson.path, "--step", step, *settings(*changes))
        _, value, _, uncertainty = result.stdout.splitlines()[1].split(",")
        return float(value), float(uncertainty), result.stderr

    assert lesson.modes()["frequency_hz"][3] == lesson.says("The guess gives # Hz")
    assert fit(1)[0] / 1e9 == lesson.says("or # GPa")
    assert f"mode {lesson.figure('line of mode #')} seems to have been missed" in fit(2)[2]
    assert fit(3)[1] == np.inf
    young, uncertainty, warnings = fit(4)
    assert 100 * uncertainty / young == lesson.says("modulus to #%") and warnings == ""
    thicker = fit(4, f"plate.thickness={lesson.figure('could be # mm')}mm")[0]
    assert -percent_above(thicker, young) == lesson.says("falls by #%")


def test_19_where_the_energy_goes():
    lesson = Lesson(19)
    free = lesson.run(more=["--step", 2])
    assert np.ptp(free["hamiltonian_j"]) < 1e-3 * free["hamiltonian_j"][0] and not free["supplied_j"].any()
    is_kinetic = free["translation_j"] + free["rotation_j"] > 0.99 * free["hamiltonian_j"]
    assert np.count_nonzero(np.diff(is_kinetic.astype(int)) == 1) == 10, "twice in each of five periods"
    assert lesson.modes()["frequency_hz"][0] == lesson.says("at # Hz, its resonance")

    span = 4 / lesson.bound("at # Hz, its resonance")  # whole periods of either motor
    for step, claim in (3, "damper, # W"), (4, "Only # W"):
        rows = lesson.run(more=["--step", step])
        times = rows["time_s"][-1] - np.linspace(span, 0, 400)
        supplied, lost = (np.diff(np.interp(times, rows["time_s"], rows[name]))
                          for name in ("supplied_j", "dissipated_j"))
        assert supplied.sum() / span == lesson.says(claim) and lost.sum() == pytest.approx(supplied.sum(), rel=0.01)
    assert -supplied[supplied < 0].sum() > 0.5 * supplied[supplied > 0].sum(), "most of the work comes back"


def test_20_the_tuned_absorber():
    lesson = Lesson(20)

    def respond(step, *more):
        """The frequencies and the heights of the peaks, and the height at the motor's frequency."""
        rows = table("response", lesson.path, "--step", step, *more, "--from", 180, "--to", 260, "--points", 321,
                     "--linear")
        frequencies, heights = rows["frequency_hz"], rows["middle_amplitude_m"]
        peaks = 1 + np.flatnonzero((heights[1:-1] > heights[:-2]) & (heights[1:-1] > heights[2:]))
        return frequencies[peaks], heights[peaks], heights[frequencies == lesson.bound("tuned to # Hz")]

    (_, (bare,), _), (split, _, (still,)), (_, tuned, _) = respond(1, "--pinned"), respond(1), respond(2)
    assert still < 0.01 * bare and list(split) == [lesson.says("at # Hz and"), lesson.says("and # Hz.")]
    mu = lesson.bound("carries # g") / 1000 / (7850 * 0.6 * 0.4 * 0.01 / 4)
    assert 100 * mu == lesson.says("μ = #%") and np.sqrt(1 + 2 / mu) == lesson.says("μ), or #.")
    assert len(tuned) == 2 and bare / tuned.max() == lesson.says("# times. The")
    (locked,) = respond(3)[1]
    assert locked / tuned.max() == lesson.says("one peak, # times")

    poles = lesson.poles(4)
    assert list(100 * poles["damping_ratio"][:2]) == 2 * [lesson.says("about #% each")]
    assert poles["frequency_hz"][2] == lesson.says("pole at # Hz") and poles["damping_ratio"][2] == pytest.approx(0.005)
    assert lesson.poles(4, "absorber.tuned.x=200mm")["damping_ratio"][2] > 0.008


def test_21_why_passivity_is_safe():
    """That no spot and no gain makes a mode grow is the property test of test_control.py."""
    lesson = Lesson(21)
    own, locked = (100 * lesson.poles(step)["damping_ratio"] for step in (1, 2))
    assert own[0] == lesson.says("0.5% to #%") and own.min() > 0
    assert 0 < locked.min() and locked.max() < lesson.bound("back below #%")

    result = cli("poles", lesson.path, "--step", 3)
    apart = read_table(result.stdout)
    assert 100 * apart["damping_ratio"][0] == lesson.says("0.5% to #%") and apart["damping_ratio"].argmin() == 1
    assert f"doubles every {lesson.figure('every # ms')} ms" in result.stderr
    energy = read_table(cli("run", lesson.path, "--step", 3).stdout)["hamiltonian_j"]
    assert energy.min() < 0.1 * energy[0] and energy[-1] > 10 * energy[0], "the run shows it"
