# SPDX-License-Identifier: GPL-2.0-only
"""The manual builds without a warning."""

import subprocess
import sys

from project import TOP


def test_sphinx_has_no_warning(tmp_path):
    result = subprocess.run([sys.executable, "-m", "sphinx", "-q", "-W", "--keep-going",
                             TOP / "Documentation", tmp_path], capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")
    assert "laptop-lvds-panel" in (tmp_path / "panels.html").read_text()
