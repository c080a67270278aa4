"""The building blocks of compiled code: the decorators, bit tricks and vector arithmetic."""
