"""Renew the committed results: the comparison with other tools, then our own goals."""

from benchmarks import compare, goals

if __name__ == "__main__":
    compare.main([])
    goals.main([])
