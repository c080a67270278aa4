"""From lines to numbers."""
