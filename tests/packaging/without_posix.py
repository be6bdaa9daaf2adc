"""`chargebay`, in a Python that has lost what it lacks on Windows.

This shows that the bridge's own code asks for none of it. pyserial and filelock pick a backend
for each system, so they load their POSIX ones first, and their Windows ones are not run. The
flags of `os.open` stay for their sake.
"""

import asyncio  # noqa: F401 (for filelock; it too picks a backend)
import os
import select
import signal
import socket
import sys
import time

import filelock  # noqa: F401
import platformdirs  # noqa: F401
import serial  # noqa: F401

MODULES = "fcntl grp posix pty pwd readline resource syslog termios tty"
ATTRIBUTES = {
    os: "chown fchown fdatasync fork getgid getegid geteuid getgroups getloadavg getuid killpg "
    "mkfifo nice openpty set_blocking setsid statvfs sync "
    "sysconf ttyname uname",
    select: "epoll poll",
    signal: "alarm pause pthread_kill pthread_sigmask setitimer SIGALRM SIGCHLD SIGHUP SIGKILL "
    "SIGPIPE SIGQUIT SIGUSR1 SIGUSR2 SIGWINCH",
    socket: "AF_UNIX MSG_DONTWAIT SO_REUSEPORT",
    time: "CLOCK_BOOTTIME CLOCK_MONOTONIC clock_gettime tzset",
}

sys.modules.update(dict.fromkeys(MODULES.split()))
for module, names in ATTRIBUTES.items():
    for name in names.split():
        vars(module).pop(name, None)

from chargebay.cli.main import main  # noqa: E402

sys.exit(main())
