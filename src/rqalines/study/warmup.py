"""Compiling every kernel of the study ahead of its jobs."""

from collections.abc import Sequence

from rqalines.study.noise import add_noise
from rqalines.study.seeding import generator
from rqalines.study.systems import trajectory
from rqalines.warmup import compile_kernels


def compile_study_kernels(dimensions: Sequence[int]) -> None:
    """Compile the library's kernels for states of these dimensions, and the study's own."""
    compile_kernels(dimensions)
    # All models share one compiled integrator.
    series = trajectory("logistic", {"r": 4.0}, [0.1], samples=4)
    add_noise(series, "ar2", 1.0, generator(0), ar2=(0.0, 0.0))
