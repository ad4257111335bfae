"""Drawing cases, steering toward a bound, and shrinking what fails."""
