import sys
from pathlib import Path

from rqalines.study.files import FileError
from rqalines.study.verification import verify

try:
    same = verify(**snakemake.params, log=Path(snakemake.log[0]))
except FileError as error:
    sys.exit(f"Error: {error}")
sys.exit(0 if same else 1)
