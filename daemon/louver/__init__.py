"""Louver, a privacy wallet.

`louver.disclosure` is the public Python interface. The other subpackages serve the command line
and the local API, and may change between releases.
"""

__version__ = "0.3.0"
