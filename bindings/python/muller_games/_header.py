"""The shared library, and what its header declares.

The header ships beside the library and is read on import, so no prototype or constant is stated twice.
"""

import ctypes
import re
import sys
from pathlib import Path
from typing import Any, Final, NamedTuple

_FOLDER: Final = Path(__file__).parent
_FILE: Final = {"win32": "muller.dll", "darwin": "libmuller.dylib"}.get(sys.platform, "libmuller.so")
_TEXT: Final = re.sub(r"/\*.*?\*/", "", (_FOLDER / "muller.h").read_text(encoding="utf-8"), flags=re.DOTALL)

# CDLL releases the GIL for the length of each call.
LIBRARY: Final = ctypes.CDLL(str(_FOLDER / _FILE))

SCALARS: Final[dict[str, Any]] = {
    "bool": ctypes.c_bool,
    "double": ctypes.c_double,
    "int": ctypes.c_int,
    "size_t": ctypes.c_size_t,
    "uint8_t": ctypes.c_uint8,
    "uint32_t": ctypes.c_uint32,
    "uint64_t": ctypes.c_uint64,
    "uintptr_t": ctypes.c_size_t,
}
SCALARS.update({alias: SCALARS[base] for base, alias in re.findall(r"typedef (\w+) (\w+);", _TEXT)})

# Names lose their prefix `MULLER_` or `muller_`.
CONSTANTS: Final = {
    name: 2**32 - 1 if value == "UINT32_MAX" else int(value)
    for name, value in re.findall(r"#define MULLER_(\w+) (\d+|UINT32_MAX)$", _TEXT, flags=re.MULTILINE)
}
PROTOTYPES: Final[dict[str, str]] = dict(re.findall(r"\bmuller_(\w+)\(([^()]*)\);", _TEXT))


class Parameter(NamedTuple):
    const: bool
    type: str
    stars: int
    name: str


def parameters(function: str) -> list[Parameter]:
    found = re.findall(r"(const )?(\w+) (\**)(\w+)", PROTOTYPES[function])
    return [Parameter(bool(const), base, len(stars), name) for const, base, stars, name in found]


def plain(function: str, result: Any, *arguments: Any) -> Any:
    """A function as ctypes has it, with no checks."""
    return ctypes.CFUNCTYPE(result, *arguments)((f"muller_{function}", LIBRARY))


VERSION: Final[str] = plain("version", ctypes.c_char_p)().decode()
