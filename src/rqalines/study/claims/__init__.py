"""Judging the claims of the paper from the tables of the study."""
