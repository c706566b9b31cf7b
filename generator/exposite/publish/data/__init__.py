"""Results and diffs for programs and pull requests."""
