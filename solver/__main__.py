"""`python -m solver` is the `shigyo` command."""

import sys

from solver.cli import main

sys.exit(main())
