"""Claims and errata, and how their evidence becomes a verdict."""
