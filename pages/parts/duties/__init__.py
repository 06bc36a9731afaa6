"""A roster on screen: its timeline, its cards, its edits and its downloads."""
