# SPDX-License-Identifier: GPL-2.0-only
"""A board's files in a folder, for DESTDIR."""

import pytest

from dt.overlays import run

STOCK_CONFIG = b"""# See the manual
dtparam=audio=on
dtoverlay=vc4-kms-v3d

[cm4]
otg_mode=1

[all]
"""


class System:
    def __init__(self, root, staged, config):
        self.root = root
        self.program = staged / "usr/sbin/panel-laptop-setup"
        self.config = root / config

    def write(self, path, content):
        path = self.root / path
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return path

    def append(self, content):
        self.write(self.config, self.config.read_bytes() + content)

    def files(self):
        return {str(path.relative_to(self.root)): path.is_file() and path.read_bytes()
                for path in self.root.rglob("*")}

    def setup(self, arguments=""):
        return run(self.program, *arguments.split(), DESTDIR=str(self.root))

    def assert_refuses(self, arguments, message):
        before = self.files()
        with pytest.raises(ValueError, match=message):
            self.setup(arguments)
        assert self.files() == before
