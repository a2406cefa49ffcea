"""The sizes past which input is refused."""

MAX_BYTES = 256 * 2**20
MAX_STATES = 1_000_000
MAX_TRANSITIONS = 5_000_000
MAX_NESTING = 100
"""Brackets within brackets, subgraphs within subgraphs, elements within elements."""
MAX_EXPLORED = 100_000
"""States of a CCS process, unless the caller allows more."""
