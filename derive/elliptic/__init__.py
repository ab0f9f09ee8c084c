"""Bessel integrals reduced to K, E and Pi, and proofs of identities between them."""

from elastoproof.derive.elliptic.products import lipschitz_hankel
from elastoproof.derive.elliptic.prover import prove_zero

__all__ = ["lipschitz_hankel", "prove_zero"]
