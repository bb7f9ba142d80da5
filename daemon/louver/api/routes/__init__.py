"""Every route of the local API: each module here declares its own in `routes`."""

from importlib import import_module
from pkgutil import iter_modules

from louver.api.handling.routing import Routes

ROUTES: list[Routes] = [
    import_module(f"{__name__}.{module.name}").routes for module in iter_modules(__path__)
]
