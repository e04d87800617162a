"""Build a copy of the project under AddressSanitizer, and fuzz its kernel. It needs Linux and GCC.

python -m tools.fuzz.sanitize FOLDER [--reuse] [-- ARGUMENTS OF tools.fuzz]

FOLDER is outside the tree. It gets a source distribution, its wheel, and an environment that has that installed.
"""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

from tools.benchmarks.installs import need, run

_TREE = Path(__file__).resolve().parents[2]
# These come last, to outrank the -O3 of setup.py. The definition guards a vector's spare room too.
_COMPILER = '#!/bin/sh\nexec {} "$@" -O1 -g1 -fsanitize=address -fno-omit-frame-pointer -D_GLIBCXX_SANITIZE_VECTOR\n'
_KERNEL_TARGETS = ("dictionaries", "learned", "sentences")


def build(folder: Path) -> None:
    source, compiler = folder / "source", folder / "compiler"
    shutil.rmtree(source, ignore_errors=True)
    shutil.copytree(
        _TREE, source, ignore=shutil.ignore_patterns(".*", "*.so", "*.egg-info", "build", "dist", "editors")
    )
    compiler.write_text(_COMPILER.format(need("g++", "g++")), "utf-8")
    compiler.chmod(0o755)
    run(sys.executable, "-m", "venv", "--clear", folder / "environment")
    python = folder / "environment/bin/python"
    run(python, "-m", "pip", "install", "--quiet", "build")
    run("env", f"CC={compiler}", f"CXX={compiler}", python, "-m", "build", source)
    run(python, "-m", "pip", "install", "--quiet", *source.glob("dist/*.whl"))


def sanitized_environment() -> dict[str, str]:
    """Python is not built with the sanitizer, so its library is loaded first, and Python's leaks are not reported."""
    names = (
        subprocess.check_output(["g++", f"-print-file-name={name}"], text=True)
        for name in ("libasan.so", "libstdc++.so")
    )
    libraries = " ".join(name.strip() for name in names)
    options = "detect_leaks=0:allocator_may_return_null=1"
    return os.environ | {"LD_PRELOAD": libraries, "ASAN_OPTIONS": options, "PYTHONMALLOC": "malloc", "PYTHONPATH": ""}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--reuse", action="store_true", help="keep the last build")
    parser.add_argument("fuzz", nargs="*", help=f"default: {' '.join(_KERNEL_TARGETS)}")
    args = parser.parse_intermixed_args()
    folder = args.folder.resolve()
    if folder.is_relative_to(_TREE):
        parser.error("the folder must be outside the tree")
    if not args.reuse:
        build(folder)
    # From here, `tools` is the tree's, and `lg_lsp` is the installed copy.
    if not (folder / "tools").exists():
        (folder / "tools").symlink_to(_TREE / "tools")
    command = [folder / "environment/bin/python", "-m", "tools.fuzz", *(args.fuzz or _KERNEL_TARGETS)]
    return subprocess.run(command, cwd=folder, env=sanitized_environment()).returncode


if __name__ == "__main__":
    sys.exit(main())
