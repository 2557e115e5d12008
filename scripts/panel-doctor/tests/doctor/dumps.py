# SPDX-License-Identifier: GPL-2.0-only
"""The forms in which users have an EDID, and a way to decode many files in one process."""

import base64
import fcntl
import functools
import json
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path

from doctor.edids import DUAL_LINK, made
from doctor.program import ENVIRONMENT, built
from project import BUILD, TOP

Form = Callable[[bytes], str]


def rows(data: bytes, width: int = 16) -> list[bytes]:
    return [data[i:i + width] for i in range(0, len(data), width)]


def characters(row: bytes) -> str:
    return "".join(chr(byte) if 32 <= byte < 127 else "." for byte in row)


def lines(pattern: str, width: int = 16, byte: str = "{:02x}", between: str = " ",
          head: str = "") -> Form:
    """A row a line. The pattern has its offset, number, data and text, and a rising time."""
    return lambda data: head + "".join(
        pattern.format(at=i * width, in_block=i * width % 128, row=i + 1, text=characters(row),
                       data=between.join(map(byte.format, row)), time=9.9999 + i * 0.00004) + "\n"
        for i, row in enumerate(rows(data, width)))


# Field names with words that look like bytes, as real datasheets have.
NAMES = ["Header", "", "", "", "", "", "", "", "ID code, LSB", "32-bit ser #", "",
         "Standard timing ID1 (01h if not used)", "Horz active (lower 8 bits)",
         "FE (hex) defines ASCII string", "Extension flag = 00", "Manufacture P/N", "Add"]


def table(pattern: str) -> Form:
    """A byte a line, with a page's foot and head now and then."""
    return lambda data: "".join(
        pattern.format(at=at, value=value, name=NAMES[at if at < 8 else 8 + at % 9]) + "\n"
        + "\nPage 25 of 27\n26\nProduct Specification\n" * (at % 44 == 37)
        for at, value in enumerate(data))


def tool(*command: str) -> Form:
    return lambda data: subprocess.run(command, input=data, stdout=subprocess.PIPE).stdout.decode(
        errors="replace")


def objcopy(form: str) -> Form:
    return tool("sh", "-c", "cd $(mktemp -d) && cat >in && "
                f"objcopy -I binary -O {form} in out && cat out; rm -r $PWD")


def dtc(data: bytes) -> str:
    source = f"/dts-v1/; / {{ edid = [{data.hex()}]; }};"
    return tool("sh", "-c", "dtc -O dtb | dtc -I dtb -O dts")(source.encode())


def i2cdump(data: bytes) -> str:
    head = ("No size specified (using byte-data access)\n   "
            + "".join(f"{i:3x}" for i in range(16)) + "    0123456789abcdef\n")
    return lines("{at:02x}: {data}    {text}", head=head)(data.ljust(256, b"\xff"))


def xrandr_output(name: str, data: bytes) -> str:
    return (f"{name} connected 1366x768+0+0 (0x47) normal (normal left) 293mm x 165mm\n"
            "\tIdentifier: 0x42\n\tCRTCs:      0 1\n\tEDID: \n"
            + "".join(f"\t\t{row.hex()}\n" for row in rows(data))
            + "\tBACKLIGHT: 400 \n\t\trange: (0, 976)\n  1366x768 (0x47) 69.300MHz *current\n")


def c_array(data: bytes, form: str, width: int) -> str:
    return ("/* 00 ff: from the\n   datasheet */\nstatic const u8 edid[128] = {\n"
            + "".join("\t" + ", ".join(map(form.format, row)) + f", // 0x{width * i:02x}\n"
                      for i, row in enumerate(rows(data, width))) + "};\n")


def c_string(data: bytes) -> str:
    def spell(byte: int) -> str:
        return chr(byte) if bytes([byte]).isalpha() else f"\\{byte:03o}"
    return "".join(f'"{"".join(map(spell, row))}"\n' for row in rows(data, 20))


def among_messages(form: Form) -> Form:
    def write(data: bytes) -> str:
        each = form(data).splitlines(True)
        return "".join([*each[:3], "[   10.000000] usb 1-1: new device number 12\n", *each[3:]])
    return write


