"""The errors that wnpivot raises. Each message names the cause and, if there is one, a remedy."""


class WnpivotError(Exception):
    """The root of every error that is the user's to mend."""


class InputError(WnpivotError):
    """A file or an argument cannot be used as it is."""


class OutputError(WnpivotError):
    """A file could not be written. What was there before is untouched."""


class UnavailableError(WnpivotError):
    """A resource exists, but is not on this machine and could not be downloaded."""


class RefusedError(UnavailableError):
    """There is a network, but a download failed. Going on would silently give a poorer result."""
