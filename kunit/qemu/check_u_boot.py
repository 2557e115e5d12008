# SPDX-License-Identifier: GPL-2.0-only
"""Real U-Boot boots a card that the installer edited, and the module lights the panel.

The tree is Debian's for the Orange Pi, with the simulated pins under the i.MX8MP EVK's labels.
DKMS does not run: the module is cross-built, and put where DKMS would put it. The guest's clock
is the host's, so the power sequence is left to check_stock_kernel.py.
"""

import shutil

import pytest

from dt.overlays import merge, run
from dt.tree import Tree
from install.tests.system import CASES, PANEL, compile_overlay, rescued
from project import BUILD, TOP, script
from qemu import machine
from qemu.u_boot import FDTFILE, boot_card
from simboard.datasheets import PANELS
from simboard.kernel import CHOSEN

EDID = PANELS[PANEL].edid
ARGUMENTS = "console=ttyS0 nr_cpus=1 panic=-1 cryptomgr.notests"


@pytest.fixture(scope="module")
def system():
    return script("kunit/qemu/fetch-system", CHOSEN, "armhf")


@pytest.fixture(scope="module")
def modules():
    """The driver and the simulated board."""
    driver = machine.built("panel-laptop.ko", "PANEL_LAPTOP_TESTS=y", arch="armhf")
    return [driver, driver.parent / "kunit/simboard/module/sim-board.ko"]


@pytest.fixture(scope="module")
def initrd(system, modules, tmp_path_factory):
    folder = tmp_path_factory.mktemp("initrd")
    machine.copy_modules(folder / "root", system, modules, ["pwm_bl"])
    for file in (machine.HERE / "init", TOP / "kunit/simboard/guest.sh"):
        shutil.copy(file, folder / "root")
    (folder / "root/plug-in.sh").write_text(f"sim set board-3v3 1\nsim edid {EDID.hex()}\n")
    return machine.pack_initrd(folder, system)


class Card:
    """A system with Debian's kernel, and the installed panel-laptop-setup beside it."""

    def __init__(self, folder, system, initrd, module):
        self.folder, self.root = folder, folder / "root"
        self.release = system.name
        self.copy(initrd, "boot/initrd.img")
        self.copy(system / "vmlinuz", f"boot/vmlinuz-{self.release}")
        self.copy(module, f"lib/modules/{self.release}/updates/dkms/panel-laptop.ko")
        run(TOP / "scripts/install/stage", folder / "staged", "/usr")

        pins = run("cpp", "-P", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                   machine.HERE / "board.dtso")
        stock = next(system.glob(f"kernel/**/{FDTFILE}"))
        self.tree = merge(stock, compile_overlay(pins, folder / "pins.dtbo")).file

    def copy(self, source, path):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, self.root / path)

    def setup(self, *choices):
        """It is forced, since the tree is not the EVK's own."""
        print(run(self.folder / "staged/usr/sbin/panel-laptop-setup", f"DTB={FDTFILE}", *choices,
                  FORCE="1", DESTDIR=str(self.root), PANEL_DOCTOR=str(BUILD / "panel-doctor")))

    def assert_lights_the_panel(self, *steps_of_u_boot):
        console = boot_card(self.folder / "card", self.root)
        print(console)
        loader, _, kernel = console.partition("Starting kernel")
        assert [step for step in steps_of_u_boot if step not in loader] == []
        assert "bound: platform " in kernel
        assert "state: lit" in kernel and "mark: finished" in kernel


@pytest.fixture
def card(tmp_path, system, initrd, modules):
    return Card(tmp_path, system, initrd, modules[0])


