"""Lets `python -m chargebay` run the command line."""

import sys

from chargebay.cli.main import main

sys.exit(main())
