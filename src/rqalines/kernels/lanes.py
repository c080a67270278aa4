"""A numba type for 64 doubles side by side, whose comparisons give one word of bits.

LLVM splits the vector into whatever registers the CPU has. Every operation rounds as its scalar
form does, so the results are the same on all of them.
"""

import operator
from collections.abc import Callable
from typing import Any, Protocol

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

WIDTH = 64

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)


class Lanes(Protocol):
    """What the type checker sees of the 64 doubles, which exist only in compiled code."""

    def __add__(self, other: "Lanes") -> "Lanes": ...
    def __sub__(self, other: "Lanes") -> "Lanes": ...
    def __mul__(self, other: "Lanes") -> "Lanes": ...


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__("lanes")


lanes_type = _LanesType()


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


def _define_operator(function: Callable[..., Any], instruction: str) -> None:
    @type_callable(function)  # type: ignore[untyped-decorator]
    def infer(_: Any) -> Any:
        return lambda a, b: lanes_type if a == b == lanes_type else None

    @lower_builtin(function, _LanesType, _LanesType)  # type: ignore[untyped-decorator]
    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        return getattr(builder, instruction)(*args)


_define_operator(operator.add, "fadd")
_define_operator(operator.sub, "fsub")
_define_operator(operator.mul, "fmul")


def _unary(llvm_name: str) -> Callable[[Lanes], Lanes]:
    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        signature = ir.FunctionType(_VECTOR, [_VECTOR])
        name = f"llvm.{llvm_name}.v{WIDTH}f64"
        return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), args)

    compiled: Callable[[Lanes], Lanes] = intrinsic(lambda _, a: (lanes_type(lanes_type), generate))
    return compiled


def _comparison(symbol: str) -> Any:
    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        return builder.bitcast(builder.fcmp_ordered(symbol, *args), ir.IntType(WIDTH))

    return intrinsic(lambda _, a, b: (types.uint64(lanes_type, lanes_type), generate))


absolute = _unary("fabs")
square_root = _unary("sqrt")
# A NaN compares as false.
below = _comparison("<")
at_most = _comparison("<=")


def address(context: Any, builder: Any, array_type: Any, array: Any, index: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), _VECTOR.as_pointer())


@intrinsic  # type: ignore[untyped-decorator]
def load(_: Any, array: Any, index: Any) -> Any:
    """`array[index : index + 64]`, unchecked: the array must be padded."""

    def generate(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.load(address(context, builder, array, *args), align=8)

    return lanes_type(array, types.int64), generate


@intrinsic  # type: ignore[untyped-decorator]
def store(_: Any, array: Any, index: Any, values: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, args: Any) -> None:
        builder.store(args[2], address(context, builder, array, *args[:2]), align=8)

    return types.none(array, types.int64, lanes_type), generate


@intrinsic  # type: ignore[untyped-decorator]
def spread(_: Any, value: Any) -> Any:
    """One value in every lane."""

    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        index = ir.IntType(32)
        first = builder.insert_element(_VECTOR(None), args[0], index(0))
        return builder.shuffle_vector(first, first, ir.VectorType(index, WIDTH)(None))

    return lanes_type(types.float64), generate


@intrinsic  # type: ignore[untyped-decorator]
def larger(_: Any, a: Any, b: Any) -> Any:
    """The larger of each pair, and `b` where either is NaN."""

    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        return builder.select(builder.fcmp_ordered(">", *args), *args)

    return lanes_type(lanes_type, lanes_type), generate
