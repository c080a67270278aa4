"""Numba types for values side by side: 64 floats, or a strip of words.

A comparison of 64 floats gives one word of bits. LLVM splits each vector into whatever registers
the CPU has. Every operation on doubles rounds as its scalar form does, so the results are the same
on all of them. Loads and stores are unchecked: the arrays must be padded.
"""

import operator
from collections.abc import Callable
from typing import Any, Protocol

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

WIDTH = 64
STRIP = 8  # words, which fill a cache line


class Lanes(Protocol):
    """What the type checker sees of the values, which exist only in compiled code."""

    def __add__(self, other: "Lanes") -> "Lanes": ...
    def __sub__(self, other: "Lanes") -> "Lanes": ...
    def __mul__(self, other: "Lanes") -> "Lanes": ...
    def __and__(self, other: "Lanes") -> "Lanes": ...
    def __or__(self, other: "Lanes") -> "Lanes": ...
    def __xor__(self, other: "Lanes") -> "Lanes": ...
    def __lshift__(self, other: "Lanes") -> "Lanes": ...
    def __rshift__(self, other: "Lanes") -> "Lanes": ...


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self, scalar: Any) -> None:
        super().__init__(f"lanes of {scalar}")
        self.scalar = scalar


_BYTE, _WORD = ir.IntType(8), ir.IntType(64)
_VECTORS = {
    types.float64: ir.VectorType(ir.DoubleType(), WIDTH),
    types.float32: ir.VectorType(ir.FloatType(), WIDTH),
    types.uint64: ir.VectorType(_WORD, STRIP),
}


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTORS[numba_type.scalar])


def _define_operator(function: Callable[..., Any], on_floats: str, on_words: str) -> None:
    @type_callable(function)  # type: ignore[untyped-decorator]
    def infer(_: Any) -> Any:
        return lambda a, b: a if a == b and isinstance(a, _LanesType) else None

    @lower_builtin(function, _LanesType, _LanesType)  # type: ignore[untyped-decorator]
    def generate(_: Any, builder: Any, signature: Any, args: Any) -> Any:
        words = signature.return_type.scalar == types.uint64
        return getattr(builder, on_words if words else on_floats)(*args)


_define_operator(operator.add, "fadd", "add")
_define_operator(operator.sub, "fsub", "sub")
_define_operator(operator.mul, "fmul", "mul")
_define_operator(operator.and_, "", "and_")
_define_operator(operator.or_, "", "or_")
_define_operator(operator.xor, "", "xor")
_define_operator(operator.lshift, "", "shl")
_define_operator(operator.rshift, "", "lshr")


def _call(builder: Any, name: str, result: Any, args: Any) -> Any:
    """Call the LLVM intrinsic `name` for the vector type of the first of `args`."""
    vector = args[0].type
    name = f"llvm.{name}.v{vector.count}{vector.element.intrinsic_name}"
    signature = ir.FunctionType(result, [each.type for each in args])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), args)


def _unary(name: str) -> Callable[[Lanes], Lanes]:
    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        return _call(builder, name, args[0].type, args)

    compiled: Callable[[Lanes], Lanes] = intrinsic(lambda _, a: (a(a), generate))
    return compiled


def _eights(builder: Any, vector: Any) -> list[Any]:
    """The 64 lanes in parts. LLVM would compare the whole with the help of slow shuffles."""
    places = ir.VectorType(ir.IntType(32), 8)
    return [
        builder.shuffle_vector(vector, vector, places(list(range(first, first + 8))))
        for first in range(0, WIDTH, 8)
    ]


def _comparison(symbol: str) -> Any:
    def generate(_: Any, builder: Any, signature: Any, args: Any) -> Any:
        if signature.args[0].scalar == types.float64:  # which are no quicker in parts
            return builder.bitcast(builder.fcmp_ordered(symbol, *args), _WORD)
        word = _WORD(0)
        for index, pair in enumerate(zip(*(_eights(builder, each) for each in args), strict=True)):
            bits = builder.zext(builder.bitcast(builder.fcmp_ordered(symbol, *pair), _BYTE), _WORD)
            # An empty instruction, which keeps LLVM from joining the parts again.
            bits = builder.asm(ir.FunctionType(_WORD, [_WORD]), "", "=r,0", [bits], False)
            word = builder.or_(word, builder.shl(bits, _WORD(8 * index)))
        return word

    return intrinsic(lambda _, a, b: (types.uint64(a, a), generate))


