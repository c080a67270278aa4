"""From the values of each realization to the tables of the study."""
