"""Installs what scripts/demo needs."""

import sys

from install import environments, system_packages
from install.steps import InstallError

if __name__ == "__main__":
    try:
        system_packages.ensure(system_packages.MOSQUITTO)
        environments.bridge()
        environments.home_assistant()
    except InstallError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
