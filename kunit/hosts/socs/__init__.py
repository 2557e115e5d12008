# SPDX-License-Identifier: GPL-2.0-only
"""A SoC is a C file that models its registers, and a Python file whose HOSTS use it."""

import importlib
import pkgutil

from hosts.host import Host


def all_hosts() -> dict[str, Host]:
    files = [importlib.import_module(f"{__name__}.{file.name}")
             for file in pkgutil.iter_modules(__path__)]
    return {host.board: host for file in files for host in getattr(file, "HOSTS", ())}