FORMS: dict[str, Form] = {
    "one line": bytes.hex,
    "upper case": lambda data: data.hex(" ").upper(),
    "colons": lambda data: data.hex(":"),
    "rows": lines("{data}"),
    "a byte a line": lambda data: data.hex("\n"),
    "wrapped in mid-byte": lambda data: b"\n".join(rows(data.hex().encode(), 51)).decode(),
    "no leading zeros": lines("{data}", byte="{:X}"),
    "twice": lambda data: f"first read:\n{data.hex()}\nsecond read:\n{data.hex(' ')}\n",
    "quoted in a mail": lines("> > {data}"),
    "a column of characters": lines("{data}  {text}"),
    "in Markdown": lambda data: f"## EDID\n\n{lines('    {data}')(data)}\n- 60 Hz\n\n    12 00\n",
    "line numbers": lines("{row:6}\t{data}"),
    "C array": lambda data: c_array(data, "0x{:02X}", 3),
    "C array in decimal": lambda data: c_array(data, "{}", 8),
    "a list in JSON": lambda data: json.dumps({"port": 1, "edid": list(data), "size": len(data)}),
    "Windows' registry": lambda data: '"EDID"=hex:' + ",\\\n  ".join(
        row.hex(",") for row in (data[:22], *rows(data[22:], 25))),
    "xrandr": lambda data: xrandr_output("HDMI-1", made(DUAL_LINK)) + xrandr_output("LVDS-1", data),
    "dmesg": among_messages(lines("[{time:12.6f}] \t[00] GOOD {data}")),
    "syslog": lines("Dec 21 10:00:{row:02} pi kernel: {data}"),
    "Xorg's log": lines("[{time:10.3f}] (II) modeset(0): \t{data}", between=""),

    "i2cdump": i2cdump,
    "i2cdump of a small EEPROM": lambda data: i2cdump((2 * data)[:max(256, len(data))]),
    "dmesg with offsets": among_messages(
        lines("[{time:12.6f}][   T11] EDID: {in_block:08x}: {data}  {text}")),
    "offsets like bytes": lines("{at:02X} {data}", byte="{:02X}"),
    "decimal offsets, ten a row": lines("{at:03} | {data}", 10),
    "in a larger dump": lambda data: lines("{at:08x}: {data}  {text}")(
        b"firmware " * 131 + data + b"and so on" * 9),

    "AUO's table": table("{at:02X} {name} {value:02X} {value:08b} {value}"),
    "LG's table": table("{at} {at:02X} {name} {value:02X} {value:08b}"),
    "BOE's table": table("{at:02X} {name} {value:02X} {value} {name}"),
    "a table with one value": table("{at:02X}h {name} {value:02X}h"),
    "a table in cells": table("{at}\t{at:02X}\t{name}\t{value:02X}\t{name}"),
    "address and decimal value": table("{at},{value}"),

    "sigrok's I2C decoder": lambda data: "".join(
        f"i2c-1: Data write: {32 * i:02X}\ni2c-1: Address read: 50\ni2c-1: ACK\n"
        + lines("i2c-1: Data read: {data}\ni2c-1: ACK", 1, "{:02X}")(part)
        for i, part in enumerate(rows(data, 32))),
    "Saleae's I2C decoder": lines("{time:.6f},0,0xA1,{data},Read,ACK", 1, "0x{:02X}"),
    "Saleae's data table": lines('"I2C","data",{time:.6f},8e-05,true,,,{data}', 1, "0x{:02X}"),
    "base64": lambda data: base64.encodebytes(data).decode(),
    "base64 in JSON": lambda data: json.dumps({"edid": base64.encodebytes(data).decode()}),
    "Python's bytes": repr,
    "a C string": c_string,
}

# These start a program for each EDID.
TOOL_FORMS: dict[str, Form] = {
    **{command: tool(*command.split()) for command in (
        "xxd", "xxd -u -g1 -c32", "xxd -a -g4", "xxd -e", "xxd -p", "xxd -i", "hexdump",
        "hexdump -C", "od", "od -tx1", "od -Ax -tx1z", "od -Ad -tu1", "edid-decode")},
    "xxd in colour": lambda data: tool("xxd")(data).replace("ff", "\x1b[1;34mff\x1b[0m"),
    "Intel HEX": objcopy("ihex"),
    "S-records": objcopy("srec"),
    "dtc": dtc,
}
ALL_FORMS = {**FORMS, **TOOL_FORMS}


def link(program: Path, source: Path, sanitized: bool = True, without: str = "main.o") -> Path:
    """Builds panel-doctor with this source file in the place of one of its own."""
    folder = BUILD / "doctor" / ("sanitized" if sanitized else "plain")
    built(sanitized)
    command = (folder / "command").read_text().splitlines()
    objects = [path for path in folder.rglob("*.o") if path.name != without
               and "tests" not in path.relative_to(folder).parts
               and (TOP / path.relative_to(folder)).with_suffix(".c").exists()]
    subprocess.run([command[0], *objects, source, "-Idrivers/gpu/drm/panel/plan", *command[1:],
                    "-o", program], cwd=TOP, check=True)
    return program


@functools.cache
def _decoder(sanitized: bool) -> Path:
    program = BUILD / f"doctor/decode-{'sanitized' if sanitized else 'plain'}"
    source, doctor = Path(__file__).parents[1] / "decode/main.c", built(sanitized)
    with open(program.with_suffix(".lock"), "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not program.exists() or program.stat().st_mtime < max(source.stat().st_mtime,
                                                                 doctor.stat().st_mtime):
            link(program, source, sanitized)
    return program


def decode(files: Iterable[str | bytes], sanitized: bool = True) -> list[bytes | str]:
    """For each file, the EDID that panel-doctor takes from it, or the words of its refusal."""
    each = [file.encode() if isinstance(file, str) else file for file in files]
    printed = subprocess.run([_decoder(sanitized)], stdout=subprocess.PIPE, check=True,
                             input=b"".join(b"%d\n%s" % (len(file), file) for file in each),
                             env=ENVIRONMENT).stdout.decode(errors="replace").split("\n")[:-1]
    assert len(printed) == len(each)
    return [line[1:] if line.startswith("!") else bytes.fromhex(line) for line in printed]


def misread(form: Form, edids: list[bytes], sanitized: bool = True) -> list[tuple[str, object]]:
    """The EDIDs that do not come back from this form as they do from their binary."""
    got, wanted = decode(map(form, edids), sanitized), decode(edids, sanitized)
    return [(edid.hex(), each) for edid, each, right in zip(edids, got, wanted)
            if each != right or not isinstance(each, bytes)]
