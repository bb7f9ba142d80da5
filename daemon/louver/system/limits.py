"""Every limit of the service, the keyring and the doctor."""

# A locked keyring shows a dialogue, and there may be nobody to answer it.
KEYRING_SECONDS = 30
MANAGER_SECONDS = 120
START_SECONDS = 60
STOP_SECONDS = 30

# Below the first, a sale may not be saved. Below the second, a large import may not fit.
LEAST_FREE_BYTES = 10 * 1024**2
AMPLE_FREE_BYTES = 500 * 1024**2
