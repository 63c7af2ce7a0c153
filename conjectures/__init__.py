"""Many instances: claims, sweeps, searches, reports, Coq, users' files and the command line.

The names in `__init__.pyi` are the public interface. Submodules may change between releases.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
