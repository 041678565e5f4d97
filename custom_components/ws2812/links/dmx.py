"""E1.31 and Art-Net outputs."""
