"""Louver on this computer: the login service, the system keyring and the doctor's checks."""
