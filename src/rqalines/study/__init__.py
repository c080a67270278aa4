"""The study of Kraemer & Marwan (2019): everything that the Snakemake workflow calls."""
