# An overlay on config.yaml: every rule and every figure, from small ensembles.
#     ./run snakemake --cores 16 --configfile config/quick.yaml

folders:
  results: results/quick
  figures: results/quick/figures
  committed: tests/data/quick

systems:
  logistic:
    realizations: 8
    threshold:
      sweep: [0.04, 0.1, 0.2]
  roessler:
    realizations: 4
    threshold:
      sweep: [0.05, 0.19, 0.31]
  roessler_fine:
    samples: 3000
    realizations: 2

# A system that you add gets at most this much.
limits:
  realizations: 4
  samples: 3000
  except: [logistic, roessler, roessler_fine]

reference:
  realizations: 20

sampling:
  dt: [0.1, 0.2, 0.4]
  realizations: 3
