"""What one run is made of: its case, coins, picks, events and result."""
