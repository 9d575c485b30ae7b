"""`python -m riskcity`, for where the `riskcity` command is not on the PATH."""

from riskcity.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
