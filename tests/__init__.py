"""A package, so that `from tests import ...` never finds the one that spylls installs."""
