"""A wheel built on macOS gets the tag of its library, and one that pip accepts."""

import runpy
import struct
import sysconfig
from pathlib import Path
from typing import Any

import pytest
from packaging.tags import mac_platforms

PYTHON = Path(__file__).parents[1]
PROCESSORS = {"x86_64": 0x1000007, "arm64": 0x100000C}


def thin(processor: str, major: int, minor: int) -> bytes:
    """A Mach-O library with no code. Linkers state versions before 10.14 by another command."""
    version = major << 16 | minor << 8
    words = (0x24, 16, version, 0) if (major, minor) < (10, 14) else (0x32, 24, 1, version, 0, 0)
    header = 0xFEEDFACF, PROCESSORS[processor], 0, 6, 1, 4 * len(words), 0, 0
    return struct.pack(f"<{len(header + words)}I", *header, *words)


def fat(intel: tuple[int, int], arm: tuple[int, int]) -> bytes:
    header = 0xCAFEBABE, 2, PROCESSORS["x86_64"], 0, 64, 64, 6, PROCESSORS["arm64"], 0, 128, 64, 6
    parts = struct.pack(">12I", *header), thin("x86_64", *intel), thin("arm64", *arm)
    return b"".join(part.ljust(64, b"\0") for part in parts)


@pytest.mark.parametrize("python", ["macosx-14.5-arm64", "macosx-10.9-universal2"])
@pytest.mark.parametrize(
    ("library", "expected"),
    [
        (thin("arm64", 11, 0), "macosx_11_0_arm64"),
        (thin("arm64", 14, 5), "macosx_14_0_arm64"),
        (thin("x86_64", 10, 12), "macosx_10_12_x86_64"),
        (thin("x86_64", 10, 15), "macosx_10_15_x86_64"),
        (fat((10, 12), (11, 0)), "macosx_10_12_universal2"),
        (fat((10, 12), (13, 3)), "macosx_13_0_universal2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_tag(
    python: str, library: bytes, expected: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    hook = runpy.run_path(str(PYTHON / "hatch_build.py"))["CargoHook"]
    (tmp_path / "libmuller.dylib").write_bytes(library)
    monkeypatch.setenv("MULLER_LIBRARY", str(tmp_path / "libmuller.dylib"))
    monkeypatch.delenv("MULLER_WHEEL_PLATFORM", raising=False)
    monkeypatch.setattr(sysconfig, "get_platform", lambda: python)
    data: dict[str, Any] = {"force_include": {}}
    hook(str(PYTHON.parents[1]), {}, None, None, str(tmp_path), "wheel").initialize("standard", data)
    assert data["tag"] == f"py3-none-{expected}"
    assert expected in mac_platforms((14, 5), "arm64" if "arm64" in expected else "x86_64")
