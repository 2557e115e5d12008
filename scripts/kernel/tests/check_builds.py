# SPDX-License-Identifier: GPL-2.0-only
"""W=1 builds against Debian's stock kernels, with their symbols and compilers."""

import os
import re
import shutil
import subprocess

import pytest

from project import TOP, script

ELF_MACHINES = {"amd64": 62, "arm64": 183, "armhf": 40}
SERIES = ["6.1", "6.12", "newest"]


def headers(series, arch):
    return script("scripts/kernel/fetch-headers", series, arch)


def complaints(folder, series, arch):
    """Build from nothing, since make does not repeat a warning. Return all that it said."""
    result = subprocess.run(
        ["make", "-s", "-C", headers(series, arch), f"M={folder}", "W=1", "modules"],
        env={"PATH": os.environ["PATH"]}, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        text=True)
    lines = [line for line in result.stdout.splitlines() if not line.startswith("Skipping BTF")]
    return "\n".join(lines + [f"exit status {result.returncode}"] * bool(result.returncode))


@pytest.mark.parametrize("arch", ELF_MACHINES)
@pytest.mark.parametrize("series", SERIES)
def test_builds_without_a_warning(tmp_path, series, arch):
    shutil.copy(TOP / "Kbuild", tmp_path)
    shutil.copytree(TOP / "drivers", tmp_path / "drivers", ignore=shutil.ignore_patterns("*.o"))
    said = complaints(tmp_path, series, arch)
    assert not said, said

    module = tmp_path / "panel-laptop.ko"
    assert module.read_bytes()[18] == ELF_MACHINES[arch]
    information = subprocess.check_output(["/sbin/modinfo", module], text=True)
    release = headers(series, arch).name.removeprefix("linux-headers-")
    assert f" {release} " in information
    assert "of:N*T*Claptop-lvds-panel" in information

    if series == "newest":
        wanted = script("scripts/kernel/fetch-source", series).name.split("-")[1].rpartition(".")[0]
        if not release.startswith(f"{wanted}."):
            pytest.skip(f"the mirror has no {arch} headers of {wanted}; {release} passed instead")


def test_builds_without_what_reached_6_1_late(tmp_path):
    """Debian has no early 6.1, so the compat header is told that the later headers are absent."""
    late = re.compile(r"<kunit/|<linux/cleanup\.h>|remove_new")
    assert [path.name for path in TOP.glob("drivers/**/*.[ch]")
            if late.search(path.read_text())] == ["panel-laptop-compat.h"]
    shutil.copy(TOP / "Kbuild", tmp_path)
    shutil.copytree(TOP / "drivers", tmp_path / "drivers", ignore=shutil.ignore_patterns("*.o"))
    compat, = tmp_path.rglob("panel-laptop-compat.h")
    text, count = re.subn(r'__has_include\("\S+"\)', "0", compat.read_text())
    assert count == 1 and "#ifndef scoped_guard" in text
    # A late 6.1's own headers still need its guards, so the stand-ins replace them afterwards.
    compat.write_text(text.replace("#ifndef scoped_guard",
                                   "#undef guard\n#undef scoped_guard\n#ifndef scoped_guard"))
    assert complaints(tmp_path, "6.1", "armhf") == ""


@pytest.mark.parametrize("absent, needed", [
    ("CONFIG_DRM_DISPLAY_DP_AUX_BUS_MODULE", {"drm_display_helper"}),
    ("CONFIG_DRM_DISPLAY_DP_HELPER", set())], ids=["no AUX bus", "no DisplayPort helpers"])
