"""The phases of a solve. `search` puts them in order."""
