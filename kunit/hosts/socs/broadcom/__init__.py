# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi 3 and 4: vc4 and ti-sn65dsi83, with the SoC's own clock driver."""

from dataclasses import replace
from functools import partial

from hosts.host import Host, Registers, Video

# The address of each SoC's peripherals, and its crystal. The addresses below count from there.
BCM2711, BCM2837 = (0xfe000000, 54_000_000), (0x3f000000, 19_200_000)
CM_DPICTL, CM_DPIDIV = 0x101068, 0x10106c
FROM_CRYSTAL, FROM_PLLD = 1, 6
PLLD_CTRL, PLLD_FRAC, PLLD_PER, PLLD_DSI1 = 0x102140, 0x102240, 0x102540, 0x102640
DPI_VALVE, DSI_VALVE = 0x206000, 0x207000
DPI_C = 0x208000
# RGB in that order, with 6 bits in each byte. The overlay's encoder is wired for this.
PADDED_RGB666 = 5
DSI1_DISP0_CTRL, DSI1_PHYC = 0x700028, 0x70004c
RGB888 = 3

# The labels that the Raspberry Pi's own tree adds to mainline's.
PI_LABELS = """
&gpio {
    dpi_18bit_cpadhi_gpio0: dpi-18bit-cpadhi-gpio0 { };
    dpi_18bit_gpio0: dpi-18bit-gpio0 { };
};
/ { chosen: chosen { }; };
"""
PI_4_LABELS = PI_LABELS + "i2c0if: &i2c0 { }; i2c_csi_dsi: &i2c0_1 { }; i2c_csi_dsi0: &i2c0_0 { };"


def _from(base: int, registers: Registers) -> Registers:
    moved = Registers()
    moved.update({address - base: word for address, word in registers.items()})
    return moved


def _plld_hz(registers: Registers, crystal_hz: int, channel: int) -> float:
    multiplier = registers.bits(PLLD_CTRL, 9, 0) + registers.bits(PLLD_FRAC, 19, 0) / 2**20
    return (crystal_hz * multiplier / registers.bits(PLLD_CTRL, 14, 12)
            / (registers.bits(channel, 7, 0) or 256))


def _timing(registers: Registers, address: int) -> tuple[int, ...]:
    """A valve has a word of back porch and sync, then one of front porch and active part."""
    return (registers.bits(address + 4, 15, 0), registers.bits(address + 4, 31, 16),
            registers.bits(address, 15, 0), registers.bits(address, 31, 16))


def _valve(registers: Registers, valve: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    return _timing(registers, valve + 0x0c), _timing(registers, valve + 0x14)


def decode_dpi(soc: tuple[int, int], registers: Registers) -> Video:
    registers, crystal_hz = _from(soc[0], registers), soc[1]
    source, divider = registers.bits(CM_DPICTL, 3, 0), registers.bits(CM_DPIDIV, 15, 0) / 4096
    hz = {FROM_CRYSTAL: crystal_hz, FROM_PLLD: _plld_hz(registers, crystal_hz, PLLD_PER)}[source]
    if not divider.is_integer():
        raise ValueError(f"the clock is {hz:.0f} Hz over {divider:.3f}, and so it jitters")
    if registers.bits(DPI_C, 15, 11) != PADDED_RGB666:
        raise ValueError(f"DPI_C is {registers[DPI_C]:#x}, which is not padded RGB666")
    return Video(hz / divider, *_valve(registers, DPI_VALVE), "jeida-18")


def _check_bridge_timing(chip: bytes, links: int, h: tuple[int, ...], v: tuple[int, ...]) -> None:
    """The bridge's other timing registers serve only its test pattern."""
    def word(offset: int) -> int:
        return int.from_bytes(chip[offset:offset + 2], "little")

    for name, held, sent in (("width", word(0x20), h[0]), ("hsync", word(0x2c), h[2] // links),
                             ("back porch", chip[0x34], h[3] // links),
                             ("vsync", word(0x30), v[2])):
        if held != sent:
            raise ValueError(f"the bridge holds a {name} of {held}, and the host sends {sent}")


def decode_dsi(registers: Registers) -> Video:
    """The bridge divides its clock from the DSI clock, and takes its totals from the stream."""
    chip, registers = registers.bridge, _from(BCM2711[0], registers)
    bit_hz = _plld_hz(registers, BCM2711[1], PLLD_DSI1)
    links = 1 if chip[0x18] & 0x10 else 2
    lanes = sum(registers.bits(DSI1_PHYC, bit) for bit in (0, 4, 8, 12))
    if registers.bits(DSI1_DISP0_CTRL, 3, 2) != RGB888 or 4 - (chip[0x10] >> 3 & 3) != lanes:
        raise ValueError("the host and the bridge disagree on the DSI format")

    hz = bit_hz / 2 / ((chip[0x0b] >> 3) + 1) * links
    if round(hz) != round(bit_hz * lanes / 24):
        raise ValueError(f"the bridge sends {hz:.0f} pixels a second, which the host does not")

    h, v = _valve(registers, DSI_VALVE)
    _check_bridge_timing(chip, links, h, v)
    wide = "jeida-24" if chip[0x18] & 0x02 else "vesa-24"
    return Video(hz, h, v, wide if chip[0x18] & 0x08 else "jeida-18", links)


DPI = Host(
    board="rpi4-dpi",
    tree="arch/arm/boot/dts/broadcom/bcm2711-rpi-4-b.dts",
    additions=PI_4_LABELS,
    model="bcm2711",
    drivers={
        "clk_bcm2835": ("drivers/clk/bcm/clk-bcm2835.c",),
        "ti_sn65dsi83": ("drivers/gpu/drm/bridge/ti-sn65dsi83.c",),
        "drm_exec": ("drivers/gpu/drm/drm_exec.c",),
        # All but vc4_hdmi*.c.
        "vc4": ("drivers/gpu/drm/vc4/vc4_[!h]*.c", "drivers/gpu/drm/vc4/vc4_hvs.c",
                "socs/glue/vc4.c"),
    },
    options=("RASPBERRYPI_FIRMWARE",),
    keep=("clk_osc", "clocks", "vc4", "hvs", "txp", "pixelvalve0", "pixelvalve1", "dpi", "dsi0",
          "dsi1"),
    ideal=("firmware_clocks",),
    decode=partial(decode_dpi, BCM2711),
)
DSI = replace(DPI, board="rpi4-dsi", decode=decode_dsi)
CM4_DSI = replace(DSI, board="cm4-dsi", tree="arch/arm/boot/dts/broadcom/bcm2711-rpi-cm4-io.dts")
PI_3_DPI = replace(
    DPI, board="rpi3-dpi", tree="arch/arm/boot/dts/broadcom/bcm2837-rpi-3-b.dts", model="bcm2837",
    additions=PI_LABELS, decode=partial(decode_dpi, BCM2837),
    keep=("clk_osc", "clocks", "vc4", "/soc/hvs@7e400000", "txp", "/soc/pixelvalve@7e206000",
          "/soc/pixelvalve@7e207000", "dpi", "dsi0", "dsi1"))

HOSTS = [DSI, DPI, CM4_DSI, PI_3_DPI]
