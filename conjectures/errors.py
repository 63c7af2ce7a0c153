"""Exit codes, and the failure that is not the user's input."""

from verify.errors import NoVerdict as NoVerdict

CHECK_FAILED, BAD_INPUT, INCOMPLETE, INTERRUPTED = 1, 2, 3, 130


class CheckFailed(Exception):
    """Two computations that must agree do not. The message is one line."""
