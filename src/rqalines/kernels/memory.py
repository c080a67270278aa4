"""Refuse work that would not fit in memory."""

from rqalines.kernels.cgroups import memory_left


def check_memory(size: int, purpose: str, advice: str = "") -> None:
    """Refuse `size` bytes if they are more than half of the memory that is free."""
    if size < 2**26:
        return
    available = _available_memory()
    if 2 * size > available:
        raise ValueError(
            f"{purpose} needs about {size / 1e9:,.1f} GB, more than half of the "
            f"{available / 1e9:,.1f} GB of free memory{advice}"
        )


def _available_memory() -> float:
    import psutil

    return min(int(psutil.virtual_memory().available), memory_left())
