"""What keeps a registered algorithm inside its model. It guards against mistakes: no sandbox."""
