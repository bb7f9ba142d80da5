"""All that the API and the commands can do. Each module here declares its part in `routes`."""

from importlib import import_module
from pkgutil import iter_modules

from louver.api.routing import Operation, Routes

_MODULES = [module.name for module in iter_modules(__path__)]


def all_routes() -> list[Routes]:
    return [_routes_of(module) for module in _MODULES]


def find(name: str) -> Operation | None:
    """The operation of this name, if a command may call it. Only its own module is imported."""
    module = name.partition(".")[0]
    return _routes_of(module).for_commands().get(name) if module in _MODULES else None


def _routes_of(module: str) -> Routes:
    routes: Routes = import_module(f"{__name__}.{module}").routes
    return routes
