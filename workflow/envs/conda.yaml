# For --sdm conda, with src/ on PYTHONPATH. The versions are those of envs/requirements.txt, which
# ./run installs and which the committed results come from.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python =3.11
  - h5py =3.16.0
  - matplotlib-base =3.11.2
  - numba =0.68.1
  - numpy =2.4.6
  - pandas =3.1.2
  - pyyaml =6.0.5
  - scipy =1.17.1
  - zstandard =0.26.0
