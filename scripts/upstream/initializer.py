# SPDX-License-Identifier: GPL-2.0-only
"""C definitions in the kernel's style."""

from typing import Union

Fields = dict[str, Union[int, str, "Fields"]]


def _braces(value: Fields | list[Fields], depth: int) -> str:
    """Fields that are zero or empty are left out."""
    if isinstance(value, list):
        members = [_braces(fields, depth + 1) for fields in value]
    else:
        texts = {name: _braces(field, depth + 1) if isinstance(field, dict) else field
                 for name, field in value.items()}
        members = [f".{name} = {text}" for name, text in texts.items() if text]
    indent = "\t" * depth
    lines = "".join(f"{indent}\t{member},\n" for member in members)
    return f"{{\n{lines}{indent}}}" if lines else ""


def definition(struct: str, name: str, value: Fields | list[Fields]) -> str:
    return f"static const struct {struct} {name} = {_braces(value, 0) or '{ }'};\n\n"


def string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
