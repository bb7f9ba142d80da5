"""How a command runs in an unlocked daemon, so that it needs no passphrase and never has the key.

The command names an operation of `api/routes`, and the daemon runs it on its vault. This is not a
public interface: both sides are the same version of Louver, only the token in the run file may use
it, and the OpenAPI description leaves it out.
"""
