# For `snakemake --sdm conda`: Python from conda-forge, and the same pinned packages as `./run` uses.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.txt
