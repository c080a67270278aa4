"""The whole chain from a series to a result: once, in windows, or both ways for comparison."""
