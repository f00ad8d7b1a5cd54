"""Sets up the Rust kernel and JupyterLab, and runs notebooks in them."""
