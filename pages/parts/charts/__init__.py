"""Chart builders: pure functions from data to Plotly figures. None of them imports Streamlit."""
