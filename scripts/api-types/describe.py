"""Print the API's OpenAPI document, with no daemon."""

import json

from louver.api.handling.openapi import describe
from louver.api.routes import all_routes

print(json.dumps(describe(route for module in all_routes() for route in module)))
