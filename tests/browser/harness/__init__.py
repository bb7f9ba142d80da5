"""One small interface over real Chromium and real Firefox. `conftest.py` lists the fixtures."""
