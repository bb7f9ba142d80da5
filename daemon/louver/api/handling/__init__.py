"""The handling of one request: guards, routing, arguments and the reply."""
