"""The study's figures: `catalogue` lists them, and each family has a module with a `draw`."""
