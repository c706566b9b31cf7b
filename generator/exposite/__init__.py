"""RF exposure exhibits from one YAML file per product.

The public Python API is `exposite.api` and `exposite.__version__`. Every other module may change.
"""

from exposite.version import __version__

__all__ = ["__version__"]
