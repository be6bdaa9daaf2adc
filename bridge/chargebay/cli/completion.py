"""`chargebay completion`: tab completion, made from the same parser that reads the commands."""

import argparse

import shtab

from chargebay.cli.main import build_parser

EXAMPLES = """\
eval "$(chargebay completion bash)"        in this shell
chargebay completion bash > ~/.local/share/bash-completion/completions/chargebay
chargebay completion zsh | sudo tee /usr/local/share/zsh/site-functions/_chargebay
chargebay completion fish > ~/.config/fish/completions/chargebay.fish
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument(
        "shell", type=str.lower, choices=shtab.SUPPORTED_SHELLS, help="the shell to print it for"
    )


def run(args: argparse.Namespace) -> int:
    """Print the script."""
    parser = build_parser()
    _list_choices(parser)
    print(shtab.complete(parser, args.shell))
    return 0


def _list_choices(parser: argparse.ArgumentParser) -> None:
    """Make lists of choices that are dictionaries, which shtab would take for commands."""
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                _list_choices(command)
        elif action.choices:
            action.choices = list(action.choices)
