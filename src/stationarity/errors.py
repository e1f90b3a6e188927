"""The errors that users are meant to see."""


class InputError(ValueError):
    """Input that cannot be tested. The message is one sentence that names the cause."""