def test_extlinux_conf_with_a_tree_that_has_no_symbols(card):
    # The installer knows the real EVK's paths, and is told those of this stand-in.
    run("fdtput", "-ts", card.tree, "/absent", "compatible", "sim,absent")
    tree = Tree(card.tree)
    labels = card.folder / "staged/usr/share/panel-laptop/scripts/install/labels.list"
    with labels.open("a") as rows:
        print("board", tree.nodes["/"].strings("compatible")[0], file=rows)
        for label in Tree(card.folder / "pins.dtbo").nodes["/__symbols__"].properties:
            node = tree.by_label(label)
            print(label, node.path, "compatible", node.device.strings("compatible")[0], file=rows)
    run("fdtput", "-r", card.tree, "/__symbols__")
    for label in ("pwm2", "pca6416", "ldb_lvds_ch0"):
        run("fdtput", "-d", card.tree, tree.by_label(label).path, "phandle")

    card.copy(card.tree, f"boot/dtbs/{FDTFILE}")
    (card.root / "boot/extlinux").mkdir()
    (card.root / "boot/extlinux/extlinux.conf").write_text(
        f"label linux\n linux /boot/vmlinuz-{card.release}\n initrd /boot/initrd.img\n"
        f" fdtdir /boot/dtbs/\n append {ARGUMENTS}\n")
    card.setup("BOARD=imx8mp-evk-lvds")
    card.assert_lights_the_panel("extlinux/panel-laptop-00-labels.dtbo",
                                 "extlinux/panel-laptop-imx8mp-evk-lvds.dtbo")


def test_a_boot_script_of_armbians_kind_with_the_overlay_from_the_boards_own_tree(card):
    vendor = compile_overlay((CASES / "vendor-panel.dtso").read_text(), card.folder / "vendor.dtbo")
    tree = merge(card.tree, vendor).file
    run("fdtput", "-r", tree, "/__symbols__")
    card.copy(tree, f"boot/dtb/{FDTFILE}")
    (card.root / "boot/zImage").symlink_to(f"vmlinuz-{card.release}")
    run("mkimage", "-A", "arm", "-T", "script", "-C", "none", "-d",
        machine.HERE / "armbian-boot.cmd", card.root / "boot/boot.scr")
    # The list was saved on Windows, whose CR U-Boot takes for part of the last name.
    (card.root / "boot/armbianEnv.txt").write_bytes(
        f"extraargs={ARGUMENTS}\nuser_overlays=missing\r\n".encode())

    (card.folder / "edid").write_bytes(EDID)
    card.setup("BOARD=auto", "PANEL_NODE=/panel", f"EDID={card.folder}/edid")
    card.assert_lights_the_panel("Applying panel-laptop-auto")


@pytest.mark.parametrize("rescue", ["the advice", "the original", "a full disk"])
def test_a_card_boots_when_rescued_after_its_kernel_has_been_replaced(card, rescue):
    config = card.root / "boot/extlinux/extlinux.conf"
    label = "label l0\n linux /boot/vmlinuz-{}\n fdtdir /boot/dtbs/\n append " + ARGUMENTS + "\n"
    card.copy(card.tree, f"boot/dtbs/{FDTFILE}")
    card.copy(card.tree, "lib/modules/6.1.0-gone/panel-laptop.ko")
    config.parent.mkdir()
    config.write_text(label.format("6.1.0-gone"))
    card.setup("BOARD=imx8mp-evk-lvds")
    shutil.rmtree(card.root / "lib/modules/6.1.0-gone")
    config.write_text(config.read_text().replace("6.1.0-gone", card.release))
    card.setup("--hook")
    assert "fdtoverlays" in config.read_text()

    if rescue == "the advice":
        config.write_text(rescued(config.read_text()))
    elif rescue == "the original":
        shutil.copy(f"{config}.panel-laptop.orig", config)
    else:
        config.with_name("panel-laptop-imx8mp-evk-lvds.dtbo").unlink()
    # The kernel's first words show that it was found. An initramfs would take a minute to load.
    banner = f"Linux version {card.release}"
    console = boot_card(card.folder / "card", card.root, banner)
    print(console)
    assert banner in console.partition("Starting kernel")[2]
    assert ("panel-laptop-" in console) == ("Failed loading overlay" in console) == (
        rescue == "a full disk")


@pytest.mark.parametrize("rival", ["panel-simple", "panel-edp"])
def test_modprobe_loads_the_module_before_the_kernels_own_driver(rival, system, modules, tmp_path):
    machine.copy_modules(tmp_path, system, modules, [rival])
    order = run("/sbin/modprobe", "-C", TOP / "scripts/install/modprobe.conf", "-d", tmp_path,
                "-S", system.name, "--show-depends", rival)
    assert 0 < order.find("/panel-laptop.ko") < order.find(f"/{rival}.ko")
