"""The helper package of the RiskCity workbook: ``import riskcity as rc``.

The public names are listed in ``__init__.pyi``. Each is imported when it is first used, so
importing the package itself costs almost nothing.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
