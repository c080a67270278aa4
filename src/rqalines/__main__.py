"""``python -m rqalines``, the same as the ``rqalines`` command."""

import sys

from rqalines.cli import main

sys.exit(main())
