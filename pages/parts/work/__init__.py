"""What outlives a page view: each browser's work and its jobs. Nothing here imports Streamlit."""
