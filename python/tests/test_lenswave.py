"""The module as a user has it. Expected values are closed forms, or the command's own JSON."""

import io
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
import warnings
from pathlib import Path
from unittest import mock

import numpy as np
from numpy.testing import assert_allclose

import lenswave
from lenswave.process import command
from lenswave.progress import ProgressLine

DIPOLE = {"frequency": "10 GHz", "source": {"type": "dipole"}}
LENS = {
    "frequency": "10 GHz",
    "lens": {"type": "luneburg", "diameter": "3 lambda", "shells": 3},
    "source": {"type": "huygens", "gap": "0.5 lambda"},
}
SLOW = {
    "frequency": {"from": "9 GHz", "to": "11 GHz", "points": 400},
    "solver": "fem",
    "lens": {"type": "luneburg", "diameter": "450 mm", "shells": 6},
    "source": {"type": "huygens", "gap": "15 mm"},
}


class Runs(unittest.TestCase):
    def test_a_band_is_an_array(self):
        result = lenswave.run({**DIPOLE, "frequency": [f"{f} GHz" for f in np.linspace(9, 11, 3)]})
        assert_allclose(result.frequency_hz, [9e9, 10e9, 11e9])
        assert_allclose(result["metrics.gainDbi"], 10 * np.log10(1.5), atol=1e-6)
        self.assertEqual(result["wavefront.centreM"].shape, (3, 3))
        with self.assertRaisesRegex(KeyError, "No run has metrics.gain."):
            result["metrics.gain"]

    def test_a_file_and_a_dict_give_what_the_command_gives(self):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "a lens.json")
            file.write_text(json.dumps(LENS))
            expected = json.loads(subprocess.check_output([*command(), "run", file, "--json"]))
            self.assertEqual(lenswave.run(file).data, expected)
        self.assertEqual(lenswave.run({**LENS, "lens": {**LENS["lens"], "shells": np.int64(3)}}).data, expected)

    def test_the_pattern_of_a_moved_and_turned_dipole(self):
        place, tilt = np.array([0.3, -0.2, 0.4]), np.radians(30)
        source = {"type": "dipole", "offset": [f"{size} lambda" for size in place], "rotation": {"y": "30 deg"}}
        [run] = lenswave.run({**DIPOLE, "source": source}, pattern=True).runs
        theta, phi = np.meshgrid(np.radians(np.linspace(0, 180, 71)), np.radians(np.linspace(0, 360, 67)))
        outward = np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], axis=-1)
        size = np.sqrt(1.5) * np.exp(2j * np.pi * outward @ place)
        e_theta, e_phi = run.pattern(np.degrees(theta), np.degrees(phi))
        along_theta = np.cos(tilt) * np.cos(theta) * np.cos(phi) + np.sin(tilt) * np.sin(theta)
        assert_allclose(e_theta, size * along_theta, atol=1e-5)
        assert_allclose(e_phi, -size * np.cos(tilt) * np.sin(phi), atol=1e-5)

    def test_the_pattern_of_a_moved_lens_is_that_of_its_cut(self):
        lens = {**LENS["lens"], "position": ["50 mm", "0 mm", "70 mm"]}
        [run] = lenswave.run({**LENS, "lens": lens}, pattern=True).runs
        cut = run.cut(0)
        assert_allclose(run.pattern(cut.theta_deg, 0)[0], cut.co, atol=2e-3)
        with self.assertRaisesRegex(lenswave.LenswaveError, "set cuts.phi"):
            run.cut(12)

    def test_s_matrices(self):
        horn = {"type": "conical-horn", "throatRadius": "11 mm", "apertureRadius": "15 mm", "length": "20 mm"}
        result = lenswave.run({"frequency": ["10 GHz", "11 GHz"], "source": horn})
        self.assertEqual((result.s.shape, result.s.dtype), ((2, 1, 1), complex))
        assert_allclose(20 * np.log10(abs(result.s[:, 0, 0])), result["metrics.s11Db"], atol=1e-9)

    def test_each_beam_has_its_figures(self):
        sources = [{"type": "cos-q", "q": q, "offset": [f"{q} m", "0 m", "0 m"]} for q in (0.5, 1)]
        result = lenswave.run({"frequency": "1 GHz", "sources": sources})
        assert_allclose(result["beams.metrics.gainDbi"], 10 * np.log10([[4, 6]]), atol=1e-3)
        assert_allclose(max(abs(result.runs[0].cut(0, beam=1).co)) ** 2, 6, atol=1e-2)


