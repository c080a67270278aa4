"""From text to a table, by one rule: each line is data, header, comment, or named as skipped."""
