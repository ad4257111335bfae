"""What a paper of the user's own is made of. `mpcheck.extend` has the public names."""
