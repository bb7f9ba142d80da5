"""The use cases. Each is a blocking function of a vault, shared by the API and the command line."""
