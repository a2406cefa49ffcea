"""Sets of small numbers as bits."""

from collections.abc import Iterable, Iterator


def mask_of(members: Iterable[int]) -> int:
    """The integer whose set bits are ``members``."""
    mask = 0
    for member in members:
        mask |= 1 << member
    return mask


def members_of(mask: int) -> Iterator[int]:
    """The positions of the set bits, in rising order.

    >>> list(members_of(0b1010))
    [1, 3]
    """
    if mask.bit_count() <= 8:
        while mask:
            lowest = mask & -mask
            yield lowest.bit_length() - 1
            mask ^= lowest
        return
    digits = f"{mask:b}"[::-1]
    at = digits.find("1")
    while at >= 0:
        yield at
        at = digits.find("1", at + 1)


class BitRow:
    """A resizable set of block indices, one bit each, with constant-time test and update."""

    __slots__ = ("_bytes",)

    def __init__(self, members: Iterable[int] = ()) -> None:
        self._bytes = bytearray()
        for member in members:
            self.add(member)

    def __contains__(self, index: int) -> bool:
        byte = index >> 3
        return byte < len(self._bytes) and self._bytes[byte] >> (index & 7) & 1 == 1

    def add(self, index: int) -> None:
        byte = index >> 3
        if byte >= len(self._bytes):
            self._bytes.extend(bytes(byte + 1 - len(self._bytes)))
        self._bytes[byte] |= 1 << (index & 7)

    def remove(self, index: int) -> None:
        self._bytes[index >> 3] &= ~(1 << (index & 7))

    def copy(self) -> "BitRow":
        twin = BitRow()
        twin._bytes = self._bytes.copy()
        return twin

    def mask(self) -> int:
        return int.from_bytes(self._bytes, "little")
