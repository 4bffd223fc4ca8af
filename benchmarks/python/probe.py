"""Prints the peers that this Python can import, and `libblas` if the system has the libraries that Spark looks for."""

from ctypes.util import find_library
from importlib.util import find_spec

print(*[name for name in ("polars", "pyspark", "implicit", "irspack") if find_spec(name)])
if find_library("blas") and find_library("lapack"):
    print("libblas")
