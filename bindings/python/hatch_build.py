"""Builds the shared library with Cargo, and puts it into the wheel with its header.

For a wheel of another platform, `MULLER_LIBRARY` names a library that is built already, and
`MULLER_WHEEL_PLATFORM` gives its tag.
"""

import json
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUILD = [
    *("rustc", "--lib", "--crate-type=cdylib", "--release", "--locked"),
    *("--no-default-features", "--features=gzip,bzip2,synthesis", "--message-format=json-render-diagnostics"),
]


def build_library(root: Path) -> Path:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("building muller-games from source needs Cargo, which https://rustup.rs installs")
    # A folder of its own, so that this build and the usual one do not replace each other's library.
    environment = {"CARGO_TARGET_DIR": str(root / "target/python"), **os.environ}
    run = subprocess.run([cargo, *BUILD], cwd=root, env=environment, stdout=subprocess.PIPE, check=True)
    messages = map(json.loads, run.stdout.splitlines())
    artifacts = [message["filenames"] for message in messages if message["reason"] == "compiler-artifact"]
    return next(path for path in map(Path, artifacts[-1]) if path.suffix in (".so", ".dylib", ".dll"))


def macos_tag(library: Path) -> str:
    """The processors and the oldest macOS that the library was built for, whatever Python was built for."""
    from macholib.mach_o import CPU_TYPE_NAMES, LC_BUILD_VERSION, LC_VERSION_MIN_MACOSX
    from macholib.MachO import MachO

    oldest = {}
    for part in MachO(str(library), allow_unknown_load_commands=True).headers:
        for load, command, _ in part.commands:
            if load.cmd in (LC_BUILD_VERSION, LC_VERSION_MIN_MACOSX):
                version = command.minos if load.cmd == LC_BUILD_VERSION else command.version
                oldest[CPU_TYPE_NAMES[part.header.cputype].lower()] = version >> 16, version >> 8 & 0xFF
    if oldest.keys() == {"arm64", "x86_64"}:
        # No Mac with arm64 is older than macOS 11, so up to there the other half decides.
        if oldest["arm64"] <= (11, 0):
            del oldest["arm64"]
        processor = "universal2"
    elif len(oldest) == 1:
        (processor,) = oldest
    else:
        raise RuntimeError(f"{library} does not say which macOS it is for: set MULLER_WHEEL_PLATFORM")
    major, minor = max(oldest.values())
    # From macOS 11 on, installers know only major versions.
    return f"macosx_{major}_{minor if major < 11 else 0}_{processor}"


def platform_tag(library: Path) -> str:
    return macos_tag(library) if library.suffix == ".dylib" else re.sub("[-.]", "_", sysconfig.get_platform())


class CargoHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        built = os.environ.get("MULLER_LIBRARY")
        library = Path(built) if built else build_library(root)
        for path in library, root / "include/muller.h":
            if version == "editable":
                shutil.copy(path, root / "bindings/python/muller_games")
            else:
                build_data["force_include"][str(path.resolve())] = f"muller_games/{path.name}"
        # ctypes ties the wheel to a platform, but to no version of Python.
        platform = os.environ.get("MULLER_WHEEL_PLATFORM") or platform_tag(library)
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")
