"""The names under which version 0.2 pickled its distributions."""

from .distribution._generators import Skewed, Symmetric

__all__ = ["Skewed", "Symmetric"]
