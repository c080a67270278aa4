# The jobs' environment under `--sdm conda`. Snakemake lends it rqalines, and copies this file
# elsewhere, so it cannot include requirements.txt; a test holds the two to the same versions.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - babel==2.19.0
      - edfio==0.4.18
      - h5py==3.16.0
      - jinja2==3.1.6
      - jsonschema==4.26.0
      - matplotlib==3.11.2
      - numba==0.68.1
      - numpy==2.4.6
      - openpyxl==3.1.5
      - pandas==3.1.2
      - psutil==7.2.2
      - pyyaml==6.0.5
      - rich==15.0.0
      - scipy==1.17.1
      - typer==0.29.5
      - typst==0.15.2
      - xlrd==2.0.2
      - zstandard==0.26.0
