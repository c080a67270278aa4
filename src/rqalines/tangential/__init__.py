"""Corrections for tangential motion, which thickens the lines of a recurrence plot."""
