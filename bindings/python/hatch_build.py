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


class CargoHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        built = os.environ.get("MULLER_LIBRARY")
        for path in Path(built) if built else build_library(root), root / "include/muller.h":
            if version == "editable":
                shutil.copy(path, root / "bindings/python/muller_games")
            else:
                build_data["force_include"][str(path.resolve())] = f"muller_games/{path.name}"
        # ctypes ties the wheel to a platform, but to no version of Python.
        platform = os.environ.get("MULLER_WHEEL_PLATFORM") or re.sub("[-.]", "_", sysconfig.get_platform())
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")
