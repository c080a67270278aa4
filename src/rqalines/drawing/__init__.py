"""Pictures of plots, of histograms and of whole analyses."""
