"""The USIM of bob in the sample subscribers file, on libosmocore's Milenage."""

import ctypes
from typing import NamedTuple

OSMO = ctypes.CDLL("libosmogsm.so")
K, OP = b"0123456789abcdef", b"fedcba9876543210"
OPC = ctypes.create_string_buffer(16)
OSMO.milenage_opc_gen(OPC, K, OP)


class Keys(NamedTuple):
    res: bytes
    ck: bytes
    ik: bytes
    ak: bytes
    resync_ak: bytes


def xor(a: bytes, b: bytes) -> bytes:
    return bytes(x ^ y for x, y in zip(a, b, strict=True))


def keys(rand: bytes) -> Keys:
    outputs = [ctypes.create_string_buffer(size) for size in (8, 16, 16, 6, 6)]
    assert OSMO.milenage_f2345(OPC, K, rand, *outputs) == 0
    return Keys(*(output.raw for output in outputs))


def macs(rand: bytes, sqn: bytes, amf: bytes) -> tuple[bytes, bytes]:
    """MAC-A and MAC-S."""
    network, resync = ctypes.create_string_buffer(8), ctypes.create_string_buffer(8)
    assert OSMO.milenage_f1(OPC, K, rand, sqn, amf, network, resync) == 0
    return network.raw, resync.raw


def sqn_in(challenge: bytes) -> int:
    """Checks the MAC of RAND || AUTN, and gives its sequence number (TS 33.102 6.3.3)."""
    rand, hidden, amf, mac = challenge[:16], challenge[16:22], challenge[22:24], challenge[24:]
    sqn = xor(hidden, keys(rand).ak)
    assert mac == macs(rand, sqn, amf)[0], "the MAC is wrong"
    return int.from_bytes(sqn, "big")


def auts(rand: bytes, highest_sqn: int) -> bytes:
    sqn = highest_sqn.to_bytes(6, "big")
    return xor(sqn, keys(rand).resync_ak) + macs(rand, sqn, b"\0\0")[1]
