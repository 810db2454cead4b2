"""The one error that ends the command."""


class Failure(Exception):
    """Its message names the cause and the remedy."""
