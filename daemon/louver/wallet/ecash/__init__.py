"""The wallet's coins: receiving, swapping, withdrawing and recovering them."""
