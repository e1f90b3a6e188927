"""The version, apart from the public names, so that to print it is not to depend on them."""

__version__ = "0.4.0"