class Studies(unittest.TestCase):
    def test_a_sweep_is_a_grid_with_holes_where_points_fail(self):
        scene = {"frequency": "10 GHz", "source": {"type": "cos-q", "q": 1}}
        result = lenswave.sweep(scene, {"source.q": np.array([1, 2, 4.5]), "frequency": "9GHz..10GHz:1GHz"})
        self.assertEqual(result.axes["source.q"], [1, 2, 4.5])
        assert_allclose(10 ** (result.grid("metrics.gainDbi") / 10), [[6, 6], [10, 10], [20, 20]], rtol=1e-4)
        assert_allclose(result["values.source.q"], [1, 1, 2, 2, 4.5, 4.5])

        guide = {"frequency": "10 GHz", "solver": "ray", "source": {"type": "circular-waveguide", "radius": "12 mm"}}
        with self.assertWarnsRegex(lenswave.LenswaveWarning, "could not be solved"):
            cut_off = lenswave.sweep(guide, {"source.radius": ["12 mm", "8 mm"], "frequency": ["10 GHz", "12 GHz"]})
        self.assertEqual(np.isnan(cut_off.grid("metrics.gainDbi")).tolist(), [[False, False], [True, False]])

    def test_a_search_leaves_no_file_unless_asked(self):
        search = {"vary": {"source.q": [1, 4]}, "evaluations": 20}
        before = os.listdir()
        result = lenswave.optimize({"frequency": "10 GHz", "source": {"type": "cos-q", "q": 1}, "optimize": search})
        self.assertGreater(result.data["optimize"]["values"]["source.q"], 3.5)
        self.assertEqual(os.listdir(), before)

    def test_the_other_commands(self):
        self.assertEqual(lenswave.validate(LENS)["scene"]["frequencies"], [1e10])
        ball = {"type": "sphere", "diameter": "20 mm", "material": {"permittivity": 100}}
        [mode] = lenswave.modes({"frequency": ["1.3 GHz", "1.7 GHz"], "lens": ball})["modes"]
        # A dense sphere's lowest mode has about one wavelength across it.
        assert_allclose(mode["frequencyHz"], 299792458 / (10 * 0.02), rtol=0.015)


class Faults(unittest.TestCase):
    def test_bad_input_has_its_key_and_its_cure(self):
        with self.assertRaises(lenswave.InputError) as caught:
            lenswave.run({**LENS, "lens": {"type": "luneburg", "diameter": 18}})
        error = caught.exception
        self.assertEqual((error.path, error.problem), (("lens", "diameter"), "The number 18 has no unit."))
        self.assertIn('"18 mm"', error.cure)
        self.assertTrue(str(error).startswith("lens.diameter: The number 18"))

    def test_bad_arguments(self):
        for attempt, kind, message in [
            (lambda: lenswave.run("-missing.yaml"), lenswave.InputError, "Cannot read -missing.yaml"),
            (lambda: lenswave.run(DIPOLE, backend="tpu"), lenswave.InputError, "auto, gpu, cpu"),
            (lambda: lenswave.run({**DIPOLE, "name": float("nan")}), lenswave.InputError, "JSON"),
            (lambda: lenswave.run(DIPOLE, worker=2), TypeError, "no option 'worker'"),
            (lambda: lenswave.run(DIPOLE).runs[0].pattern(0, 0), lenswave.LenswaveError, "pattern=True"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(kind, message):
                attempt()

    def test_a_missing_adapter_or_command(self):
        with mock.patch.dict(os.environ, LENSWAVE_ADAPTER="none"), self.assertRaises(lenswave.GpuError):
            lenswave.run(LENS, solver="ray", backend="gpu")
        with mock.patch.dict(os.environ, LENSWAVE_COMMAND="nowhere.js"):
            self.assertRaisesRegex(lenswave.LenswaveError, "not a file", lenswave.run, DIPOLE)

    def test_a_doubt_is_a_warning_at_the_caller(self):
        lens = {"type": "hyperbolic", "diameter": "2 lambda", "focalLength": "2 lambda", "material": "ptfe"}
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result = lenswave.run({**DIPOLE, "lens": lens}, solver="ray", backend="cpu")
        self.assertEqual([str(each.message) for each in caught], result.runs[0]["warnings"])
        self.assertEqual({each.filename for each in caught}, {__file__})


class Watching(unittest.TestCase):
    def test_progress_comes_and_an_interrupt_stops_the_command(self):
        seen, started, start = [], [], subprocess.Popen

        def watch(progress):
            seen.append(progress)
            if progress.fraction > 0:
                seen.append(time.monotonic())
                signal.raise_signal(signal.SIGINT)

        def starting(*arguments, **options):
            started.append(start(*arguments, **options))
            return started[-1]

        with mock.patch("subprocess.Popen", starting), self.assertRaises(KeyboardInterrupt):
            lenswave.run(SLOW, workers=1, backend="cpu", progress=watch)
        self.assertLess(time.monotonic() - seen[-1], 10)
        self.assertLess(seen[-2].fraction, 0.5)
        self.assertIsNotNone(started[0].poll())

    def test_a_notebook_shows_a_line_of_progress(self):
        with mock.patch.dict(sys.modules, ipykernel=None), mock.patch("lenswave.progress.QUIET_SECONDS", 0):
            with mock.patch("sys.stderr", io.StringIO()) as shown:
                line = ProgressLine()
                line(lenswave.Progress("Solving", 0.25))
                line.clear()
        self.assertEqual(shown.getvalue(), "\r 25% Solving\r" + " " * 12 + "\r")

    def test_a_notebook_shows_the_report_or_a_table(self):
        page = lenswave.run({**DIPOLE, "name": '"><script>'}, report=True)._repr_html_()
        self.assertRegex(page, r'^<iframe sandbox srcdoc="[^"<]*&lt;svg[^"<]*" style="[^"]*"></iframe>$')
        self.assertIn("<td>1.7609</td>", lenswave.run(DIPOLE)._repr_html_())
