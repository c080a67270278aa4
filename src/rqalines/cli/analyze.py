"""The flags of ``rqalines analyze``."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option
from typer.core import TyperCommand

from rqalines.cli.outputs import PICTURE_SUFFIXES, Destination
from rqalines.cli.terminal import complain
from rqalines.comparison.request import DEFAULT_RATE, Request
from rqalines.options import BORDERS, NORMS, RULES, TANGENTIALS, check_integer

_FROM_SERIES = "[default: first minimum of the mutual information]"


class AnalyzeCommand(TyperCommand):
    """Lets ``--plot`` stand without a path, which Typer's parser cannot express."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        end = args.index("--") if "--" in args else len(args)
        completed = [
            "--plot=." if word == "--plot" and not _is_plot_path(following) else word
            for word, following in zip(args[:end], [*args[1:end], ""], strict=False)
        ]
        return super().parse_args(ctx, completed + args[end:])


def _is_plot_path(word: str) -> bool:
    if not word or word.startswith("-"):
        return False
    return word.lower().endswith(PICTURE_SUFFIXES) or not Path(word).is_file()


def _whole(text: str) -> Any:
    return Option(help=text, metavar="N")


def _real(text: str) -> Any:
    return Option(help=text, metavar="X")


def _word(text: str, words: tuple[str, ...]) -> Any:
    return Option(help=f"{text}: {', '.join(words)}.", metavar="WORD")


def analyze(
    files: Annotated[
        list[str],
        Argument(metavar="FILE", help="Text, .npy, .mat or .xlsx files; - is standard input."),
    ],
    column: Annotated[
        list[str] | None,
        Option(metavar="NAME|N", help="The column, by name or from 1. Repeat for more channels."),
    ] = None,
    missing: Annotated[
        list[str] | None,
        Option(metavar="CODE", help="A number or word for a missing value. May be repeated."),
    ] = None,
    grid: Annotated[bool, Option("--grid", help="Read a year-by-month grid row by row.")] = False,
    zscore: Annotated[bool, Option("--zscore", help="Standardise each channel.")] = False,
    dim: Annotated[
        int | None, _whole("Embedding dimension. [default: by false nearest neighbours]")
    ] = None,
    delay: Annotated[
        int | None,
        _whole("Embedding delay, in samples. [default: by mutual information; 1 for a map]"),
    ] = None,
    threshold: Annotated[float | None, _real("States recur below this distance.")] = None,
    rate: Annotated[
        float | None, _real(f"Or: the share of cells that recur. [default: {DEFAULT_RATE}]")
    ] = None,
    neighbours: Annotated[int | None, _whole("Or: the number of nearest neighbours.")] = None,
    norm: Annotated[str, _word("The distance", NORMS)] = Request.norm,
    tangential: Annotated[
        str, _word("The correction for tangential motion", TANGENTIALS)
    ] = Request.tangential,
    border: Annotated[str, _word("How lines cut by the border count", BORDERS)] = Request.border,
    semi: Annotated[
        bool, Option("--semi/--full", help="A cut line touches the border at one end, or at both.")
    ] = Request.semi,
    theiler: Annotated[int, _whole("Leave out the diagonals with |i - j| < N.")] = Request.theiler,
    min_length: Annotated[int, _whole("The shortest diagonal line.")] = Request.min_length,
    min_vertical: Annotated[int, _whole("The shortest vertical line.")] = Request.min_vertical,
    rule: Annotated[str, _word("For diagonal, which lines to keep", RULES)] = Request.rule,
    angle: Annotated[float, _real("For perpendicular, the tolerance in degrees.")] = Request.angle,
    horizon: Annotated[
        int | None, _whole(f"For isodirectional, the samples to look ahead. {_FROM_SERIES}")
    ] = None,
    direction_threshold: Annotated[
        float | None, _real("For isodirectional, the second threshold. [default: half the first]")
    ] = None,
    min_gap: Annotated[
        int | None, _whole(f"For true_recurrence, the gap to exceed. {_FROM_SERIES}")
    ] = None,
    spacing: Annotated[
        int | None, _whole(f"For local_minima, their least spacing. {_FROM_SERIES}")
    ] = None,
    window: Annotated[int | None, _whole("Analyse sliding windows of this many samples.")] = None,
    step: Annotated[
        int | None, _whole("Samples from one window to the next. [default: the window]")
    ] = None,
    shared_threshold: Annotated[
        bool, Option("--shared-threshold", help="Turn the rate into one threshold for all windows.")
    ] = False,
    as_json: Annotated[bool, Option("--json", help="Give the results as JSON.")] = False,
    as_csv: Annotated[bool, Option("--csv", help="Give the results as CSV.")] = False,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="PATH", help="Write the JSON or CSV to this file."),
    ] = None,
    plot: Annotated[
        str | None,
        Option(
            metavar="[PATH]",
            help="Draw the series, both plots and both histograms, to a .png, .pdf or .svg file, "
            "or as NAME.rqa.png into a folder, by default the current one.",
        ),
    ] = None,
    threads: Annotated[int | None, _whole("Threads to use. [default: all cores]")] = None,
) -> None:
    """Print the conventional and the corrected measures of each file, side by side.

    Without flags, the delay and the dimension are chosen from the data, and the correction is the
    diagonal RP with kelo counting.
    """
    try:
        request = Request(
            columns=tuple(column or ()),
            missing=tuple(missing or ()),
            grid=grid,
            zscore=zscore,
            dim=dim,
            delay=delay,
            threshold=threshold,
            rate=rate,
            neighbours=neighbours,
            norm=norm,
            tangential=tangential,
            border=border,
            semi=semi,
            theiler=theiler,
            min_length=min_length,
            min_vertical=min_vertical,
            rule=rule,
            angle=angle,
            horizon=horizon,
            direction_threshold=direction_threshold,
            min_gap=min_gap,
            spacing=spacing,
            window=window,
            step=step,
            shared_threshold=shared_threshold,
        )
        destination = Destination.plan(files, as_json, as_csv, output, plot)
        if threads is not None:
            check_integer("threads", threads, 1)
    except (ValueError, OSError) as error:
        complain("error", str(error))
        raise typer.Exit(2) from None

    from rqalines.cli.batch import analyse_files

    raise typer.Exit(analyse_files(files, request, destination, threads))