def test_needs_only_the_displayport_modules_that_the_kernel_has(tmp_path, absent, needed):
    """As on Rockchip's and the Raspberry Pi's kernels, whose headers Debian does not have."""
    shutil.copytree(TOP / "drivers", tmp_path / "drivers", ignore=shutil.ignore_patterns("*.o"))
    (tmp_path / "absent.h").write_text(f"#undef {absent}\n")
    (tmp_path / "Kbuild").write_text((TOP / "Kbuild").read_text()
                                     + "ccflags-y += -include $(src)/absent.h\n")
    assert complaints(tmp_path, "newest", "arm64") == ""
    needs = subprocess.check_output(["/sbin/modinfo", "-F", "depends", "panel-laptop.ko"],
                                    cwd=tmp_path, text=True).strip().split(",")
    assert "drm" in needs and {"drm_dp_aux_bus", "drm_display_helper"} & set(needs) == needed


@pytest.fixture
def project(tmp_path):
    return shutil.copytree(TOP, tmp_path / "project",
                           ignore=shutil.ignore_patterns("build", ".git"))


def make(project, *arguments, **environment):
    subprocess.run(["make", *arguments], cwd=project, check=True,
                   env={"PATH": f"{os.environ['PATH']}:/sbin", **environment})


def test_an_arm64_module_is_built_and_staged(project):
    kdir = headers("newest", "arm64")
    make(project, f"KDIR={kdir}")
    assert (project / "build/panel-laptop.ko").read_bytes()[18] == ELF_MACHINES["arm64"]

    release = kdir.name.removeprefix("linux-headers-")
    for variable in "INSTALL_MOD_PATH", "DESTDIR":
        # Debian's headers lack the key that its configuration signs with.
        make(project, f"KDIR={kdir}", "modules_install", f"{variable}=../{variable}",
             "CONFIG_MODULE_SIG_ALL=", "CONFIG_MODULE_COMPRESS_ALL=")
        staged = project.parent / variable / f"lib/modules/{release}/updates/panel-laptop.ko"
        assert staged.read_bytes() == (project / "build/panel-laptop.ko").read_bytes()


def test_the_commands_of_yoctos_module_class(project, tmp_path):
    """Those of module.bbclass, for a kernel whose source and build are apart."""
    common = [f"KERNEL_SRC={script('scripts/kernel/fetch-source', '6.12')}",
              f"O={script('scripts/kernel/build-uml', '6.12')}", "CC=gcc -fuse-ld=bfd",
              "LD=ld.bfd", "OBJCOPY=objcopy", "STRIP=strip", "KBUILD_EXTRA_SYMBOLS="]
    make(project, *common, "KERNEL_VERSION=6.12.0-yocto", "AR=ar", ARCH="um")
    make(project, *common, "DEPMOD=echo", f"MODLIB={tmp_path}/image", "modules_install", ARCH="um")
    assert (tmp_path / "image/updates/panel-laptop.ko").is_file()
    assert (project / "build/Module.symvers").is_file()


def test_the_commands_of_buildroots_kernel_module_helper(project, tmp_path):
    """Those of pkg-kernel-module.mk, which runs Kbuild itself."""
    for target in "modules", "modules_install":
        make(project, "-C", headers("6.1", "armhf"), f"INSTALL_MOD_PATH={tmp_path}/target",
             "CONFIG_MODULE_SIG_ALL=", f"PWD={project}/.", f"M={project}/.", target)
    staged, = (tmp_path / "target/lib/modules").rglob("*.ko")
    assert (staged.name, staged.read_bytes()[18]) == ("panel-laptop.ko", ELF_MACHINES["armhf"])


@pytest.mark.parametrize("code, complaint", [
    ("int undeclared(void) { return 0; }", "missing-prototypes"),
    ("u64 divide(u64 a, u64 b);\nu64 divide(u64 a, u64 b) { return a / b; }", "__aeabi_uldivmod"),
], ids=["warning", "missing symbol"])
def test_a_planted_fault_is_seen(tmp_path, code, complaint):
    (tmp_path / "Kbuild").write_text("obj-m := planted.o\n")
    (tmp_path / "planted.c").write_text(
        f'#include <linux/module.h>\n{code}\nMODULE_LICENSE("GPL");\n')
    assert complaint in complaints(tmp_path, "6.1", "armhf")
