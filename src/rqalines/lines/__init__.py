"""From a plot to its diagonal and vertical lines, with the corrections for the border."""
