"""Show how the CPU time and the peak memory of `lg-lsp check` grow with the text, on one core. Unix only.

python -m tools.benchmarks.scale [--cases CASE...] [--formats FORMAT...] [--words SMALL LARGE]

The cases `files` and `file` are real documentation, as files of 1,000 words and as one, and every sentence is parsed.
The others are awkward shapes in each format. Their sentences repeat and are parsed once, so the reader and the pipeline
are all that they measure.
"""

import argparse
import tempfile
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path

from tools.benchmarks import installs
from tools.benchmarks.measure import LG_LSP, Cost, measure
from tools.benchmarks.shapes import MARKUPS, SHAPES
from tools.benchmarks.texts import documents, read_blocks, write_folder

REAL = ("files", "file")
_FILE_WORDS = 1000


def _check(folder: Path, cache: Path, *options: str) -> Cost:
    files = sorted(path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    command: list[str | Path] = [*LG_LSP, "check", "--isolated", "--jobs", "1", *options, *files]
    return measure(command, cores=1, folder=folder, variables={"LG_LSP_CACHE_DIR": cache}).cost


def _row(title: str, sizes: Sequence[int], costs: Sequence[Cost]) -> str:
    small, large = costs
    growth = (large.cpu / sizes[1]) / (small.cpu / sizes[0])
    times = f"{small.cpu:.1f} s | {large.cpu:.1f} s | {growth:.2f}"
    return f"| {title} | {times} | {small.megabytes} MB | {large.megabytes} MB |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--cases", nargs="+", choices=[*REAL, *SHAPES], default=[*REAL, *SHAPES], help="default: all")
    parser.add_argument("--formats", nargs="+", choices=MARKUPS, default=list(MARKUPS), help="default: all")
    parser.add_argument("--words", nargs=2, type=int, default=[100_000, 1_000_000], metavar=("SMALL", "LARGE"))
    parser.add_argument("--text", type=Path, metavar="FOLDER", help="use the Markdown files here as the real text")
    parser.add_argument("--home", type=Path, default=installs.HOME, help="for the text (default: %(default)s)")
    args = parser.parse_args()

    small, large = (f"{words:,}" for words in args.words)
    print(f"| Text | {small} words | {large} words | Change in time a word | Peak, {small} | Peak, {large} |")
    print("|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        folder, cache = Path(scratch, "text"), Path(scratch, "cache")
        _check(write_folder(folder, ["This compiles the dictionary."]), cache)
        for case in args.cases:
            for format in ["markdown"] if case in REAL else args.formats:
                costs = []
                for words in args.words:
                    if case in REAL:
                        blocks = cycle(read_blocks(args.home.resolve(), args.text))
                        pages = documents(blocks, _FILE_WORDS, max(1, words // _FILE_WORDS))
                        write_folder(folder, pages if case == "files" else ["\n".join(pages)])
                    else:
                        write_folder(folder, [SHAPES[case](MARKUPS[format], words)], MARKUPS[format].suffix)
                    costs.append(_check(folder, cache, *(["--no-cache"] if case in REAL else [])))
                print(_row(f"{case}, {format}", args.words, costs), flush=True)


if __name__ == "__main__":
    main()