absolute = _unary("fabs")
square_root = _unary("sqrt")
bits_in_each = _unary("ctpop")
# A NaN compares as false.
below = _comparison("<")
at_most = _comparison("<=")


@intrinsic  # type: ignore[untyped-decorator]
def any_between(_: Any, values: Any, low: Any, high: Any) -> Any:
    """Whether `low` ≤ value < `high` in any lane, for singles that are not negative."""
    whole = ir.IntType(32)
    vector = ir.VectorType(whole, WIDTH)

    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        # They are ordered as their bits are, and what lies below `low` wraps around.
        low, high = (builder.bitcast(end, whole) for end in args[1:])
        above = builder.sub(builder.bitcast(args[0], vector), splat(builder, vector, low))
        least = _eights(builder, above)
        while len(least) > 1:
            least = [*least[2:], _call(builder, "umin", least[0].type, least[:2])]
        width = splat(builder, least[0].type, builder.sub(high, low))
        inside = builder.bitcast(builder.icmp_unsigned("<", least[0], width), _BYTE)
        return builder.icmp_unsigned("!=", inside, _BYTE(0))

    return types.boolean(values, types.float32, types.float32), generate


def address(
    context: Any, builder: Any, array_type: Any, array: Any, index: Any, vector: Any = None
) -> Any:
    """A pointer to the values from `index` on, as a `vector` or else as lanes."""
    vector = vector or _VECTORS[array_type.dtype]
    data = context.make_array(array_type)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), vector.as_pointer())


@intrinsic  # type: ignore[untyped-decorator]
def load(_: Any, array: Any, index: Any) -> Any:
    """The values from `index` on. A matrix counts as its rows, one after the other."""
    if array.ndim > 1 and array.layout != "C":
        return None

    def generate(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.load(address(context, builder, array, *args), align=4)

    return _LanesType(array.dtype)(array, types.int64), generate


@intrinsic  # type: ignore[untyped-decorator]
def store(_: Any, array: Any, index: Any, values: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, args: Any) -> None:
        builder.store(args[2], address(context, builder, array, *args[:2]), align=4)

    return types.none(array, types.int64, _LanesType(array.dtype)), generate


def splat(builder: Any, vector: Any, value: Any) -> Any:
    index = ir.IntType(32)
    first = builder.insert_element(vector(None), value, index(0))
    return builder.shuffle_vector(first, first, ir.VectorType(index, vector.count)(None))


@intrinsic  # type: ignore[untyped-decorator]
def spread(_: Any, value: Any) -> Any:
    """One value in every lane."""
    scalar = types.unliteral(value)

    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        return splat(builder, _VECTORS[scalar], args[0])

    return _LanesType(scalar)(scalar), generate


@intrinsic  # type: ignore[untyped-decorator]
def larger(_: Any, a: Any, b: Any) -> Any:
    """The larger of each pair, and `b` where either is NaN."""

    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        return builder.select(builder.fcmp_ordered(">", *args), *args)

    return a(a, a), generate


@intrinsic  # type: ignore[untyped-decorator]
def add_square(_: Any, total: Any, value: Any) -> Any:
    """`total` + `value`². Singles only ever give estimates, so they may be rounded just once."""

    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        if total.scalar == types.float32:
            return _call(builder, "fmuladd", args[0].type, [args[1], args[1], args[0]])
        return builder.fadd(args[0], builder.fmul(args[1], args[1]))

    return total(total, total), generate


@intrinsic  # type: ignore[untyped-decorator]
def sum_of(_: Any, words: Any) -> Any:
    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        return _call(builder, "vector.reduce.add", args[0].type.element, args)

    return types.int64(words), generate


@intrinsic  # type: ignore[untyped-decorator]
def lanes_within(_: Any, first: Any, count: Any) -> Any:
    """A strip that is full in each lane k with 0 ≤ `first` + k < `count`, and else clear."""
    vector = _VECTORS[types.uint64]

    def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
        places = builder.add(splat(builder, vector, args[0]), vector(list(range(STRIP))))
        within = builder.icmp_unsigned("<", places, splat(builder, vector, args[1]))
        return builder.sext(within, vector)

    return _LanesType(types.uint64)(types.int64, types.int64), generate
