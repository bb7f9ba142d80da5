"""`python -m louver` is the same as `louver`."""

from louver.cli import main

if __name__ == "__main__":
    main()
